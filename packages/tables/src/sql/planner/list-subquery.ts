import type { Condition, FieldCondition } from '../../query/condition.ts';
import { conditionSql } from '../compiler/condition-sql.ts';
import { FromClause } from '../compiler/from-clause.ts';
import type { SubqueryCondition } from '../compiler/planned.ts';
import { sql } from '../fragment.ts';
import type { RelationModel, TableModel } from '../model/model.ts';
import { keyFields, relationsOf } from '../model/paths.ts';
import { within } from './related-table.ts';

/** The to-many relation with which a leaf's path starts, if its rows point at the table's key by one column. */
export function listRelationOf(table: TableModel, leaf: Condition): RelationModel | undefined {
  if (!('field' in leaf) || leaf.kind === 'null' || leaf.field.kind !== 'path' || !leaf.field.many) return undefined;
  const [relation] = relationsOf(table, leaf.field);
  if (
    !relation?.isMany ||
    table.members.get(relation.name) !== relation ||
    !`${leaf.field.path}.`.startsWith(`${relation.name}.`)
  )
    return undefined;
  const { columns, discriminator } = relation.link();
  const isByKey =
    columns.length === 1 &&
    columns.join() === table.keyColumns.join() &&
    table.members.get(table.primary.join())?.kind === 'column';
  const hasPlainKey = leaf.field.path !== relation.name || keyFields(relation.target()).length === 1;
  return isByKey && hasPlainKey && !discriminator ? relation : undefined;
}

/** Finds the children that pass first, and from them their parents, in place of a subquery for each parent. */
export function asListSubquery(root: FromClause, relation: RelationModel, leaf: FieldCondition): Condition {
  const { statement, table } = root;
  const { columns, targetColumns, pivot } = relation.link();
  const from = new FromClause(statement, relation.target());
  const path =
    leaf.field.kind === 'path' && leaf.field.path === relation.name
      ? `${relation.name}.${keyFields(from.table)[0]?.path}`
      : undefined;
  const field = within(relation, path ? { ...leaf.field, kind: 'path', path } : leaf.field);
  const between = statement.alias();
  const parent = pivot
    ? statement.column(between, pivot.columns.join())
    : statement.column(from.alias, targetColumns.join());
  const select = from.select({
    columns: [parent],
    where: [
      sql`${parent} is not null`,
      ...statement.visible(from.table, from.alias, relation),
      conditionSql(from, { ...leaf, field }),
    ],
    ...(pivot && {
      tables: (children) =>
        sql`${statement.table(pivot.table, between)} join ${children} on ${statement.equal(between, pivot.targetColumns, from.alias, targetColumns)}`,
    }),
  });
  const among: SubqueryCondition = {
    kind: 'in',
    field: keyFields(table)[0] as FieldCondition['field'],
    values: [],
    subquery: { column: columns.join(), select },
  };
  return among;
}
