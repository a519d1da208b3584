import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { FilterDescription, TableSettings } from './description.ts';
import type { AnyFilters, TableState } from './input.ts';
import { datePresets, type FilterType, operators } from './operators.ts';
import { decodeTableState } from './url-decode.ts';
import { encodeTableState } from './url-encode.ts';
import { pickTableParams, replaceTableParams } from './url-parameters.ts';

function filter(name: string, type: FilterType, operand: FilterDescription['operand']): FilterDescription {
  return { name, label: name, type, kinds: [type], column: name, operators: operators[type], operand, faceted: false };
}

const table = {
  columns: ['owner.name', 'delay', 'seenAt'].map((id) => ({ id, sortable: id !== 'seenAt' })),
  filters: [
    filter('owner.name', 'text', 'string'),
    filter('delay', 'number', 'number'),
    filter('active', 'boolean', 'boolean'),
    filter('seenAt', 'dateTime', 'date'),
  ],
};

const some = <Shape>(shape: { [Key in keyof Shape]: fc.Arbitrary<Shape[Key]> }): fc.Arbitrary<Partial<Shape>> =>
  fc.record(shape, { requiredKeys: [], noNullPrototype: true });
const text = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('a,b', 'a%2Cb', 'a&b=c', ' a+b ', '', '007'));
const number = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
  fc.constantFrom(0, '9007199254740993', '0.10000000000000000001'),
);
const instant = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
const moment = fc.oneof(
  instant,
  instant.map((date) => date.toISOString().slice(0, 10)),
);
const conditions = {
  'owner.name': some({ eq: text, notIn: fc.array(text, { maxLength: 3 }), isNull: fc.boolean() }),
  delay: some({ gte: number, between: fc.tuple(number, number), in: fc.array(number, { maxLength: 3 }) }),
  active: some({ eq: fc.boolean() }),
  seenAt: some({ lt: moment, between: fc.tuple(moment, moment), within: fc.constantFrom(...datePresets) }),
};

function filters(depth: number): fc.Arbitrary<AnyFilters> {
  if (depth === 0) return some(conditions);
  const groups = fc.array(filters(depth - 1), { maxLength: 2 });
  return some({ ...conditions, and: groups, or: groups, not: filters(depth - 1) });
}

const states: fc.Arbitrary<TableState> = some({
  page: fc.integer({ min: 2 }),
  pageSize: fc.integer({ min: 1, max: 500 }),
  sort: fc.uniqueArray(
    fc.constantFrom('owner.name', 'delay').chain((id) => fc.constantFrom({ id }, { id, desc: true })),
    { minLength: 1, selector: ({ id }) => id },
  ),
  search: text.filter(Boolean),
  filters: filters(2).filter((chosen) => Object.keys(chosen).length > 0),
  timeZone: fc.constantFrom('Europe/Paris', 'Etc/GMT+3'),
});

test('any state survives a URL that it shares with other parameters and another table', () => {
  const others = 'ref=a%26b&utm.source=mail&right:page=7';
  fc.assert(
    fc.property(states, fc.constantFrom(undefined, 'left'), (state, prefix) => {
      const { search } = new URL(
        `http://localhost/?${replaceTableParams(others, encodeTableState(state), table, prefix)}`,
      );
      expect(decodeTableState(pickTableParams(search, prefix), table)).toEqual({ state, ignored: [] });
      expect(replaceTableParams(search, '', table, prefix)).toBe(others);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ['delay', 'NaN'],
  ['delay', '-Infinity'],
  ['seenAt', 'infinity'],
  ['seenAt', '0000-00-00'],
  ['seenAt', '2023-02-30'],
  ['seenAt', '-000043-03-15'],
  ['seenAt', '+5874897-12-31'],
  ['seenAt', new Date(8.64e15)],
  ['seenAt', new Date('-000043-03-15T12:00Z')],
])('%s can be asked for %s, which only some databases hold, but not be bounded by it', (name, value) => {
  const trip = (filters: AnyFilters) => decodeTableState(encodeTableState({ filters }), table).state.filters;
  const asked = { [name]: { eq: value }, not: { [name]: { ne: value } } };
  expect(trip(asked)).toEqual(asked);
  expect(trip({ [name]: { gte: value } })).toBeUndefined();
});

test('NaN and the infinities are not lost in a group', () => {
  const written = encodeTableState({ filters: { not: { delay: { in: [Number.NaN, Number.POSITIVE_INFINITY] } } } });
  expect(decodeTableState(written, table).state.filters).toEqual({ not: { delay: { in: ['NaN', 'Infinity'] } } });
});

test('a URL is readable, and leaves the defaults out', () => {
  const settings: TableSettings = {
    pageSize: 25,
    maxPageSize: 500,
    sort: [{ id: 'delay' }],
    timeZone: 'UTC',
    defaultTimeZone: 'UTC',
    counting: 'auto',
    searchable: true,
  };
  const defaults = { page: 1, pageSize: 25, sort: [{ id: 'delay', desc: false }], search: '', timeZone: 'UTC' };
  expect(encodeTableState(defaults, { settings })).toBe('');
  expect(
    encodeTableState({
      sort: [{ id: 'delay', desc: true }, { id: 'date' }],
      filters: { delay: { gte: 60 } },
      timeZone: 'Europe/Paris',
    }),
  ).toBe('sort=-delay,date&delay.gte=60&tz=Europe/Paris');
});

test("a page's searchParams and its query string give the same input, in any order", () => {
  expect(pickTableParams({ q: 'a b', 'delay.in': ['2', '1'], ref: 'x', page: undefined })).toBe(
    pickTableParams('?delay.in=2&q=a%20b&delay.in=1'),
  );
});

describe('a bad parameter is left out and named, and the rest is kept', () => {
  test.each([
    ['page=0', 'page'],
    ['page=1&page=2', 'page'],
    ['size=ten', 'size'],
    ['sort=seenAt', 'sort=seenAt'],
    ['tz=Mars/Olympus', 'tz'],
    ['delay.gtee=1', 'delay.gtee'],
    ['delay.gte=soon', 'delay.gte'],
    ['delay.between=1', 'delay.between'],
    ['gone.eq=1', 'gone.eq'],
    ['active.eq=maybe', 'active.eq'],
    ['seenAt.lt=2023-02-30', 'seenAt.lt'],
    ['where={', 'where'],
    ['where={"__proto__":{"eq":1}}', 'where'],
  ])('%s', (bad, parameter) => {
    expect(decodeTableState(`q=kept&${bad}`, table)).toEqual({
      state: { search: 'kept' },
      ignored: [{ parameter, reason: expect.any(String) }],
    });
  });
});
