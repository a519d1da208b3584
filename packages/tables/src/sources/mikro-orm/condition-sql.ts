import type { Condition, FieldCondition } from '../../query/condition.ts';
import type { FromClause } from './from-clause.ts';
import { canHold, literal } from './literals.ts';
import { textSql } from './text-sql.ts';

/** The WHERE clause of the root entity: its entity filters, the condition, and any further tests. */
export function whereClause(from: FromClause, condition: Condition, ...more: string[]): string {
  const conditions = condition.kind === 'and' ? condition.conditions : [condition];
  const tests = [
    ...from.statement.visible(from.meta, from.alias),
    ...conditions.map((one) => conditionSql(from, one)),
    ...more,
  ];
  return tests.length > 0 ? ` where ${tests.join(' and ')}` : '';
}

/** SQL that is true for the rows that pass, and false or NULL for the others. */
export function conditionSql(from: FromClause, condition: Condition): string {
  if ('conditions' in condition) {
    if (condition.conditions.length === 0) return condition.kind === 'and' ? '1 = 1' : '1 = 0';
    return `(${condition.conditions.map((one) => conditionSql(from, one)).join(` ${condition.kind} `)})`;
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
  if (condition.kind === 'text') return textSql(from.statement, condition, value);
  if (condition.kind === 'range') {
    const { from: low, to: high } = condition;
    const tests = [
      low && `${value} ${low.included ? '>=' : '>'} ${literal(from, field, low.value)}`,
      high && `${value} ${high.included ? '<=' : '<'} ${literal(from, field, high.value)}`,
    ];
    return `(${tests.filter(Boolean).join(' and ') || `${value} is not null`})`;
  }
  const values = condition.values.filter((one) => canHold(field, one)).map((one) => literal(from, field, one));
  if (values.length === 0) return '1 = 0';
  const among = values.length === 1 ? `= ${values[0]}` : `in (${values.join(', ')})`;
  const exactly = field.type === 'text' ? from.statement.dialect.binary(value) : value;
  // The first test can use an index; the second undoes a collation that ignores case or accents.
  return exactly === value ? `${value} ${among}` : `(${value} ${among} and ${exactly} ${among})`;
}
