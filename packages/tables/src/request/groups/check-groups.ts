import { alternatives, badRequest, quoted } from '../../errors/bad-request.ts';
import type { Bucket } from '../../protocol/groups.ts';
import type { Scalar } from '../../protocol/input.ts';
import { isPlainObject } from '../../protocol/plain-object.ts';
import { bucketCondition, bucketsOf } from '../../query/buckets/buckets.ts';
import { and, type Condition } from '../../query/condition.ts';
import { isStoredDecimal } from '../../query/decimal.ts';
import type { Aggregate, Field } from '../../query/field.ts';
import { isNumeric } from '../../query/field.ts';
import type { GroupLevel, GroupOrder } from '../../query/query.ts';
import { bucketProblem } from '../columns/grouping.ts';
import type { ResolvedColumn } from '../columns/resolve-column.ts';
import { checkScalar, isOddValue } from '../filters/operands.ts';
import type { OpenTable } from '../open-table.ts';

/** A group's key is a stored text, which may be far longer than one that a person types. */
const KEY_LENGTH = 100_000;

export interface CheckedLevel extends GroupLevel {
  readonly column: ResolvedColumn;
}

export interface NamedSummary {
  readonly column: ResolvedColumn;
  readonly aggregate: Aggregate;
  readonly field: Field;
}

/** The figures of this caller's columns. */
export function summariesOf({ columns }: Pick<OpenTable, 'columns'>): NamedSummary[] {
  return columns.flatMap((column) => {
    const { field, description } = column;
    return field ? description.summaries.map((aggregate) => ({ column, aggregate, field })) : [];
  });
}

export function checkLevel(table: OpenTable, given: unknown, at: string, timeZone: string): CheckedLevel {
  const { id, bucket, ...rest } = isPlainObject(given) ? given : { id: undefined };
  if (typeof id !== 'string' || Object.keys(rest).length > 0) throw badRequest(at, '{ id, bucket? } is expected.');
  const groupable = table.columns.filter(({ description }) => description.grouping);
  const column = groupable.find(({ description }) => description.id === id);
  if (!column?.sortField || !column.description.grouping) {
    const ids = groupable.map(({ description }) => description.id);
    throw badRequest(`${at}.id`, `there is no groupable column ${quoted(id)}. ${alternatives(ids)}`);
  }
  const problem = bucketProblem(column.description.grouping, bucket);
  if (problem) throw badRequest(`${at}.bucket`, problem);
  return { column, field: column.sortField, timeZone, ...(bucket !== undefined && { bucket: bucket as Bucket }) };
}

function checkLevelList({ limits }: OpenTable, given: unknown, at: string): unknown[] {
  if (!Array.isArray(given)) throw badRequest(at, `a list is expected, not ${quoted(given)}.`);
  if (given.length > limits.groupLevels)
    throw badRequest(at, `there are at most ${limits.groupLevels} levels of groups.`);
  return Array.from(given);
}

export function checkGroupBy(table: OpenTable, given: unknown = [], timeZone: string): CheckedLevel[] {
  const levels = checkLevelList(table, given, 'groupBy').map((one, index) =>
    checkLevel(table, one, `groupBy[${index}]`, timeZone),
  );
  const twice = levels.findIndex((one, index) =>
    levels.slice(0, index).some(({ column, bucket }) => column === one.column && bucket === one.bucket),
  );
  if (twice >= 0) throw badRequest(`groupBy[${twice}]`, 'it is given twice.');
  return levels;
}

/** The rows of the group that `given` names. */
export function checkWithin(table: OpenTable, given: unknown = [], at: string, timeZone: string): Condition {
  return and(
    checkLevelList(table, given, at).map((one, index) => groupCondition(table, one, `${at}[${index}]`, timeZone)),
  );
}

function groupCondition(table: OpenTable, given: unknown, at: string, timeZone: string): Condition {
  const { key, ...level } = isPlainObject(given) ? given : { key: undefined };
  if (key === undefined)
    throw badRequest(at, '{ id, bucket?, key } is expected. The key of the rows without a value is null.');
  const { column, bucket } = checkLevel(table, level, at, timeZone);
  const field = column.field as Field;
  if (key === null) return { kind: 'null', field };
  const text = typeof key === 'string' || typeof key === 'number' ? String(key) : '';
  // A key may be what no filter takes: beyond all buckets, not finite, or with more digits than a request can give.
  const isOuter = bucket !== undefined && /^-?infinity$/i.test(text);
  const isNumber =
    (field.type === 'float' && /^(NaN|-?Infinity)$/.test(text)) || (isNumeric(field.type) && isStoredDecimal(text));
  const limits = { ...table.limits, textLength: KEY_LENGTH };
  const value = isOuter || isNumber || isOddValue(field, key) ? key : checkScalar(field.type, key, `${at}.key`, limits);
  if (bucket === undefined) return { kind: 'in', field, values: [value as Scalar] };
  const condition = bucketCondition(field, bucketsOf(field, bucket, timeZone), value);
  if (condition) return condition;
  const start = typeof bucket === 'number' ? `a multiple of ${bucket}` : `the first day of a ${bucket}, as YYYY-MM-DD,`;
  throw badRequest(`${at}.key`, `${start} is expected, not ${quoted(key)}.`);
}

/** How one level's groups are sorted. The key ends the order, and stands for the level's own. */
export function checkGroupSort(table: OpenTable, given: unknown = [], at: string): GroupOrder[] {
  if (!Array.isArray(given)) throw badRequest(at, `a list is expected, not ${quoted(given)}.`);
  if (given.length > table.limits.sortKeys) throw badRequest(at, `it has at most ${table.limits.sortKeys} keys.`);
  const known = new Map<string, Omit<GroupOrder, 'desc'>>([
    ['key', { of: 'key', index: 0 }],
    ['count', { of: 'count', index: 0 }],
    ...summariesOf(table).map(
      ({ column, aggregate }, index) => [`${column.description.id}.${aggregate}`, { of: 'summary', index }] as const,
    ),
  ]);
  const order = Array.from(given, (sort: unknown, index): GroupOrder => {
    const { id, desc = false, ...rest } = isPlainObject(sort) ? sort : { id: undefined };
    if (typeof id !== 'string' || typeof desc !== 'boolean' || Object.keys(rest).length > 0)
      throw badRequest(`${at}[${index}]`, '{ id: string, desc?: boolean } is expected.');
    const term = known.get(id);
    if (!term)
      throw badRequest(
        `${at}[${index}].id`,
        `groups cannot be sorted by ${quoted(id)}. ${alternatives([...known.keys()])}`,
      );
    return { ...term, desc };
  });
  return order.some(({ of }) => of === 'key') ? order : [...order, { of: 'key', index: 0, desc: false }];
}
