import type { Condition } from '../../query/condition.ts';
import type { Field, PathField } from '../../query/field.ts';
import { isNumeric, pathField } from '../../query/field.ts';
import { FromClause } from '../compiler/from-clause.ts';
import type { Sql } from '../fragment.ts';
import { sql } from '../fragment.ts';
import type { RelationModel } from '../model/model.ts';
import { relationsOf, requirePath } from '../model/paths.ts';

/** A field, seen from the table at the other end of its first relation. */
export interface RelatedField {
  readonly relation: RelationModel;
  /** The foreign key, in the root table. */
  readonly foreignKey: PathField;
  readonly foreignKeyColumn: string;
  /** The rest of the path, and the key, in the related table. */
  readonly field: PathField;
  readonly key: PathField;
}

/** `undefined` unless the field has one value, behind a foreign key of one plain column that a constraint keeps valid. */
export function relatedField({ table }: FromClause, field: Field): RelatedField | undefined {
  if (field.kind !== 'path' || field.many) return undefined;
  const [relation] = relationsOf(table, field);
  if (!relation?.holdsForeignKey || !field.path.startsWith(`${relation.name}.`)) return undefined;
  const { columns, isConstrained } = relation.link();
  if (columns.length !== 1 || !isConstrained) return undefined;
  const { info, column } = requirePath(table, relation.name);
  const isPlain =
    ['text', 'uuid', 'integer', 'bigint'].includes(info.type) &&
    !column.conversion &&
    column.stored?.family !== 'bytes';
  const [key] = info.relation?.key ?? [];
  if (!isPlain || !key) return undefined;
  return {
    relation,
    // These keys come from the database, so they compare as the join would, without a further test of their case.
    foreignKey: pathField(relation.name, { ...info, type: isNumeric(info.type) ? info.type : 'unknown' }),
    foreignKeyColumn: columns[0] as string,
    field: { ...field, path: field.path.slice(relation.name.length + 1) },
    key: pathField(key, requirePath(relation.target(), key).info),
  };
}

/** The related table on its own, and the tests that its rows are visible. */
export function relatedFrom(
  { statement }: FromClause,
  { relation }: RelatedField,
): { from: FromClause; visible: Sql[] } {
  const from = new FromClause(statement, relation.target());
  return { from, visible: statement.visible(from.table, from.alias, relation) };
}

/** Databases evaluate this once, before they read the table. */
export function isLarge(from: FromClause): Sql {
  const { smallTable } = from.statement.thresholds;
  return sql`exists (${from.again().select({ columns: [sql`1`], limit: 1, offset: smallTable })})`;
}

export function relatedKeyText(from: FromClause, { key }: RelatedField): Sql {
  return from.codec(key).text(from.stored(key)) as Sql;
}

export function amongRelated({ foreignKey }: RelatedField, keys: readonly string[]): Condition {
  return { kind: 'in', field: foreignKey, values: keys };
}
