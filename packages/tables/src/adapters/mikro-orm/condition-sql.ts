import { type Condition, type FieldCondition, fieldsOf } from '../../query/condition.ts';
import type { Field, PathField } from '../../query/field.ts';
import type { FromClause } from './from-clause.ts';
import { boundSql, inSql, literals } from './literals.ts';
import { comparableText } from './stored-text.ts';
import { textSql } from './text-sql.ts';

/** The WHERE clause of the root entity: its entity filters, the condition, and any further tests. */
export function whereClause(from: FromClause, condition: Condition, ...more: string[]): string {
  const conditions = condition.kind === 'and' ? condition.conditions : [condition];
  const tests = [...from.statement.visible(from.meta, from.alias), ...allSql(from, conditions), ...more];
  return tests.length > 0 ? ` where ${tests.join(' and ')}` : '';
}

/** SQL that is true for the rows that pass, and false or NULL for the others. */
export function conditionSql(from: FromClause, condition: Condition): string {
  if ('conditions' in condition) {
    if (condition.conditions.length === 0) return condition.kind === 'and' ? '1 = 1' : '1 = 0';
    const { kind, conditions } = condition;
    const tests = kind === 'and' ? allSql(from, conditions) : conditions.map((one) => conditionSql(from, one));
    return joined(tests, ` ${kind} `);
  }
  if (condition.kind === 'native') return from.statement.native(from.meta, from.alias, condition.where);
  if (condition.kind === 'not') return negation(from, condition.condition);
  const { field } = condition;
  if (!field.many || field.kind !== 'path') return valueSql(from, condition, from.value(field));
  const test = (value: string): string =>
    condition.kind === 'null' ? `${value} is not null` : valueSql(from, condition, value);
  const some = `exists (${from.subquery(field, (value) => ({ select: '1', where: test(value) }))})`;
  return condition.kind === 'null' ? `not ${some}` : some;
}

/** SQLite refuses an expression that is more than 1,000 levels deep, and a plain chain is as deep as it is long. */
function joined(tests: readonly string[], operator: string): string {
  if (tests.length <= 100) return `(${tests.join(operator)})`;
  const half = tests.length >> 1;
  return `(${joined(tests.slice(0, half), operator)}${operator}${joined(tests.slice(half), operator)})`;
}

/** How many tests of lists a planner is trusted with at once. */
const FEW_SUBQUERIES = 3;

/** Tests that must all pass. */
function allSql(from: FromClause, conditions: readonly Condition[]): string[] {
  const groups = Map.groupBy(conditions, (one) =>
    one.kind === 'in' && one.field.many && one.field.kind === 'path' && one.values.length === 1 ? one.field.path : one,
  );
  const isCrowded = conditions.filter(readsList).length > FEW_SUBQUERIES;
  const sql = (one: Condition): string => {
    const test = conditionSql(from, one);
    // Planners turn each EXISTS into a join and try the orders of all joins, which can take minutes. CASE hides it.
    return isCrowded && readsList(one) ? `case when ${test} then 1 else 0 end = 1` : test;
  };
  return [...groups.values()].flatMap((group) =>
    group.length > FEW_SUBQUERIES ? hasEachSql(from, group as Membership[]) : group.map(sql),
  );
}

function readsList(condition: Condition): boolean {
  return fieldsOf(condition).some(({ many }) => many);
}

type Membership = Extract<Condition, { kind: 'in' }> & { readonly field: PathField };

/** That a list has each of many values: one count, in place of a subquery for each. */
function hasEachSql(from: FromClause, conditions: readonly Membership[]): string {
  const { field } = conditions[0] as Membership;
  const values = [...new Set(conditions.flatMap((one) => one.values))];
  const each = values.map((value) => literals(from, field, [value])[0]);
  if (each.includes(undefined)) return '1 = 0';
  const wanted = new Set(each.map((one) => (field.type === 'uuid' ? one?.toLowerCase() : one))).size;
  const found = from.subquery(field, (value) => ({
    select: `count(distinct ${exactSql(from, field, value)})`,
    where: valueSql(from, { kind: 'in', field, values }, value),
  }));
  return `(${found}) = ${wanted}`;
}

function exactSql(from: FromClause, field: Field, value: string): string {
  return field.type === 'text' ? from.statement.dialect.binary(value) : value;
}

function negation(from: FromClause, condition: Condition): string {
  if (condition.kind === 'null' && !condition.field.many) return `${from.value(condition.field)} is not null`;
  const sql = conditionSql(from, condition);
  // A plain NOT is easier on planners, but would drop the rows for which the test is NULL.
  const isTwoValued = 'field' in condition && (condition.field.many || !from.canBeNull(condition.field));
  return isTwoValued ? `not (${sql})` : `(${sql}) is not true`;
}

/** The test of one value of the condition's field. */
export function valueSql(from: FromClause, condition: FieldCondition, value: string): string {
  const { field } = condition;
  if (condition.kind === 'null') return `${value} is null`;
  if (condition.kind === 'text') return textSql(from.statement, ...comparableText(from, condition, value));
  if (condition.kind === 'range') {
    const { from: low, to: high } = condition;
    const tests = [
      low && `${value} ${boundSql(from, field, '>', low)}`,
      high && `${value} ${boundSql(from, field, '<', high)}`,
    ];
    return `(${tests.filter(Boolean).join(' and ') || `${value} is not null`})`;
  }
  const values = literals(from, field, condition.values);
  if (values.length === 0) return '1 = 0';
  const among = (sql: string): string => inSql(from.statement, sql, values);
  const exactly = exactSql(from, field, value);
  // The first test can use an index; the second undoes a collation that ignores case or accents.
  return exactly === value ? among(value) : `(${among(value)} and ${among(exactly)})`;
}
