import type { EntityProperty } from '@mikro-orm/core';
import type { Condition } from '../../../query/condition.ts';
import { type Field, isNumeric, type PathField, pathField } from '../../../query/field.ts';
import { FromClause } from '../from-clause.ts';
import { holdsForeignKey, requirePath, targetOf } from '../paths.ts';

/** A field, seen from the table at the other end of its first relation. */
export interface RelatedField {
  readonly relation: EntityProperty;
  /** The foreign key, in the root table. */
  readonly foreignKey: PathField;
  /** The rest of the path, and the key, in the related table. */
  readonly field: PathField;
  readonly key: PathField;
}

/** `undefined` unless the field has one value, behind a foreign key of one plain column that a constraint keeps valid. */
export function relatedField({ meta }: FromClause, field: Field): RelatedField | undefined {
  if (field.kind !== 'path' || field.many) return undefined;
  const [relation] = requirePath(meta, field.path).relations;
  if (!relation || !holdsForeignKey(relation) || !field.path.startsWith(`${relation.name}.`)) return undefined;
  if (relation.joinColumns.length !== 1 || relation.targetKey || relation.createForeignKeyConstraint === false)
    return undefined;
  const { info, property } = requirePath(meta, relation.name);
  const isPlain = ['text', 'uuid', 'integer'].includes(info.type) ? !property.customType : info.type === 'bigint';
  const [key] = info.relation?.key ?? [];
  if (!isPlain || !key) return undefined;
  return {
    relation,
    // These keys come from the database, so they compare as the join would, without a further test of their case.
    foreignKey: pathField(relation.name, { ...info, type: isNumeric(info.type) ? info.type : 'unknown' }),
    field: { ...field, path: field.path.slice(relation.name.length + 1) },
    key: pathField(key, requirePath(targetOf(relation), key).info),
  };
}

/** The related table on its own, and the tests that its rows are visible. */
export function relatedFrom(
  { statement }: FromClause,
  { relation }: RelatedField,
): { from: FromClause; visible: string[] } {
  const from = new FromClause(statement, targetOf(relation));
  return { from, visible: statement.visible(from.meta, from.alias, relation) };
}

/** Databases evaluate this once, before they read the table. */
export function isLargeSql({ statement, meta }: FromClause): string {
  return `exists (select 1 from ${statement.table(meta, statement.alias())} limit 1 offset ${statement.thresholds.smallTable})`;
}

export function keyTextSql(from: FromClause, { key }: RelatedField): string {
  return from.statement.dialect.asText(from.value(key), key);
}

export function amongRelated({ foreignKey }: RelatedField, keys: readonly string[]): Condition {
  return { kind: 'in', field: foreignKey, values: keys };
}
