import { defineEntity, p } from '@mikro-orm/core';
import { afterAll, describe, expect, it } from 'vitest';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { reader, tables } from '../../../fixtures/table-reader.ts';
import { withTinyThresholds } from '../../../fixtures/tiny-thresholds.ts';
import { filterKinds } from '../../index.ts';

const Maker = defineEntity({ name: 'Maker', properties: { id: p.integer().primary(), name: p.string() } });
const Part = defineEntity({
  name: 'Part',
  properties: {
    id: p.integer().primary(),
    name: p.string().index(),
    stage: p.enum(['a-new', 'a-used', 'b-new']),
    city: p.string().nullable(),
    size: p.integer().nullable().index(),
    price: p.decimal().precision(8).scale(2),
    madeOn: p.date().nullable(),
    opens: p.time().nullable(),
    seenAt: p.datetime().nullable(),
    active: p.boolean().default(true),
    tags: p.array(),
    maker: () => p.manyToOne(Maker).nullable(),
  },
});

const makers = [
  { id: 1, name: 'acme' },
  { id: 2, name: 'bolt' },
];
const records = [
  [1, 'web', 'a-new', 'Zürich', 10, '1.50', '2020-03-01', '08:15:00', ['Red'], makers[0]],
  [2, "o'db", 'a-used', 'Bern', -11, '2.25', '2024-03-01', '09:00:00', ['red', 'blue'], makers[1]],
  [3, 'none', 'b-new', null, null, '9.00', null, null, [], null],
].map(([id, name, stage, city, size, price, madeOn, opens, tags, maker]) => ({
  ...{ id, name, stage, city, size, price, madeOn, opens, tags, maker },
  ...{ seenAt: new Date(0), active: true },
}));

const comparing = (operators, sql, text) => ({ name: 'own', compare: { operators, sql, text } });
const family = { name: 'family', sql: (operand) => `substr(${operand}, 1, 1)`, text: (operand) => operand.slice(0, 1) };
const near = comparing(
  ['eq'],
  ({ column, value }) => `abs(${column}-${value}) <= 1`,
  ({ column, value }) => Math.abs(column - value) <= 1,
);
const magnitude = comparing(
  ['gte'],
  ({ column, value }) => `abs(${column}) >= ${value}`,
  ({ column, value }) => Math.abs(column) >= Number(value),
);
const samePart = (from, length) =>
  comparing(
    ['eq'],
    ({ column, value }) => `substr(${column}, ${from + 1}, ${length}) = substr(${value}, ${from + 1}, ${length})`,
    ({ column, value }) => column.slice(from, from + length) === value.slice(from, from + length),
  );
/** The typed text starts with the cell. For the cell "none" its SQL is NULL. */
const prefix = comparing(
  ['eq', 'contains'],
  ({ column, value }) => `substr(${value}, 1, length(${column})) = nullif(${column}, 'none')`,
  ({ column, value }) => column !== 'none' && value.startsWith(column),
);
const always = comparing(
  ['eq'],
  () => '1 = 1',
  () => true,
);

const define = (from) =>
  tables
    .from(from)
    .columns((c) => [
      c.text('name').searchable({ transformers: [prefix] }),
      c.enum('stage', { 'a-new': 'Première', 'a-used': 'Used', 'b-new': 'Other' }).searchable({ unaccent: true }),
    ])
    .filters((f) => [
      f.enum('stage', { transformers: [family] }),
      f.list('tags', { lower: true }),
      f.list('tags', { name: 'initial', transformers: [samePart(0, 1)] }),
      f.text('city', { unaccent: true, faceted: true }),
      f.text('name', { lower: true, transformers: [prefix] }),
      f.text('name', { name: 'bare', transformers: [prefix] }),
      f.text('maker.name', { name: 'maker', transformers: [prefix] }),
      f.number('size', { transformers: [near, magnitude] }),
      f.number('size', { name: 'any', transformers: [always], faceted: true }),
      f.number('price', { transformers: [near] }),
      f.date('madeOn', { transformers: [samePart(5, 5)] }),
      f.time('opens', { transformers: [samePart(0, 2)] }),
    ]);

describe.each([...databases, 'array'])('transformers on %s', async (name) => {
  const database = name === 'array' ? undefined : await openDatabase(name, { entities: [Maker, Part] });
  afterAll(() => database?.close());
  await database?.fork().insertMany(Maker, makers);
  await database?.fork().insertMany(
    Part,
    records.map((record) => ({ ...record, maker: record.maker?.id ?? null })),
  );
  const planned = database && withTinyThresholds(Part, database.fork, { manyRows: 0, takes: () => true });
  const readers = (database ? [Part, planned] : [records]).map((from) => reader(database?.fork(), define(from)));
  const [read] = readers;

  it.each([
    [{ stage: { eq: 'a-new' } }, [1, 2]],
    [{ tags: { in: ['RED'] } }, [1, 2]],
    [{ tags: { all: ['RED', 'Blue'] } }, [2]],
    [{ initial: { in: ['rose'] } }, [2]],
    [{ name: { eq: 'WEB-01' } }, [1]],
    [{ bare: { in: ['WEB', "o'db'); --\\?", 'none'] } }, [2]],
    [{ bare: { in: [] } }, []],
    [{ bare: { startsWith: 'WE' } }, [1]],
    [{ maker: { eq: 'bolt ltd' } }, [2]],
    [{ size: { eq: 10.5 } }, [1]],
    [{ size: { in: [-12, 500] } }, [2]],
    [{ size: { between: [11, 20] } }, [2]],
    [{ any: { eq: 0 } }, [1, 2]],
    [{ price: { eq: '3.1' } }, [2]],
    [{ madeOn: { eq: '1999-03-01' } }, [1, 2]],
    [{ madeOn: { gt: '2021-01-01' } }, [2]],
    [{ opens: { eq: '08:59' } }, [1]],
  ])('%j finds %j, and its opposite the rest', async (filters, expected) => {
    for (const { keys, totals } of readers) {
      expect(await keys({ filters })).toEqual(expected);
      expect(await keys({ filters: { not: filters } })).toEqual([1, 2, 3].filter((key) => !expected.includes(key)));
      expect((await totals({ filters })).filtered).toBe(expected.length);
    }
  });

  it('reach the search, and an enum’s labels', async () => {
    expect(await read.keys({ search: 'web-01' })).toEqual([1]);
    expect(await read.keys({ search: 'premiere' })).toEqual([1]);
  });

  it('count for each option the rows that ticking it finds', async () => {
    const counts = async (filter) =>
      Object.fromEntries((await read.facets(filter)).map((one) => [one.value, one.count]));
    expect(await counts('stage')).toEqual({ 'a-new': 2, 'a-used': 2, 'b-new': 1 });
    expect(await counts('tags')).toEqual({ Red: 2, red: 2, blue: 1 });
    expect(await counts('any')).toEqual({ 10: 2, '-11': 2 });
  });

  it('reach the search of options', async () => {
    expect(await read.facets('city', { optionSearch: 'zur' })).toMatchObject([{ value: 'Zürich', count: 1 }]);
  });

  it('are refused without the function that this source needs', async () => {
    const half = { name: 'half', compare: { operators: ['eq'] } };
    const table = tables.from(database ? Part : records).filters((f) => [f.number('size', { transformers: [half] })]);
    await expect(reader(database?.fork(), table).keys({ filters: { size: { eq: 1 } } })).rejects.toThrow(
      database ? 'no "compare.sql" function' : 'no "compare.text" function',
    );
  });
});

describe('a transformer that cannot apply', () => {
  const open = (filter, base = tables, from = records) =>
    reader(
      undefined,
      base.from(from).filters((f) => [filter(f)]),
    ).keys();
  const where = () => ({});

  it.each([
    [(f) => f.number('size', { transformers: [family] }), '"family" cannot apply to a number filter'],
    [(f) => f.dateTime('seenAt', { trim: true }), '"trim" cannot apply to a dateTime filter'],
    [(f) => f.boolean('active', { lower: true }), '"lower" cannot apply to a boolean filter'],
    [(f) => f.relation('maker', { unaccent: true }), 'filter of related rows, because it changes text'],
    [(f) => f.relation('maker', { transformers: [near] }), 'Filter one of their fields'],
    [(f) => f.dateTime('seenAt', { transformers: [near] }), 'cannot compare these dateTime values'],
    [(f) => f.callback('own', { type: 'text', where, trim: true }), 'writes its own condition'],
    [(f) => f.text('name', { transformers: [magnitude] }), 'would never be asked'],
    [(f) => f.number('size', { transformers: [near, always] }), 'decides the same operator'],
  ])('is refused: %#', (filter, message) => expect(open(filter)).rejects.toThrow(message));

  it('is refused by a source of one’s own, which would ignore it', async () => {
    const source = { key: ['id'], describe: () => ({ type: 'integer' }), page: async () => [], count: async () => 0 };
    await expect(open((f) => f.number('size', { transformers: [near] }), tables, source)).rejects.toThrow(
      'a source of your own',
    );
  });

  it('does not break the filters without text that a broad extension also reaches', async () => {
    const all = tables.extendFilters(filterKinds.filter, { build: (filter) => ({ ...filter, unaccent: true }) });
    expect(await open((f) => f.number('size'), all)).toHaveLength(3);
    expect(await open((f) => f.callback('own', { type: 'text', where }), all)).toHaveLength(3);
  });
});
