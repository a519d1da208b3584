import { defineEntity, p, Type } from '@mikro-orm/core';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { reader, tables } from '../../../fixtures/table-reader.ts';

vi.stubEnv('TZ', 'Asia/Kathmandu');
afterAll(() => void vi.unstubAllEnvs());

class Prefixed extends Type<string, string> {
  override convertToDatabaseValue = (value) => value && `#${value}`;
  override convertToJSValue = (value) => value?.slice(1);
  override getColumnType = () => 'varchar(20)';
}

const Spot = defineEntity({ name: 'Spot', embeddable: true, properties: { floorNumber: p.integer() } });
const Place = defineEntity({
  name: 'Place',
  embeddable: true,
  properties: {
    cityName: p.string(),
    open: p.boolean(),
    since: p.datetime(),
    rent: p.double(),
    note: p.string().nullable(),
    fee: p.decimal().precision(6).scale(2),
    area: p.bigint(),
    built: p.date(),
    code: p.type(Prefixed),
    rooms: p.array(),
    extra: p.json(),
    keys: p.json().array(),
    spot: () => p.embedded(Spot),
  },
});
const defineItem = (database) =>
  defineEntity({
    name: 'Item',
    properties: {
      id: p.integer().primary(),
      inline: () => p.embedded(Place).nullable(),
      json: () => p.embedded(Place).object().nullable(),
      twice: p.integer().formula((c) => `${c.level} * 2`),
      code: p.type(Prefixed).nullable(),
      mood: (database === 'postgresql'
        ? p.enum(['sad', 'glad']).nativeEnumName('mood')
        : p.enum(['sad', 'glad'])
      ).nullable(),
      level: p.enum([1, 2]).nullable(),
      single: p.float().nullable(),
      double: p.double().nullable(),
      price: p.decimal('number').precision(8).scale(2).nullable(),
      big: p.bigint().nullable(),
      bigText: p.bigint('string').nullable(),
      bigNumber: p.bigint('number').nullable(),
      day: p.date().nullable(),
      at: p.datetime().length(6).nullable(),
      data: p.json().nullable(),
      words: p.array().nullable(),
      jsonWords: p.json().array().nullable(),
      moods: p.enum(['sad', 'glad']).array().nullable(),
      levels: p.enum([1, 2]).array().nullable(),
    },
  });

const [early, late] = [new Date('2026-01-01T23:00:00Z'), new Date('2026-01-02T01:00:00Z')];
const low = {
  cityName: 'Bern',
  open: false,
  since: early,
  rent: 9.5,
  note: null,
  fee: '9.50',
  area: 9n,
  built: '1999-01-01',
  code: 'a',
  rooms: ['c'],
  keys: ['c'],
  extra: { a: 1 },
  spot: { floorNumber: 9 },
};
const high = {
  cityName: 'Oslo',
  open: true,
  since: late,
  rent: 10.25,
  note: 'null',
  fee: '10.00',
  area: 10n,
  built: '2000-01-01',
  code: 'b',
  rooms: ['a,b', 'c'],
  extra: [1],
  keys: ['a,b', 'c'],
  spot: { floorNumber: 10 },
};
const items = [
  {
    id: 1,
    inline: high,
    json: high,
    code: 'b',
    mood: 'sad',
    level: 2,
    single: 0.7,
    double: 0.7,
    price: 10.5,
    big: 9007199254740993n,
    bigText: '9007199254740993',
    bigNumber: 10,
    day: '2026-01-02',
    at: late,
    data: { a: [1] },
    words: ['a,b', 'c'],
    jsonWords: ['a,b', 'c'],
    moods: ['sad', 'glad'],
    levels: [2, 1],
  },
  {
    id: 2,
    inline: low,
    json: low,
    code: 'a',
    mood: 'glad',
    level: 1,
    single: 0.1,
    double: 0.1,
    price: 9.25,
    big: 9007199254740992n,
    bigText: '9007199254740992',
    bigNumber: 9,
    day: '2026-01-01',
    at: early,
    data: 'text',
    words: ['c'],
    jsonWords: ['c'],
    moods: ['glad'],
    levels: [1],
  },
  { id: 3 },
];
const embedded = ['cityName', 'open', 'since', 'rent', 'fee', 'area', 'built', 'code', 'spot.floorNumber'].flatMap(
  (path) => [`inline.${path}`, `json.${path}`],
);
const valuesAt = (path) => items.map((item) => path.split('.').reduce((value, step) => value?.[step], item) ?? null);

describe.each(databases)('on %s', async (name) => {
  const Item = defineItem(name);
  const database = await openDatabase(name, { entities: [Item, Place, Spot] });
  afterAll(() => database.close());
  const em = database.fork();
  for (const item of items) em.create(Item, structuredClone(item));
  await em.flush();
  const open = (column) =>
    reader(
      database.fork(),
      tables.from(Item).columns((c) => [column(c).as('v')]),
    );

  it.each([
    ...embedded,
    'code',
    'mood',
    'level',
    'single',
    'double',
    'price',
    'big',
    'bigText',
    'bigNumber',
    'day',
    'at',
  ])('reads, sorts and filters %s', async (path) => {
    const read = open((c) => c.make(path).sortable().filterable());
    const values = valuesAt(path);
    expect(await read.cells('v')).toEqual(values);
    expect(await read.walk({ sort: [{ id: path }] })).toEqual([2, 1, 3]);
    expect(await read.keys({ filters: { [path]: { eq: values[0] } } })).toEqual([1]);
    expect(await read.keys({ filters: { [path]: { isNull: true } } })).toEqual([3]);
  });

  it.each(['data', 'json.note', 'json.extra'])('reads the JSON at %s', async (path) => {
    expect(await open((c) => c.data(path)).cells('v')).toEqual(valuesAt(path));
  });

  it.each(['words', 'jsonWords', 'json.rooms', 'json.keys', 'inline.rooms', 'moods', 'levels'])(
    'lists and filters the array %s',
    async (path) => {
      const read = open((c) => c.list(path).filterable());
      const values = valuesAt(path);
      expect(await read.cells('v')).toEqual(values.map((list) => list ?? []));
      expect(await read.keys({ filters: { [path]: { in: [values[0][0]] } } })).toEqual([1]);
      expect((await read.facets(path)).map(({ value }) => value)).toEqual(values[0].toReversed());
    },
  );

  it.each([
    ['a formula', (c) => c.number('twice')],
    ['an expression', (c) => c.computed('twice', { type: 'integer', sql: ({ level }) => `${level} * 2` })],
    ['an expression over a formula', (c) => c.computed('twice', { type: 'integer', sql: ({ twice }) => twice })],
  ])('reads, sorts and filters %s', async (_, column) => {
    const read = open((c) => column(c).sortable().filterable());
    expect(await read.cells('v')).toEqual([4, 2, null]);
    expect(await read.walk({ sort: [{ id: 'twice' }] })).toEqual([2, 1, 3]);
    expect(await read.keys({ filters: { twice: { ne: 4 } } })).toEqual([2, 3]);
  });

  // SQLite stores whole milliseconds.
  if (name === 'sqlite') return;
  it('a cursor tells microseconds apart', async () => {
    for (const id of [1, 2, 3])
      await em.execute(`update item set at = '2026-01-01 00:00:00.00000${4 - id}' where id = ${id}`);
    expect(await open((c) => c.dateTime('at').sortable()).walk({ sort: [{ id: 'at' }] })).toEqual([3, 2, 1]);
  });
});
