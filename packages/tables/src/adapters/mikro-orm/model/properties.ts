import { type EntityMetadata, type EntityProperty, JsonType, ReferenceKind } from '@mikro-orm/core';

export function holdsForeignKey(relation: EntityProperty): boolean {
  return relation.kind === ReferenceKind.MANY_TO_ONE || (relation.kind === ReferenceKind.ONE_TO_ONE && relation.owner);
}

/** Whether the property is stored in columns of its entity's table. */
export function hasColumns(property: EntityProperty): boolean {
  if (property.persist === false || property.formula || property.fieldNameRaw || !property.fieldNames) return false;
  if (property.kind === ReferenceKind.EMBEDDED) return Boolean(property.object);
  return property.kind === ReferenceKind.SCALAR || holdsForeignKey(property);
}

export function keyColumns(meta: EntityMetadata): string[] {
  return meta.getPrimaryProps().flatMap((property) => property.fieldNames);
}

/** Whether the property holds any JSON, whatever the database calls the type of its column. */
export function isDocument({ customType, columnTypes }: EntityProperty): boolean {
  return customType instanceof JsonType || /^json/i.test(columnTypes?.[0] ?? '');
}
