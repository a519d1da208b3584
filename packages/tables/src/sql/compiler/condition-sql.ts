import { badRequest } from '../../errors/bad-request.ts';
import { MANY_KEYS } from '../../query/among-keys.ts';
import type { Condition, FieldCondition } from '../../query/condition.ts';
import { fieldsOf } from '../../query/condition.ts';
import type { Field, PathField } from '../../query/field.ts';
import { fieldId } from '../../query/field.ts';
import { isOwnCondition } from '../../query/own-comparison.ts';
import { fold } from '../../query/text.ts';
import type { Sql } from '../fragment.ts';
import { anyTest, balanced, everyRow, noRow, sql } from '../fragment.ts';
import { columnOf } from '../model/paths.ts';
import type { FromClause } from './from-clause.ts';
import { ownTest } from './own-comparison-sql.ts';
import { isPlace, isSubquery, planOf } from './planned.ts';
import { FEW_TEXTS, isPlainlyFolded, textTest } from './text-sql.ts';

/** The tests of a statement's root table: its entity filters, and the condition. */
export function rootTests(from: FromClause, condition: Condition): Sql[] {
  const conditions = condition.kind === 'and' ? condition.conditions : [condition];
  return [...from.statement.visible(from.table, from.alias), ...eachTest(from, conditions)];
}

/** SQL that is true for the rows that pass, and false or NULL for the others. */
export function conditionSql(from: FromClause, condition: Condition): Sql {
  if ('conditions' in condition) {
    const { kind, conditions } = condition;
    if (conditions.length === 0) return kind === 'and' ? everyRow : noRow;
    if (kind === 'and') return balanced(eachTest(from, conditions), sql` and `);
    const test = anyTest(conditions.map((one) => conditionSql(from, one)));
    // `keysCondition` has put tests for the index beside these.
    return conditions.length >= MANY_KEYS && fieldsOf(condition).some(({ isKey }) => isKey) ? opaque(test) : test;
  }
  if (condition.kind === 'native') return from.statement.native(from.table, from.alias, condition.where);
  if (condition.kind === 'not') return negation(from, condition.condition);
  if (isSubquery(condition))
    return sql`${from.statement.column(from.alias, condition.subquery.column)} in (${condition.subquery.select})`;
  const { field } = condition;
  if (!field.many || field.kind !== 'path') return valueTest(from, condition, from.stored(field));
  const test = (stored: Sql): Sql =>
    condition.kind === 'null' ? from.codec(field).isNotNull(stored) : valueTest(from, condition, stored);
  const some = sql`exists (${from.subquery(field, (stored) => ({ select: sql`1`, where: test(stored) }))})`;
  return condition.kind === 'null' ? sql`not ${some}` : some;
}

/** The test of one value of the condition's field. */
export function valueTest(from: FromClause, condition: FieldCondition, stored: Sql): Sql {
  const codec = from.codec(condition.field);
  // The app's SQL may give NULL for a column that has none, where a plain NOT would drop the row.
  if (isOwnCondition(condition)) return opaque(ownTest(from, condition, stored));
  if (condition.kind === 'null') return codec.isNull(stored);
  if (condition.kind === 'in') return codec.among(stored, condition.values);
  if (isPlace(condition))
    return sql`${codec.ordered(stored)} ${condition.place.operator} ${codec.exactLiteral(condition.place.value)}`;
  if (condition.kind === 'range')
    return condition.from || condition.to ? codec.within(stored, condition) : codec.isNotNull(stored);
  const { match, values, field } = condition;
  const text = codec.text(stored);
  if (!text && match === 'equals') return codec.among(stored, values);
  if (!text) throw badRequest('filters', `only whole values of "${fieldId(field)}" can be found, not parts of them.`);
  const texts = match === 'equals' ? values.map((value) => codec.textOf(value)) : values;
  const { dialect } = from.statement;
  const test = textTest(dialect, { ...condition, values: texts }, text, isCostly(from, field));
  const type = columnOf(from.table, field)?.stored;
  const canSeek = planOf(condition)?.isIndexed && isPlainlyFolded(condition) && type && text.id === stored.id;
  const seek =
    canSeek &&
    texts.length <= FEW_TEXTS &&
    dialect.prefixTest?.(stored, { match, needles: texts.map(fold), stored: type });
  return seek ? sql`(${seek} and ${test})` : test;
}

/** Whether the database works the value out each time that a statement names it. */
export function isCostly({ table }: FromClause, field: Field): boolean {
  const column = field.kind === 'path' ? columnOf(table, field) : undefined;
  return (
    !column || column.place.kind === 'formula' || table.view !== undefined || column.stored?.origin?.isView === true
  );
}

/** The same test, in a form that keeps the database's planner from using an index for it or making a join of it. */
export function opaque(test: Sql): Sql {
  return sql`case when ${test} then 1 else 0 end = 1`;
}

/** How many tests of lists a database's planner is trusted with at once. */
const FEW_SUBQUERIES = 3;

/** Tests that must all pass. */
function eachTest(from: FromClause, conditions: readonly Condition[]): Sql[] {
  const groups = Map.groupBy(conditions, (one) => (isMembership(one) ? one.field.path : one));
  const isCrowded = conditions.filter(readsList).length > FEW_SUBQUERIES;
  const testOf = (one: Condition): Sql => {
    const test = conditionSql(from, one);
    // Planners turn each EXISTS into a join and try the orders of all joins, which can take minutes.
    return isCrowded && readsList(one) ? opaque(test) : test;
  };
  return [...groups.values()].flatMap((group) =>
    group.length > FEW_SUBQUERIES ? hasEach(from, group as Membership[]) : group.map(testOf),
  );
}

function readsList(condition: Condition): boolean {
  return fieldsOf(condition).some(({ many }) => many);
}

/** That a list has one given value. */
type Membership = Extract<Condition, { kind: 'in' }> & { readonly field: PathField };

function isMembership(condition: Condition): condition is Membership {
  return (
    condition.kind === 'in' && condition.field.many && condition.field.kind === 'path' && condition.values.length === 1
  );
}

/** That a list has each of many values: one count, in place of a subquery for each. */
function hasEach(from: FromClause, conditions: readonly Membership[]): Sql {
  const { field } = conditions[0] as Membership;
  const codec = from.codec(field);
  const values = [...new Set(conditions.flatMap((one) => one.values))];
  if (values.some((value) => !codec.literal(value))) return noRow;
  const found = from.subquery(field, (stored) => ({
    select: sql`count(distinct ${codec.identity(stored)})`,
    where: codec.among(stored, values),
  }));
  return sql`(${found}) = ${codec.literals(values).length}`;
}

function negation(from: FromClause, condition: Condition): Sql {
  if (condition.kind === 'null' && !condition.field.many)
    return from.codec(condition.field).isNotNull(from.stored(condition.field));
  const test = conditionSql(from, condition);
  // A plain NOT is easier on planners, but would drop the rows for which the test is NULL.
  const isTwoValued = 'field' in condition && (condition.field.many || !from.canBeNull(condition.field));
  return isTwoValued ? sql`not (${test})` : (from.statement.dialect.isNotTrue?.(test) ?? sql`(${test}) is not true`);
}
