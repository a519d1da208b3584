import { and, type Condition, leavesOf, not, or } from '../../query/condition.ts';
import { type Field, isNumeric, type PathField, pathField } from '../../query/field.ts';
import { conditionSql } from '../compiler/condition-sql.ts';
import { FromClause } from '../compiler/from-clause.ts';
import type { Sql } from '../fragment.ts';
import type { RelationModel } from '../model/model.ts';
import { relationsOf, requirePath } from '../model/paths.ts';
import { replaced } from './condition-trees.ts';
import { comparesExactly } from './plain-columns.ts';
import { mayBeRemote } from './table-facts.ts';

/** With this many rows for each related row, a seek for each key that is used costs next to nothing. */
export const ROWS_FOR_A_KEY = 20;

/** A relation to one row, behind a foreign key of one plain column. */
export interface Related {
  readonly relation: RelationModel;
  /** In the root table. */
  readonly foreignKey: PathField;
  readonly foreignKeyColumn: string;
  /** The foreign key takes no two different values for equal. */
  readonly isExact: boolean;
  /** In the related table. */
  readonly key: PathField;
}

/** The first relation of a field that has one value, and reads more of the related row than that it is there. */
export function relatedOf({ table }: FromClause, field: Field): Related | undefined {
  if (field.kind !== 'path' || field.many) return undefined;
  const [relation] = relationsOf(table, field);
  if (!relation?.holdsForeignKey || !field.path.startsWith(`${relation.name}.`)) return undefined;
  const { columns, targetColumns, isConstrained, discriminator, stored } = relation.link();
  if (columns.length !== 1 || discriminator || targetColumns.join() !== relation.target().keyColumns.join())
    return undefined;
  const { info, column } = requirePath(table, relation.name);
  const isPlain =
    ['text', 'uuid', 'integer', 'bigint'].includes(info.type) &&
    !column.conversion &&
    column.stored?.family !== 'bytes';
  const [key] = info.relation?.key ?? [];
  // Without a constraint, the two columns of a text key may differ in their collation. A remote table can have none.
  const isAlike = isConstrained || info.type !== 'text' || mayBeRemote(table);
  // A column without a type may hold a number as text, which only the join would take for that number.
  if (!isPlain || !key || !isAlike || /^(any|blob)?$/.test(stored?.name ?? 'unknown')) return undefined;
  return {
    relation,
    // These keys come from the database, so they compare as the join would, without a further test of their case.
    foreignKey: pathField(relation.name, { ...info, type: isNumeric(info.type) ? info.type : 'unknown' }),
    foreignKeyColumn: columns[0] as string,
    isExact: stored !== undefined && comparesExactly(stored),
    key: pathField(key, requirePath(relation.target(), key).info),
  };
}

/** The relation through which all of a condition reads. The foreign key answers a test of the key by itself. */
export function relatedOfAll(root: FromClause, condition: Condition): Related | undefined {
  if (hasNative(condition)) return undefined;
  const each = leavesOf(condition).map((leaf) => {
    const related = relatedOf(root, leaf.field);
    const isKey = related && within(related.relation, leaf.field).path === related.key.path;
    // A key that points at nothing is still read, but no related row would find it.
    return isKey && (leaf.kind !== 'text' || !related.relation.link().isConstrained) ? undefined : related;
  });
  return each.every((related) => related && related.relation === each[0]?.relation) ? each[0] : undefined;
}

function hasNative(condition: Condition): boolean {
  if ('conditions' in condition) return condition.conditions.some(hasNative);
  return condition.kind === 'not' ? hasNative(condition.condition) : condition.kind === 'native';
}

/** Puts the conditions of a group that read through one relation together, so that its table is read once for them. */
export function groupedByRelation(root: FromClause, condition: Condition): Condition[] {
  if (!('conditions' in condition)) return [condition];
  const groups = Map.groupBy(condition.conditions, (one) => relatedOfAll(root, one)?.relation ?? one);
  return Array.from(groups.values(), condition.kind === 'and' ? and : or);
}

const grouped = new WeakMap<Condition, Condition[]>();

/** The parts of a condition that must all pass. They are the same objects each time, so that a sample is taken once. */
export function partsOf(root: FromClause, where: Condition): Condition[] {
  if (where.kind !== 'and') return [where];
  const parts = grouped.get(where) ?? groupedByRelation(root, where);
  grouped.set(where, parts);
  return parts;
}

/** The field, seen from the table at the other end of its first relation. */
export function within(relation: RelationModel, field: Field): PathField {
  const { path } = field as PathField;
  const rest = path.slice(relation.name.length + 1);
  return { ...(field as PathField), path: rest, many: field.many && requirePath(relation.target(), rest).info.many };
}

/** The related table on its own, with the tests that its row is visible and passes the condition, or fails it. */
export function relatedRows(
  { statement }: FromClause,
  relation: RelationModel,
  condition: Condition,
  fails = false,
): { from: FromClause; where: Sql[] } {
  const from = new FromClause(statement, relation.target());
  const inner = replaced(condition, (part) =>
    'field' in part ? { ...part, field: within(relation, part.field) } : undefined,
  );
  const test = conditionSql(from, fails ? not(inner) : inner);
  return { from, where: [...statement.visible(from.table, from.alias, relation), test] };
}

export function amongRelated({ foreignKey }: Related, keys: readonly string[]): Condition {
  return keys.length > 0 ? { kind: 'in', field: foreignKey, values: keys } : or([]);
}
