import type { GroupKey } from '@rowcall/tables/protocol';
import { addDays, nextBucket, startOfDay } from './calendar.ts';
import type { Writer } from './peer-buckets.ts';
import type { GroupRequest } from './requests.ts';
import type { Subject } from './subjects.ts';

/** A condition on one column. */
export interface Test {
  readonly id: string;
  sql(column: string): string;
  readonly passesNull?: boolean;
}

/**
 * The request's conditions: a row must pass one test of each list. As in the wide benchmark, each has the cheapest
 * operator that gives the same rows on this data.
 */
export function testsOf(subject: Subject, writer: Writer, request: GroupRequest): Test[][] {
  const { tenant, search, filters, within, timeZone } = request;
  const words = Array.from(search?.matchAll(/"(.+?)"|\S+/g) ?? [], ([whole, phrase]) => phrase ?? whole);
  const test = (id: string, operator: string, value: unknown): Test => {
    const { kind = 'value' } = subject.columns.find((column) => column.id === id) ?? {};
    if (kind === 'day' && operator !== 'isNull') return dayTest(writer, id, operator, value, timeZone);
    return valueTest(writer, id, kind === 'text', operator, value);
  };
  const filtered = Object.entries(filters).map(([id, operators]) => [id, operators] as const);
  const searched = subject.columns.filter(({ isSearched }) => isSearched);
  return [
    ...(tenant ? [[test('tenant', 'eq', tenant)]] : []),
    ...[...filtered, ...within.map((group) => [group.id, asFilter(group)] as const)].flatMap(([id, operators]) =>
      Object.entries(operators).map(([operator, value]) => [test(id, operator, value)]),
    ),
    ...words.map((word) => searched.map(({ id }) => test(id, 'contains', word))),
  ];
}

/** The filter that gives a group's rows. */
export function asFilter({ bucket, key }: GroupKey): Record<string, unknown> {
  if (key === null) return { isNull: true };
  if (bucket === undefined) return { in: [key] };
  if (typeof bucket === 'number') return { gte: Number(key), lt: Number(key) + bucket };
  return { between: [key, addDays(nextBucket(String(key), bucket), -1)] };
}

function dayTest({ quote }: Writer, id: string, operator: string, value: unknown, zone: string): Test {
  const days = [value].flat().map(String);
  const bounds = [
    operator !== 'lte' && `>= ${quote(startOfDay(days[0] as string, zone))}`,
    operator !== 'gte' && `< ${quote(startOfDay(addDays(days.at(-1) as string, 1), zone))}`,
  ].filter(Boolean);
  return { id, sql: (column) => bounds.map((bound) => `${column} ${bound}`).join(' and ') };
}

function valueTest({ server, quote }: Writer, id: string, isText: boolean, operator: string, value: unknown): Test {
  const values = [value].flat().map(quote);
  const like = (pattern: string): string => `${server === 'PostgreSQL' ? 'ilike' : 'like'} ${quote(pattern)}`;
  const rest = {
    isNull: value ? 'is null' : 'is not null',
    in: `in (${values})`,
    notIn: `not in (${values})`,
    eq: isText && server !== 'MariaDB' ? like(String(value)) : `= ${values}`,
    gte: `>= ${values}`,
    lt: `< ${values}`,
    lte: `<= ${values}`,
    between: `between ${values.join(' and ')}`,
    contains: like(`%${value}%`),
    notContains: `not ${like(`%${value}%`)}`,
    startsWith: like(`${value}%`),
  }[operator];
  if (!rest) throw new Error(`The peer has no SQL for the operator "${operator}".`);
  if (!operator.startsWith('not')) return { id, sql: (column) => `${column} ${rest}`, passesNull: rest === 'is null' };
  return { id, sql: (column) => `(${column} ${rest} or ${column} is null)`, passesNull: true };
}
