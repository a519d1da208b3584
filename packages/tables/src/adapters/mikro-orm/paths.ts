import { BigIntType, type EntityMetadata, type EntityProperty, ReferenceKind } from '@mikro-orm/core';
import { DefinitionError } from '../../errors/definition-error.ts';
import type { FieldInfo, FieldType } from '../../query/field.ts';

/** A dotted path, followed through the ORM's metadata. */
export interface ResolvedPath {
  /** The relations that it crosses, in order. */
  readonly relations: readonly EntityProperty[];
  /** The stored property at its end. A path that names a relation ends at the related entity's key. */
  readonly property: EntityProperty;
  readonly info: FieldInfo;
}

const resolved = new WeakMap<EntityMetadata, Map<string, ResolvedPath>>();

export function resolvePath(meta: EntityMetadata, path: string): ResolvedPath | undefined {
  const known = resolved.get(meta)?.get(path);
  if (known) return known;
  const found = follow(meta, path.split('.'));
  if (found) resolved.set(meta, (resolved.get(meta) ?? new Map()).set(path, found));
  return found;
}

export function requirePath(meta: EntityMetadata, path: string): ResolvedPath {
  const found = resolvePath(meta, path);
  if (!found) throw new DefinitionError(`${meta.className} stores nothing at "${path}".`);
  return found;
}

export function isToMany(relation: EntityProperty): boolean {
  return relation.kind === ReferenceKind.ONE_TO_MANY || relation.kind === ReferenceKind.MANY_TO_MANY;
}

export function holdsForeignKey(relation: EntityProperty): boolean {
  return relation.kind === ReferenceKind.MANY_TO_ONE || (relation.kind === ReferenceKind.ONE_TO_ONE && relation.owner);
}

/** Whether the property is stored in columns of its entity's table. */
export function hasColumns(property: EntityProperty): boolean {
  if (property.persist === false || property.formula || property.fieldNameRaw || !property.fieldNames) return false;
  if (property.kind === ReferenceKind.EMBEDDED) return Boolean(property.object);
  return property.kind === ReferenceKind.SCALAR || holdsForeignKey(property);
}

export function targetOf(relation: EntityProperty): EntityMetadata {
  const { targetMeta, mappedBy, polymorphic } = relation;
  // The other side of a relation is joined on the same key, so it has the same limits.
  const owner = mappedBy ? targetMeta?.properties[mappedBy] : relation;
  const hasPolymorphicPivot = relation.kind === ReferenceKind.MANY_TO_MANY && owner?.polymorphic;
  if (!targetMeta || !owner || polymorphic || hasPolymorphicPivot || owner.object || owner.formula) {
    throw new DefinitionError(
      `The relation "${relation.name}" has no plain foreign key to join on. Read it in a computed column.`,
    );
  }
  return targetMeta;
}

/** For the inverse side of a polymorphic relation: the column that names a parent's type, this one's name, and its key. */
export function polymorphicLink(
  parent: EntityMetadata,
  relation: EntityProperty,
  { discriminatorColumn: column, discriminatorMap = {}, targetKey, joinColumns }: EntityProperty,
): { column: string; value: string; keys: string[] } {
  // As in the ORM, a subclass goes by the name of its nearest ancestor that has one.
  const named = Object.entries(discriminatorMap).filter(
    ([, type]) => type === parent.class || parent.class.prototype instanceof type,
  );
  const [value] = named.find(([, type]) => !named.some(([, other]) => other.prototype instanceof type)) ?? [];
  const hasOtherNames = Object.values(discriminatorMap).some((type) => type.prototype instanceof parent.class);
  const keys = targetKey ? parent.properties[targetKey]?.fieldNames : keyColumns(parent);
  if (!column || value === undefined || hasOtherNames || keys?.length !== joinColumns.length) {
    throw new DefinitionError(
      `The polymorphic relation "${relation.name}" does not know ${parent.className} by one name and key. Read it in a computed column.`,
    );
  }
  return { column, value, keys };
}

/** The paths of the stored values that make up the primary key, through keys that are themselves relations. */
export function keyPaths(meta: EntityMetadata): string[] {
  return meta
    .getPrimaryProps()
    .flatMap(({ name, targetMeta }) => (targetMeta ? keyPaths(targetMeta).map((path) => `${name}.${path}`) : [name]));
}

export function keyColumns(meta: EntityMetadata): string[] {
  return meta.getPrimaryProps().flatMap((property) => property.fieldNames);
}

function follow(root: EntityMetadata, steps: readonly string[]): ResolvedPath | undefined {
  const relations: EntityProperty[] = [];
  let properties: Record<string, EntityProperty> = root.properties;
  let property: EntityProperty | undefined;
  for (const step of steps) {
    property = Object.hasOwn(properties, step) ? properties[step] : undefined;
    if (!property) return undefined;
    if (property.kind === ReferenceKind.EMBEDDED) properties = property.array ? {} : property.embeddedProps;
    else if (property.kind === ReferenceKind.SCALAR) properties = {};
    else {
      relations.push(property);
      properties = targetOf(property).properties;
    }
  }
  if (!property || property.kind === ReferenceKind.EMBEDDED) return undefined;
  if (property.kind !== ReferenceKind.SCALAR) return atRelation(root, steps, targetOf(property));
  if (property.persist === false && !property.formula && !property.fieldNameRaw) return undefined;
  const own = infoOf(property);
  const many = own.many || relations.some(isToMany);
  const nullable = own.nullable || relations.some((to) => to.nullable || !holdsForeignKey(to));
  return { relations, property, info: { ...own, many, nullable } };
}

/** What a property holds, whichever relations lead to it. */
export function infoOf(property: EntityProperty): FieldInfo {
  return {
    type: typeOf(property),
    many: isArray(property),
    nullable: Boolean(property.nullable || property.formula),
    scale: property.scale,
    values: property.items,
  };
}

function atRelation(root: EntityMetadata, steps: readonly string[], target: EntityMetadata): ResolvedPath | undefined {
  const key = keyPaths(target);
  const first = follow(root, [...steps, ...(key[0] ?? '').split('.')]);
  const label = ['name', 'title', 'label'].find(
    (name) => target.properties[name]?.hidden !== true && follow(target, [name]),
  );
  return first && { ...first, info: { ...first.info, relation: { key, label } } };
}

export function isArray(property: EntityProperty): boolean {
  return Boolean(property.array) || property.customType?.compareAsType() === 'string[]';
}

export function isJson(property: EntityProperty): boolean {
  return /^json/i.test(property.columnTypes?.[0] ?? '');
}

const typesByColumn: readonly (readonly [RegExp, FieldType])[] = [
  [/^(bigint|int8|bigserial)/, 'bigint'],
  [/^(numeric|decimal)/, 'decimal'],
  [/^(real|float|double)/, 'float'],
  [/^(tiny|small|medium)?(int(eger|\d)?|serial)\b/, 'integer'],
  [/^(datetime|timestamp)/, 'dateTime'],
  [/^date$/, 'date'],
  [/^uuid/, 'uuid'],
  [/^(json|bytea|(long|medium|tiny)?blob)/, 'other'],
];

/** Numbers are known by an enum's items or by the type of an array's elements. Other elements are compared as text. */
export function elementType({ items, runtimeType }: EntityProperty): FieldType {
  const isNumeric = items?.length ? items.every((item) => typeof item === 'number') : /^number\b/.test(runtimeType);
  return isNumeric ? 'float' : 'text';
}

function typeOf(property: EntityProperty): FieldType {
  if (isArray(property)) return elementType(property);
  if (isJson(property) && !property.fieldNameRaw) return 'other';
  if (property.runtimeType === 'boolean') return 'boolean';
  // SQLite declares a bigint key as "integer", so the mapped type is asked first.
  if (property.runtimeType === 'bigint' || property.customType instanceof BigIntType) return 'bigint';
  const column = (property.columnTypes?.[0] ?? '').toLowerCase();
  const stored = property.nativeEnumName ? undefined : typesByColumn.find(([pattern]) => pattern.test(column))?.[1];
  return stored ?? (property.runtimeType === 'number' ? 'float' : 'text');
}
