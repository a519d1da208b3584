import assert from 'node:assert/strict';
import type { Reader } from './bench.ts';
import type { ConformanceItem } from './datasets.ts';

/** An input, and how the message of its refusal starts. */
export type Refusal = readonly [input: object, start: string];

function refusalThatStarts(start: string): (error: Error & { code?: string }) => boolean {
  return ({ code, message }) => {
    assert.deepEqual([code, message.slice(0, start.length)], ['BAD_REQUEST', start], `${start} but ${code} ${message}`);
    return true;
  };
}

/** Asserts that a page refuses each input and, if the input only chooses rows, that totals and facets do too. */
export async function refusesAll(table: Reader, refusals: readonly Refusal[]): Promise<void> {
  for (const [input, start] of refusals) {
    const isRefusal = refusalThatStarts(start);
    await assert.rejects(table.page(input), isRefusal, start);
    if (!/^(filters|search|timeZone)\b/.test(start)) continue;
    await assert.rejects(table.totals(input), isRefusal, start);
    await assert.rejects(table.facets({ filter: 'status', ...input }), isRefusal, start);
  }
}

function operands(name: string, operator: string, ...values: unknown[]): Refusal[] {
  return values.map((value) => [{ filters: { [name]: { [operator]: value } } }, `filters.${name}.${operator}`]);
}

function fields(name: string, ...values: unknown[]): Refusal[] {
  return values.map((value) => [{ [name]: value }, name]);
}

const strangers = ['nope', 'passwordHash', 'tenant', 'owner.id', 'NAME', '__proto__', 'constructor', 'toString'];
const brokenTexts = ['a\0b', '\ud83d', 'a\ude00'];
const impossibleDays = [
  '2023-02-29',
  '2024-13-01',
  '2024-04-31',
  '0000-01-01',
  '10000-01-01',
  '2024-1-5',
  '1/2/2024',
  '',
];

/** A source without a schema learns the types of its fields from a record. */
export const typedItem: Partial<ConformanceItem> = {
  name: 'a',
  stock: 1,
  active: true,
  status: 'live',
  price: '1.00',
  day: '2024-01-01',
  at: new Date(0),
  labels: ['a'],
  owner: { id: 1, name: 'a', team: null },
  tags: [{ id: 1, name: 'a' }],
};

/** What the table of `Bench.items` must refuse, by kind of mistake. */
export const badInputs: Readonly<Record<string, readonly Refusal[]>> = {
  'an unknown name': strangers.flatMap((name): Refusal[] => [
    [{ [name]: 1 }, `${name}:`],
    [{ sort: [{ id: name }] }, 'sort[0].id:'],
    [{ filters: { [name]: { eq: 'a' } } }, `filters.${name}:`],
    [{ filters: { or: [{}, { not: { [name]: {} } }] } }, `filters.or[1].not.${name}:`],
    ...operands('name', name, 'a'),
    ...operands('day', 'within', name),
  ]),
  'an operator of another kind': [
    ...operands('name', 'gt', 'a'),
    ...operands('stock', 'contains', '1'),
    ...operands('active', 'in', [true]),
    ...operands('labels', 'eq', 'a'),
  ],
  'a value of the wrong type': [
    ...fields('page', 0, -1, 1.5, '1', null, Number.NaN, 1e300, 1n),
    ...fields('pageSize', 0, 2.5, '10', Number.POSITIVE_INFINITY),
    ...fields('sort', 'name', null, { id: 'name' }, ['name'], [null], [{ id: 'name', desc: 1 }], [{ id: 'labels' }]),
    ...fields('cursor', '', 5, {}, 'nonsense'),
    ...fields('searchParams', 5, {}),
    ...fields('search', 5, ['a'], {}),
    ...fields('filters', 'a', [], new Map(), { name: 'a' }, { name: null }, { or: {} }, { and: [null] }, { not: [] }),
    ...operands('name', 'eq', 5, null, ['a'], { $ne: null }),
    ...operands('name', 'in', 'a', [null], [undefined], [['a']]),
    ...operands('name', 'isNull', 'true', 0, null),
    ...operands('stock', 'eq', '', 'one', '1,5', '0x10', '1; --', '1e999', true, Number.NaN, Number.NEGATIVE_INFINITY),
    ...operands('stock', 'between', [], [1], [1, 2, 3], [1, null]),
    ...operands('active', 'eq', 'true', 1),
    ...operands('status', 'eq', 1, true),
    ...operands('owner', 'eq', 'one', {}),
    ...operands('tags', 'all', ['one']),
  ],
  'an impossible date': [
    ...operands('day', 'eq', ...impossibleDays, 20240101, new Date(0)),
    ...operands('at', 'gte', ...impossibleDays, 0, new Date(Number.NaN), new Date(8.64e15), new Date(-8.64e15)),
  ],
  'an unknown time zone': fields('timeZone', 'Mars/Olympus', '', '+02:00', "UTC'", 'constructor', 'UTC\0', 2),
  'a NUL or half a surrogate pair': [
    ...fields('search', ...brokenTexts),
    ...operands('name', 'contains', ...brokenTexts),
    ...operands('labels', 'in', ...brokenTexts.map((text) => [text])),
  ],
};

export function times<Value>(length: number, make: (index: number) => Value): Value[] {
  return Array.from({ length }, (_, index) => make(index));
}

export function nested(depth: number, filters: object): object {
  return depth === 0 ? filters : { not: nested(depth - 1, filters) };
}

const sortKeys = ['name', 'stock', 'active', 'status', 'views', 'price', 'day', 'at', 'owner.name'];

/** For each limit: its default, the field that a refusal names, and an input of a given size. */
export const sizedInputs: Readonly<
  Record<string, readonly [limit: number, field: string, input: (size: number) => object]>
> = {
  pageSize: [500, 'pageSize', (pageSize) => ({ pageSize })],
  sortKeys: [8, 'sort', (size) => ({ sort: sortKeys.slice(0, size).map((id) => ({ id })) })],
  searchLength: [512, 'search', (size) => ({ search: '😀'.repeat(size) })],
  searchWords: [16, 'search', (size) => ({ search: times(size, (index) => `w${index}`).join(' ') })],
  textLength: [2048, 'filters.name.contains', (size) => ({ filters: { name: { contains: '😀'.repeat(size) } } })],
  conditions: [100, 'filters', (size) => ({ filters: { or: times(size, (eq) => ({ stock: { eq } })) } })],
  nesting: [8, 'filters.not', (size) => ({ filters: nested(size, { stock: { eq: 1 } }) })],
  listLength: [1000, 'filters.stock.in', (size) => ({ filters: { stock: { in: times(size, Number) } } })],
};
