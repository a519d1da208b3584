// What the table of types leaves out: lists, aggregates of related rows, and what is refused.
import { randomBytes } from 'node:crypto';
import { defineEntity, p } from '@mikro-orm/core';
import { initTRPC } from '@trpc/server';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { databases, openDatabase } from '../../../../fixtures/databases.ts';
import { reader, tables } from '../../../../fixtures/table-reader.ts';
import { cents, converting } from '../../../../fixtures/types/converted-types.ts';

class Code {
  constructor(readonly text: string) {}
}

const Shop = defineEntity({
  name: 'Shop',
  properties: {
    code: converting(
      (stored) => new Code(stored),
      (code) => code.text ?? code,
    )()
      .columnType('varchar(9)')
      .primary(),
    floors: p.integer().array(),
    open: p.boolean().columnType('smallint'),
    secret: converting(
      (stored) => stored.slice(8),
      (value) => randomBytes(4).toString('hex') + value,
    )(),
    reversed: converting(
      (stored) => [...stored].reverse().join(''),
      (value) => [...value].reverse().join(''),
    )(),
    squared: converting((stored) => Math.sign(stored) * stored ** 2, Math.sqrt)().columnType('integer'),
    negated: converting(
      (stored) => -stored,
      (value) => -value,
    )().columnType('integer'),
    huge: p.bigint('number'),
    opensAt: p.time(),
    sales: () => p.oneToMany(Sale).mappedBy('shop'),
  },
});
const Sale = defineEntity({
  name: 'Sale',
  properties: {
    id: p.integer().primary(),
    shop: () => p.manyToOne(Shop),
    price: cents().columnType('integer'),
    minor: p.integer(),
    token: p.uuid(),
    rate: p.decimal().precision(4).scale(2).default('5.66'),
  },
});
const Late = defineEntity({ name: 'Late', properties: { id: p.integer().primary(), amount: p.decimal() } });

const token = (digit: string) => `${digit.repeat(8)}-0000-4000-8000-000000000000`;

describe.each(databases)('on %s', async (name) => {
  const database = await openDatabase(name, { entities: [Shop, Sale, Late] });
  afterAll(() => database.close());
  const em = database.fork();
  await em.execute('drop table late');
  const list = (numbers: string) => (name === 'postgresql' ? `{${numbers}}` : numbers);
  await em.execute(`insert into shop (code, floors, open, secret, reversed, squared, negated, huge, opens_at) values
    ('a', '${list('1,2')}', 1, '00000000x', 'cba', 2, 1, 1, '13:30:00'), ('b', '${list('12')}', 2, '11111111y', 'zyx', 3, 2, 9007199254740993, '09:00:00')`);
  await em.execute(`insert into sale (id, shop_code, price, minor, token) values
    (1, 'a', 1999, 1999, '${token('a')}'), (2, 'a', 2502, 2502, '${token('1')}'), (3, 'b', 500, 500, '${token('b')}')`);
  const shops = (columns) => reader(database.fork(), tables.from(Shop).columns(columns));

  it('filters a list of integers by numbers', async () => {
    const read = shops((c) => [c.list('floors').filterable()]);
    expect(await read.keys({ filters: { floors: { in: [2] } } })).toEqual(['a']);
    const options = await read.facets('floors');
    expect(options.map(({ value }) => value).sort()).toEqual((await read.cells('floors')).flat().sort());
  });

  it('finds a time that is shown as text without its seconds', async () => {
    expect(
      await shops((c) => [c.text('opensAt').filterable()]).keys({ filters: { opensAt: { eq: '13:30' } } }),
    ).toEqual(['a']);
  });

  it.each([
    ['a sum of minor units', (c) => c.sum('sales.minor').storedAs({ minorUnits: 2 }), ['45.01', '5.00']],
    ['an average of minor units', (c) => c.avg('sales.minor').storedAs({ minorUnits: 2 }), [22.505, 5]],
    ['an average of minutes', (c) => c.avg('sales.minor').storedAs('minutes'), ['PT37H30M30S', 'PT8H20M']],
    ['a sum of a custom type', (c) => c.sum('sales.price'), [45.01, 5]],
    ['an average of a custom type', (c) => c.avg('sales.price'), [22.505, 5]],
    ['the greatest of a custom type', (c) => c.max('sales.price'), [25.02, 5]],
  ])('shows, sorts and filters %s', async (_, column, cells) => {
    const read = shops((c) => [column(c).as('v').sortable().filterable()]);
    const [{ id }] = (await read.page()).table.columns;
    expect(await read.cells('v')).toEqual(cells);
    expect(await read.walk({ sort: [{ id }] })).toEqual(['b', 'a']);
    expect(await read.keys({ filters: { [id]: { eq: cells[0] } } })).toEqual(['a']);
    expect(await read.keys({ filters: { [id]: { gt: cells[1] } } })).toEqual(['a']);
  });

  it('gives equal decimals their own value as an average', async () => {
    await em.execute(
      `insert into sale (id, shop_code, price, minor, token) values ${[4, 5, 6, 7, 8, 9].map((id) => `(${id}, 'b', 500, 500, '${token('b')}')`)}`,
    );
    onTestFinished(() => em.execute('delete from sale where id > 3'));
    const read = shops((c) => [c.avg('sales.rate').filterable()]);
    expect(await read.keys({ filters: { 'sales.rate.avg': { eq: 5.66 } } })).toEqual(['a', 'b']);
  });

  it('has the least of uuids', async () => {
    expect(await shops((c) => [c.min('sales.token').as('v')]).cells('v')).toEqual([token('1'), token('b')]);
  });

  it('searches minor units as they are shown, and compares a custom type with a value that it cannot store', async () => {
    const read = reader(
      database.fork(),
      tables
        .from(Sale)
        .columns((c) => [c.money('minor').storedAs({ minorUnits: 2 }).searchable(), c.number('price').filterable()]),
    );
    expect(await read.keys({ search: '9.99' })).toEqual([1]);
    expect(await read.keys({ filters: { price: { eq: 19.991 } } })).toEqual([]);
    expect(await read.keys({ filters: { price: { between: [19.991, 25.024] } } })).toEqual([2]);
  });

  it('gives a key that is an object as it is stored, and finds its row by that', async () => {
    const table = tables.from(Shop).rowActions((a) => [a.mutation('name', { run: ({ record }) => record.code.text })]);
    const api = initTRPC.context().create().router(tables.mount({ table })).createCaller({ em: database.fork() });
    expect((await api.tableActions.table.name({ key: 'a' })).result).toBe('a');
  });

  it("does not widen a developer's condition to every number that counts as true", async () => {
    const table = tables.from(Shop).columns((c) => [c.boolean('open').filterable()]);
    expect(await reader(database.fork(), table).keys({ filters: { open: { eq: true } } })).toEqual(['a', 'b']);
    expect(await reader(database.fork(), table.where({ open: true })).keys()).toEqual(['a']);
  });

  it.each([
    [(c) => c.text('secret').filterable(), /"secret".*cannot find a given value.*Map the column/],
    [(c) => c.text('reversed').searchable(), /"reversed".*cannot look into its text/],
    [(c) => c.number('squared').summarize('sum'), /"squared".*cannot add its values/],
    [(c) => c.number('negated').sortable(), /"negated".*cannot put its values in order/],
    [(c) => c.number('huge'), /"huge" holds an integer that a JavaScript number would round.*bigint/],
  ])('refuses what it cannot do rightly: %#', async (column, message) => {
    await expect(shops((c) => [column(c)]).rows()).rejects.toThrow(message);
  });

  it('offers only whole values where it cannot look into the text', async () => {
    const { table } = await shops((c) => [c.text('reversed').filterable()]).page();
    expect(table.filters[0].operators).toEqual(['eq', 'ne', 'in', 'notIn', 'isNull']);
  });

  it('learns of a table that is made after the first request, and of the NULLs that its entity denies', async () => {
    await em.execute('create table late (id integer primary key, amount numeric(9,3))');
    await em.execute('insert into late values (1, null), (2, 1.5), (3, 0.5)');
    const read = reader(
      database.fork(),
      tables.from(Late).columns((c) => [c.number('amount').sortable()]),
    );
    expect(await read.cells('amount')).toEqual([null, '1.500', '0.500']);
    expect(await read.walk({ sort: [{ id: 'amount' }] })).toEqual([3, 2, 1]);
  });
});

describe('a row whose entity is not found', () => {
  const Row = defineEntity({ name: 'Row', tableName: 'lost', properties: { id: p.string().primary() } });
  const rows = tables.from(Row).columns((c) => [c.computed('own', { value: (row) => row.id })]);

  it('is an error', async () => {
    const database = await openDatabase('sqlite', {
      entities: [Row],
      statements: ['create table lost (id text primary key)', "insert into lost values ('a'), (null)"],
    });
    await expect(reader(database.fork(), rows).rows()).rejects.toThrow(/A row of Row cannot be loaded by its key/);
    await database.close();
  });

  it('is left out if it was deleted in between', async () => {
    let connection: { exec(sql: string): void } | undefined;
    const database = await openDatabase('sqlite', {
      entities: [Row],
      statements: ['create table lost (id text primary key)', "insert into lost values ('a'), ('b')"],
      onQuery: (sql) => {
        if (sql.includes('rowcall_k0')) connection?.exec("delete from lost where id = 'a'");
        return sql;
      },
    });
    connection = await database.fork().getConnection().getNativeClient();
    expect(await reader(database.fork(), rows).cells('own')).toEqual(['b']);
    await database.close();
  });
});

describe.each(databases)('a required relation without a constraint, on %s', (name) => {
  const Maker = defineEntity({ name: 'Maker', properties: { id: p.integer().primary(), name: p.string() } });
  const Part = defineEntity({
    name: 'Part',
    properties: { id: p.integer().primary(), maker: () => p.manyToOne(Maker) },
  });

  it('keeps the rows that point at nothing', async () => {
    const database = await openDatabase(name, {
      entities: [Maker, Part],
      statements: [
        'create table maker (id integer primary key, name varchar(9) not null)',
        'create table part (id integer primary key, maker_id integer not null)',
        "insert into maker values (1, 'b'), (2, 'a')",
        'insert into part values (1, 1), (2, 7), (3, 2), (4, 1), (5, 2)',
      ],
    });
    const read = reader(
      database.fork(),
      tables.from(Part).columns((c) => [c.text('maker.name').sortable().filterable()]),
    );
    const sort = [{ id: 'maker.name' }];
    expect(await read.walk({ sort })).toEqual([3, 5, 1, 4, 2]);
    expect(await read.keys({ sort, page: 5, pageSize: 1 })).toEqual([2]);
    expect(await read.keys({ filters: { 'maker.name': { ne: 'a' } } })).toEqual([1, 2, 4]);
    // A page far past the end is the last one, and is read from the end.
    expect(await read.keys({ sort, page: 100_000, pageSize: 1 })).toEqual([2]);
    await database.close();
  });
});

describe.each(databases.filter((name) => name !== 'sqlite'))('a key that is a Date, on %s', (name) => {
  const Tick = defineEntity({ name: 'Tick', properties: { at: p.datetime().length(6).primary() } });

  it('does not find a row that has come into its millisecond since', async () => {
    const database = await openDatabase(name, { entities: [Tick] });
    const add = (digits) => database.fork().execute(`insert into tick values ('2022-01-01 00:00:00.123${digits}')`);
    const table = tables.from(Tick).rowActions((a) => [a.mutation('touch', { run: () => 'done' })]);
    const api = initTRPC.context().create().router(tables.mount({ table })).createCaller({ em: database.fork() });
    await add(456);
    const [{ _key: key }] = (await api.tables.table()).rows;
    expect(key).toBeInstanceOf(Date);
    expect((await api.tableActions.table.touch({ key })).result).toBe('done');
    await add(111);
    await expect(api.tableActions.table.touch({ key })).rejects.toMatchObject({ code: 'NOT_FOUND' });
    await database.close();
  });
});
