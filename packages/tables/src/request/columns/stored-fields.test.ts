import { defineEntity, p } from '@mikro-orm/core';
import { afterAll, describe, expect, it } from 'vitest';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { reader, tables } from '../../../fixtures/table-reader.ts';

const id = p.integer().primary();
const Genre = defineEntity({ name: 'Genre', properties: { id, Name: p.string() } });
const Person = defineEntity({
  name: 'Person',
  properties: {
    id,
    first: p.string().nullable(),
    last: p.string().nullable(),
    isVip: p.boolean(),
    isErased: p.boolean(),
  },
  filters: { kept: { cond: { isErased: false }, default: true } },
});
const Order = defineEntity({
  name: 'Order',
  properties: {
    id,
    total: p.integer(),
    customer: () => p.manyToOne(Person).nullable(),
    genre: () => p.manyToOne(Genre),
    guests: () => p.manyToMany(Person),
  },
});

const people = [
  ['Zoë', "O'Hara"],
  ['Ada', null],
  ['', 'Brown'],
  [null, null],
  ['Erased', 'Person'],
].map(([first, last], index) => ({
  id: index + 1,
  first,
  last,
  isVip: false,
  isErased: index === 4,
}));
const genre = { id: 7, Name: 'Latin' };
const orders = [1, 2, 3, 4, 5, 1].map((customer, index) => ({
  id: index + 1,
  total: 10 * (index + 1),
  customer,
  genre: 7,
  guests: index === 0 ? [2, 1, 5] : [],
}));
const kept = (key) => (key === 5 ? null : people[key - 1]);
const records = orders.map((order) => ({
  ...order,
  genre,
  customer: kept(order.customer),
  guests: order.guests.toSorted().flatMap((key) => kept(key) ?? []),
}));

describe.each([...databases, 'an array'])('joined fields on %s', async (name) => {
  const database = name === 'an array' ? undefined : await openDatabase(name, { entities: [Genre, Person, Order] });
  afterAll(() => database?.close());
  if (database) {
    const em = database.fork();
    em.create(Genre, genre);
    for (const person of people) em.create(Person, person);
    for (const order of orders) em.create(Order, order);
    await em.flush();
  }
  const read = (columns, filters = () => []) =>
    reader(
      database?.fork(),
      tables
        .from(database ? Order : records)
        .columns(columns)
        .filters(filters),
    );
  const fullName = ['customer.first', 'customer.last'];

  it('are shown, sorted, searched and filtered as one text', async () => {
    const table = read((c) => [c.concat('name', fullName).sortable().searchable().filterable()]);
    expect(await table.cells('name')).toEqual(["Zoë O'Hara", 'Ada', 'Brown', null, null, "Zoë O'Hara"]);
    expect(await table.walk({ sort: [{ id: 'name' }] })).toEqual([2, 3, 1, 6, 4, 5]);
    expect((await table.all({ sort: [{ id: 'name', desc: true }] })).map((row) => row._key)).toEqual([
      6, 1, 3, 2, 5, 4,
    ]);
    expect(await table.keys({ search: `"zoë o'h"` })).toEqual([1, 6]);
    expect(await table.keys({ search: 'erased' })).toEqual([]);
    expect(await table.keys({ filters: { name: { eq: 'brown' } } })).toEqual([3]);
  });

  it('take numbers, paths of different tables, and any separator', async () => {
    const table = read((c) => [c.concat('code', ['genre.Name', 'id', 'customer.last'], 'Code', { separator: "'?\\" })]);
    expect((await table.cells('code')).slice(0, 2)).toEqual(["Latin'?\\1'?\\O'Hara", "Latin'?\\2"]);
  });

  it('make a list through a to-many relation', async () => {
    const table = read((c) => [c.concat('guests', ['guests.first', 'guests.last']).searchable().filterable()]);
    expect((await table.cells('guests')).slice(0, 2)).toEqual([["Zoë O'Hara", 'Ada'], []]);
    expect(await table.keys({ filters: { guests: { in: ["Zoë O'Hara"] } } })).toEqual([1]);
  });

  it("name a relation's options", async () => {
    const optionLabel = ['first', 'last'];
    const table = read(
      () => [],
      (f) => [f.relation('customer', { optionLabel }), f.relation('guests', { optionLabel })],
    );
    expect(await table.facets('customer', { optionSearch: "ë o'" })).toEqual([
      { value: 1, label: "Zoë O'Hara", count: 2 },
    ]);
    expect((await table.facets('guests')).map(({ label }) => label)).toEqual(['Ada', "Zoë O'Hara"]);
  });

  it('do not name options for a caller who may not see one of them', async () => {
    const table = read(
      (c) => [c.text('customer.last').visible(() => false)],
      (f) => [f.relation('customer', { optionLabel: ['first', 'last'] })],
    );
    expect((await table.facets('customer'))[0]).toEqual({ value: 1, label: '1', count: 2 });
  });

  it('are not needed for a label whose name differs in case', async () => {
    expect(
      await read(
        () => [],
        (f) => [f.relation('genre')],
      ).facets('genre'),
    ).toEqual([{ value: 7, label: 'Latin', count: 6 }]);
  });

  it.each([
    [['id', 'guests.first'], '"guests.first" is a list'],
    [['id', 'customer.isVip'], '"customer.isVip" holds boolean values'],
    [[], 'Name at least one path'],
  ])('are refused if they make no text: %j', async (paths, message) => {
    await expect(read((c) => [c.concat('name', paths)]).rows()).rejects.toThrow(message);
  });

  describe.runIf(database)('a SQL column', () => {
    it('reads through relations, and nothing of a hidden row', async () => {
      const table = read((c) => [
        c
          .computed('score', {
            type: 'integer',
            reads: ['total', 'customer.first'],
            sql: ({ total, customer }) => `${total} + cast(sign(length(${customer.first})) as integer)`,
          })
          .sortable()
          .filterable()
          .summarize('sum'),
      ]);
      expect(await table.cells('score')).toEqual([11, 21, 30, null, null, 61]);
      expect(await table.walk({ sort: [{ id: 'score', desc: true }] })).toEqual([6, 3, 2, 1, 5, 4]);
      expect(await table.totals({ filters: { score: { gt: 20 } } })).toMatchObject({
        filtered: 3,
        summaries: { score: { sum: 112 } },
      });
    });

    it('refuses a list', async () => {
      const column = { type: 'text', reads: ['guests.first'], sql: ({ guests }) => guests.first };
      await expect(read((c) => [c.computed('guest', column)]).rows()).rejects.toThrow('"guests.first" is a list');
    });
  });
});
