import { type EntityMetadata, type EntityProperty, ReferenceKind } from '@mikro-orm/core';
import type { FieldInfo } from '../../query/field.ts';
import { isToMany, resolvePath } from './paths.ts';

/** Describes a path that ends at one embedded value. Properties that the ORM hides are no part of it. */
export function describeEmbedded(meta: EntityMetadata, path: string): FieldInfo | undefined {
  let properties: Record<string, EntityProperty> = meta.properties;
  let property: EntityProperty | undefined;
  let nullable = false;
  for (const step of path.split('.')) {
    property = Object.hasOwn(properties, step) ? properties[step] : undefined;
    if (!property || property.array || isToMany(property)) return undefined;
    nullable ||= Boolean(property.nullable);
    properties =
      (property.kind === ReferenceKind.EMBEDDED ? property.embeddedProps : property.targetMeta?.properties) ?? {};
  }
  if (property?.kind !== ReferenceKind.EMBEDDED) return undefined;
  const parts = Object.entries(properties)
    .filter(
      ([name, { hidden }]) =>
        !hidden && (resolvePath(meta, `${path}.${name}`) ?? describeEmbedded(meta, `${path}.${name}`)),
    )
    .map(([name]) => name);
  return { type: 'other', many: false, nullable, parts };
}
