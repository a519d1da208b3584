import { defineEntity, p } from '@mikro-orm/core';
import { afterAll, describe, expect, it } from 'vitest';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { reader, tables } from '../../../fixtures/table-reader.ts';

const id = p.integer().primary();
const Account = defineEntity({
  name: 'Account',
  properties: { id, prefs: p.json().nullable(), users: () => p.oneToMany(User).mappedBy('account') },
});
const Kept = defineEntity({ name: 'Kept', embeddable: true, properties: { extra: p.json() } });
const User = defineEntity({
  name: 'User',
  properties: {
    id,
    account: () => p.manyToOne(Account),
    usage: p.json().columnType('json'),
    kept: () => p.embedded(Kept).object().nullable(),
  },
});

const oddKeys = ['two words', "it's", 'say "hi"', 'back\\slash', '0', 'ключ', '$*[0]?', '😀'];
const documents = [
  {
    seats: 10,
    plan: 'pro',
    on: true,
    tags: ['a', 'B'],
    deep: { city: 'Łódź 😀' },
    day: '2024-02-29',
    at: '2024-03-01T10:00:00+02:00',
  },
  {
    seats: 9,
    plan: 'free',
    on: false,
    tags: ['B', 'B', 2],
    items: [{ sku: 'x', n: 1 }, { sku: ['y', 'z'], n: 2.5 }, 7],
    day: '2023-12-31',
    at: '2024-03-01T09:00:00Z',
  },
  {
    seats: '100',
    plan: 7,
    on: 1,
    tags: 'solo',
    items: { sku: 'w' },
    level: 2,
    stamp: 86_400,
    at: 1_709_290_000_123,
    price: '12.50',
  },
  { seats: null, plan: null, on: null, tags: null, deep: null, level: 10, price: 0.1, at: 1e20 },
  { seats: 'many', plan: { a: 1 }, on: 'maybe', tags: [null, { a: 1 }], deep: 'flat', day: '2023-02-30', at: 'soon' },
  { seats: [1], plan: ['pro'], on: [], tags: [], day: 5, at: {} },
  null,
  [1, 2],
  {
    seats: -2.5,
    opens: '08:30',
    plan: 'null',
    ...Object.fromEntries(oddKeys.map((key, index) => [key, index])),
    'a.b': 'dotted',
    a: { b: 'nested' },
  },
];

describe.each(databases)('paths into JSON on %s', async (name) => {
  const database = await openDatabase(name, { entities: [Account, User, Kept] });
  afterAll(database.close);
  const em = database.fork();
  for (const [index, prefs] of documents.entries()) await em.insert(Account, { id: index + 1, prefs });
  await em.execute(
    `insert into account (id, prefs) values (10, '{"seats": 1e999, "plan": "\\\\u00e9"}')`.replaceAll(
      '\\\\',
      name === 'mariadb' ? '\\\\' : '\\',
    ),
  );
  if (name === 'sqlite') await em.execute("insert into account (id, prefs) values (11, 'not JSON')");
  await em.insertMany(
    User,
    [
      [1, 3],
      [1, 'none'],
      [1, 4],
      [2, 5],
    ].map(([account, logins], index) => ({ id: index + 1, account, usage: { logins }, kept: { extra: { logins } } })),
  );
  // A single row is written otherwise than a batch.
  await em.nativeUpdate(User, 4, { kept: { extra: { logins: 5 } } });
  const read = (columns, entity = Account) => reader(database.fork(), tables.from(entity).columns(columns));
  /** The cells that are neither NULL nor an empty list, by key. */
  const filled = async (column) => {
    const rows = await read((c) => [column(c).as('cell')]).rows();
    return Object.fromEntries(
      rows.filter(({ cell }) => cell !== null && cell.length !== 0).map((row) => [row._key, row.cell]),
    );
  };

  it.each([
    ['number', (c) => c.number('prefs.seats'), { 1: 10, 2: 9, 3: 100, 9: -2.5 }],
    ['text', (c) => c.text('prefs.plan'), { 1: 'pro', 2: 'free', 3: '7', 9: 'null', 10: 'é' }],
    ['nested text', (c) => c.text('prefs.deep.city'), { 1: 'Łódź 😀' }],
    ['boolean', (c) => c.boolean('prefs.on'), { 1: true, 2: false, 3: true }],
    ['enum of numbers', (c) => c.enum('prefs.level', { 2: 'Low', 10: 'High' }), { 3: 2, 4: 10 }],
    ['list', (c) => c.list('prefs.tags'), { 1: ['a', 'B'], 2: ['B', 'B', 2], 3: ['solo'] }],
    ['list through arrays', (c) => c.list('prefs.items.sku'), { 2: ['x', 'y', 'z'], 3: ['w'] }],
    ['day', (c) => c.date('prefs.day'), { 1: '2024-02-29', 2: '2023-12-31' }],
    [
      'instant',
      (c) => c.dateTime('prefs.at'),
      { 1: new Date('2024-03-01T08:00Z'), 2: new Date('2024-03-01T09:00Z'), 3: new Date(1_709_290_000_123) },
    ],
    ['instant in seconds', (c) => c.dateTime('prefs.stamp').storedAs('seconds'), { 3: new Date('1970-01-02') }],
    ['time', (c) => c.time('prefs.opens'), { 9: '08:30:00' }],
    ['duration', (c) => c.duration('prefs.level').storedAs('minutes'), { 3: 'PT2M', 4: 'PT10M' }],
    ['amount', (c) => c.money('prefs.price').storedAs({ scale: 2 }), { 3: '12.50', 4: '0.10' }],
    ['value as it is', (c) => c.data('prefs.deep'), { 1: { city: 'Łódź 😀' }, 5: 'flat' }],
    ['key with a dot', (c) => c.text('prefs."a.b"'), { 9: 'dotted' }],
  ])('reads a %s, and NULL for anything else', async (_, column, cells) => {
    expect(await filled(column)).toEqual(cells);
  });

  it.each(oddKeys)('reads the key %s', async (key) => {
    const index = oddKeys.indexOf(key);
    expect(await filled((c) => c.number('odd').accessor(`prefs.${key}`))).toEqual({ 9: index });
    expect(await filled((c) => c.list('odd').accessor(`prefs.${key}`))).toEqual({ 9: [index] });
  });

  it.each([
    ['number', 'seats', [9, 2, 1, 3]],
    ['boolean', 'on', [2, 1, 3]],
    ['date', 'day', [2, 1]],
    ['dateTime', 'at', [1, 2, 3]],
  ])('sorts a %s as one, in pages, cursors and exports', async (kind, key, first) => {
    const table = read((c) => [c[kind](`prefs.${key}`).sortable()]);
    const sort = [{ id: `prefs.${key}` }];
    const keys = await table.keys({ sort });
    expect(keys).toEqual([...first, ...(await table.keys()).filter((one) => !first.includes(one))]);
    expect(await table.walk({ sort })).toEqual(keys);
    expect((await table.all({ sort })).map((row) => row._key)).toEqual(keys);
  });

  it('filters, searches and sums what the cells show', async () => {
    const table = read((c) => [
      c.number('prefs.seats').filterable().summarize('sum', 'max', 'count'),
      c.text('prefs.deep.city').searchable(),
      c.boolean('prefs.on').filterable(),
      c.list('prefs.tags').searchable().filterable(),
      c.date('prefs.day').filterable(),
      c.dateTime('prefs.at').filterable(),
    ]);
    const keys = (path, filter) => table.keys({ filters: { [`prefs.${path}`]: filter } });
    expect(await keys('seats', { gt: 9 })).toEqual([1, 3]);
    expect(await keys('seats', { isNull: false })).toEqual([1, 2, 3, 9]);
    expect(await keys('on', { eq: false })).toEqual([2]);
    expect(await keys('tags', { all: ['B', 2] })).toEqual([2]);
    expect(await keys('tags', { in: ['b'] })).toEqual([]);
    expect(await keys('tags', { isNull: false })).toEqual([1, 2, 3]);
    expect(await keys('day', { gte: '2024-01-01' })).toEqual([1]);
    expect(await keys('at', { gt: new Date('2024-03-01T08:30Z') })).toEqual([2, 3]);
    expect(await Promise.all(['łódź', 'SOLO', 'city'].map((search) => table.keys({ search })))).toEqual([[1], [3], []]);
    expect((await table.totals()).summaries).toEqual({ _prefs_seats: { sum: 116.5, max: 100, count: 4 } });
  });

  it.each([
    ['enum', 'plan', 5],
    ['list', 'tags', 4],
    ['boolean', 'on', 2],
  ])('finds as many rows as each option of a %s counted', async (kind, key, options) => {
    const path = `prefs.${key}`;
    const table = read((c) => [c[kind](path).filterable()]);
    const listed = await table.facets(path);
    expect(listed).toHaveLength(options);
    for (const { value, count } of listed) {
      const filter = kind === 'boolean' ? { eq: value } : { in: [value] };
      expect(await table.keys({ filters: { [path]: filter } })).toHaveLength(count);
    }
  });

  it('sorts an enum in the order of its choices', async () => {
    const table = read((c) => [c.enum('prefs.plan', { pro: 'Pro', free: 'Free' }).sortable({ order: 'declared' })]);
    expect((await table.walk({ sort: [{ id: 'prefs.plan' }] })).slice(0, 2)).toEqual([1, 2]);
  });

  it('goes through relations, and into aggregates', async () => {
    const users = read((c) => [c.number('account.prefs.seats').sortable().filterable()], User);
    expect(await users.walk({ sort: [{ id: 'account.prefs.seats' }] })).toEqual([4, 1, 2, 3]);
    expect(await users.keys({ filters: { 'account.prefs.seats': { lt: 10 } } })).toEqual([4]);
    expect(await filled((c) => c.number('users.usage.logins'))).toEqual({ 1: [3, 4], 2: [5] });
    expect(await filled((c) => c.number('users.kept.extra.logins'))).toEqual({ 1: [3, 4], 2: [5] });
    const sums = await read((c) => [
      c.sum('users.usage.logins').as('a'),
      c.sum('prefs.items.n').as('b'),
      c.count('prefs.tags').as('c'),
    ]).rows();
    expect(sums.slice(0, 3).map(({ a, b, c }) => [a, b, c])).toEqual([
      [7, 0, 2],
      [5, 3.5, 3],
      [0, 0, 1],
    ]);
  });

  it('serves a filter without a column, and leaves where() to the ORM', async () => {
    const table = tables
      .from(Account)
      .filters((f) => [f.number('prefs.seats')])
      .where({ id: { $lt: 11 } });
    expect(await reader(database.fork(), table).keys({ filters: { 'prefs.seats': { eq: 9 } } })).toEqual([2]);
    expect(await reader(database.fork(), table.where({ prefs: { plan: 'free' } })).keys()).toEqual([2]);
  });

  it('keeps a filter from a caller who may not see its column', async () => {
    const table = tables
      .from(Account)
      .columns((c) => [c.number('prefs.seats').visible(() => false)])
      .filters((f) => [f.text('prefs.seats')]);
    expect((await reader(database.fork(), table).page()).table.filters).toEqual([]);
  });

  it('refuses to sort a value whose kind is not named', async () => {
    await expect(read((c) => [c.make('prefs.seats').sortable()]).rows()).rejects.toThrow('Name a kind');
  });
});
