import { afterAll, describe, expect, it } from 'vitest';
import { Item, openStore } from '../../../fixtures/conformance-store.ts';
import { databases } from '../../../fixtures/databases.ts';
import { t, tables } from '../../../fixtures/tasks.ts';
import { checkTables, createExportHandler, tableCaller } from '../../index.ts';
import { encodeExportScope, encodeTableState } from '../../protocol/index.ts';
import { itemsOf } from '../../testing/conformance/datasets.ts';

const ann = { id: 1, name: 'Ann', team: null };
const records = itemsOf([
  { name: 'a', status: 'live', stock: 1, price: '1.50', at: new Date('2024-01-31T23:30Z'), owner: ann },
  { name: 'b', status: 'live', stock: 3, price: '2.50', at: new Date('2024-02-10T00:00Z'), owner: ann },
  { name: 'c', status: 'live', stock: 20, at: new Date('2024-02-11T00:00Z') },
  { name: 'd', status: 'draft', stock: 99, at: new Date('2024-03-01T00:00Z') },
  { name: 'e' },
  { name: 'f', status: 'live', stock: 5000, tenant: 'globex' },
]);

const define = (from) =>
  tables
    .from(from)
    .columns((c) => [
      c.text('name').filterable(),
      c.enum('status', { live: 'Live', draft: 'Draft' }).filterable().groupable(),
      c
        .number('stock')
        .filterable()
        .groupable({ buckets: [10] })
        .summarize('avg'),
      c
        .money('price')
        .filterable()
        .groupable()
        .summarize('sum')
        .visible((ctx) => !ctx.isGuest),
      c.dateTime('at').filterable().groupable(),
      c.text('owner.name').groupable().fallback('Nobody').uppercase(),
    ])
    .where({ tenant: 'acme' })
    .batchActions((a) => [a.mutation('name', { run: ({ records }) => records.map(({ name }) => name).join('') })]);

const [live, february] = [
  { id: 'status', key: 'live' },
  { id: 'at', bucket: 'month', key: '2024-02-01' },
];

describe.each(['array', ...databases])('on %s', async (name) => {
  const store = await openStore(name);
  afterAll(store.close);
  const { from } = await store.load({ name: 'items', key: ['id'], records });
  const router = t.router(tables.mount({ items: define(from) }));
  const context = (more = {}) => ({ em: store.fork?.(), ...more });
  const api = (more?) => router.createCaller(context(more));
  const route = createExportHandler({ router, createContext: () => context() });
  const download = async (state, scope) => {
    const response = await route(
      new Request(`http://localhost/export/items.csv?${encodeTableState(state)}&${encodeExportScope(scope)}`),
    );
    return (await response.text()).replace('\ufeff', '').trim().split('\r\n');
  };

  it('labels a group as its cells read', async () => {
    const labels = async (by) =>
      (await api().tableGroups.items({ by })).groups.map(({ key, label, cell }) => [key, label, cell]);
    expect(await labels({ id: 'owner.name' })).toEqual([
      ['Ann', 'ANN', 'ANN'],
      [null, 'NOBODY', 'NOBODY'],
    ]);
    expect((await labels({ id: 'at', bucket: 'quarter' }))[0]).toEqual(['2024-01-01', '2024 Q1', undefined]);
    expect((await labels({ id: 'price', bucket: 0.5 }))[0]).toEqual(['1.50', '1.5 to under 2', undefined]);
  });

  it('keeps a column from a caller who may not see it', async () => {
    const guest = api({ isGuest: true });
    expect((await guest.tableGroups.items({ by: { id: 'status' } })).groups[0].summaries).toEqual({
      stock: { avg: 99 },
    });
    await expect(guest.tableGroups.items({ by: { id: 'price' } })).rejects.toThrow('no groupable column "price"');
    await expect(guest.tableGroups.items({ by: { id: 'status' }, sort: [{ id: 'price.sum' }] })).rejects.toThrow(
      'cannot be sorted by "price.sum"',
    );
    await expect(guest.tables.items({ within: [{ id: 'price', key: '1.50' }] })).rejects.toThrow('within[0].id');
  });

  it("counts totals and a facet's options within a group", async () => {
    expect(await api().tableTotals.items({ within: [february] })).toMatchObject({ total: 5, filtered: 2 });
    const { options } = await api().tableFacets.items({
      filter: 'status',
      within: [live],
      filters: { status: { eq: 'draft' } },
    });
    expect(options.map(({ value, count }) => [value, count])).toEqual([
      ['live', 3],
      ['draft', 0],
    ]);
  });

  it.each([
    ['abc', { matching: { within: [live] } }],
    ['abc', { matching: { within: [february], timeZone: 'Europe/Paris' } }],
    ['bcd', { matching: {}, groups: [[february], [{ id: 'status', key: 'draft' }]] }],
    ['ae', { matching: {}, groups: [[live]], exceptGroups: [[live, february]], also: [5, 6] }],
    ['bde', { matching: {}, groups: [[], [live, february]], exceptGroups: [[live]], except: [3] }],
    ['b', { matching: { filters: { stock: { lt: 9 } } }, groups: [], also: [2, 3] }],
  ])('selects and exports the rows %s by their groups', async (names, { matching, ...choice }) => {
    const selection = { matching, ...choice, expectedCount: names.length };
    expect((await api().tableActions.items.name({ selection })).result).toBe(names);
    expect((await download(matching, { ...choice, columns: ['name'] })).join('')).toBe(`Name${names}`);
  });

  it('exports the figures of every level, each group before its subgroups', async () => {
    const state = {
      groupBy: [{ id: 'status' }, { id: 'at', bucket: 'month' }],
      groupSort: [{ id: 'stock.avg', desc: true }],
    };
    expect(await download(state, { rows: 'groups', labels: { Count: 'Nombre' } })).toEqual([
      'Level,Status,At (month),Nombre,Stock (Average),Price (Sum)',
      '1,Draft,,1,99,0.00',
      '2,Draft,2024-03-01,1,99,0.00',
      '1,Live,,3,8,4.00',
      '2,Live,2024-02-01,2,11.5,2.50',
      '2,Live,2024-01-01,1,1,1.50',
      '1,,,1,,0.00',
      '2,,,1,,0.00',
    ]);
    expect((await download({}, { rows: 'groups' }))[0]).toContain('needs at least one level');
  });

  it('counts a histogram under the other filters, in bars that their ranges find', async () => {
    for (const filter of ['stock', 'at', 'price']) {
      const request = { timeZone: 'Europe/Paris', filters: { name: { ne: 'b' } } };
      const { histogram } = await api().tableFacets.items({
        ...request,
        filter,
        histogram: true,
        filters: { ...request.filters, [filter]: { isNull: true } },
      });
      expect(histogram.length).toBeLessThanOrEqual(48);
      expect(histogram.reduce((sum, { count }) => sum + count, 0)).toBe(filter === 'price' ? 1 : 3);
      for (const { from, to, count } of histogram) {
        const found = await api().tableTotals.items({
          ...request,
          filters: { ...request.filters, [filter]: { between: [from, to] } },
        });
        expect(found.filtered).toBe(count);
      }
    }
    expect(await api().tableFacets.items({ filter: 'stock', histogram: true, filters: { name: { eq: 'e' } } })).toEqual(
      { options: [], histogram: [] },
    );
  });

  it.skipIf(name === 'array')('opens the groups of SQL that gives another type of number than it says', async () => {
    const items = tables
      .from(Item)
      .columns((c) => [
        c.computed('third', { sql: ({ stock }) => `${stock} / 3.0`, type: 'float' }).groupable(),
        c.computed('double', { sql: ({ stock }) => `${stock} * sqrt(0.25e0)`, type: 'decimal' }).groupable(),
      ]);
    const own = t.router(tables.mount({ items })).createCaller(context());
    for (const by of [{ id: 'third' }, { id: 'third', bucket: 0.0001 }, { id: 'double', bucket: 0.1 }])
      for (const { key, count } of (await own.tableGroups.items({ by })).groups)
        expect((await own.tableTotals.items({ within: [{ ...by, key }] })).filtered).toBe(count);
  });

  it.skipIf(name === 'array')('groups by a column of SQL, and advises an index that covers the groups', async () => {
    const items = tables
      .from(Item)
      .columns((c) => [
        c.computed('doubled', { sql: ({ stock }) => `${stock} * 2`, type: 'integer' }).groupable(),
        c.text('owner.name').groupable(),
        c.number('stock').summarize('avg'),
      ]);
    const own = t.router(tables.mount({ items }));
    const { groups } = await own.createCaller(context()).tableGroups.items({ by: { id: 'doubled', bucket: 100 } });
    expect(groups.map(({ key, count }) => [key, count])).toEqual([
      [0, 3],
      [100, 1],
      [10_000, 1],
      [null, 1],
    ]);
    const { indexes, statements } = await tableCaller(own.tables.items, context()).explain({
      groupBy: [{ id: 'owner.name' }],
    });
    expect(indexes[0].replace(/["`]/g, '')).toMatch(/item \(owner_id, stock\)/);
    expect(statements.at(-1).sql).toContain('group by');
    await checkTables({ router: own, createContext: context });
  });
});

it('opens the groups of odd values in an array', async () => {
  const odd = [
    { id: 1, n: 1, day: '2021-02-28T10:00Z', at: new Date('0001-01-01T12:00Z') },
    { id: 2, n: Number.POSITIVE_INFINITY, day: '2021-03-01', at: null },
  ];
  const items = tables
    .from(odd)
    .columns((c) => [c.number('n').groupable().filterable(), c.date('day').groupable(), c.dateTime('at').filterable()]);
  const api = t.router(tables.mount({ items })).createCaller({});
  for (const [by, keys] of [
    [{ id: 'n' }, [1, Number.POSITIVE_INFINITY]],
    [{ id: 'day', bucket: 'month' }, ['2021-02-01', '2021-03-01']],
  ]) {
    expect((await api.tableGroups.items({ by })).groups.map(({ key }) => key)).toEqual(keys);
    for (const key of keys) expect((await api.tableTotals.items({ within: [{ ...by, key }] })).filtered).toBe(1);
  }
  expect((await api.tableFacets.items({ filter: 'n', histogram: true })).histogram).toEqual([
    { from: 1, to: 1, count: 1 },
  ]);
  expect((await api.tableTotals.items({ filters: { at: { eq: '0001-01-01' } } })).filtered).toBe(1);
});

describe('what is refused', () => {
  const api = t.router(tables.mount({ items: define(records) })).createCaller({});
  const by = { id: 'status' };

  it.each([
    [{}, 'by: { id, bucket? } is expected'],
    [{ by: { id: 'name' } }, 'by.id: there is no groupable column "name"'],
    [{ by: { id: 'at' } }, 'by.bucket: a timestamp needs one of'],
    [{ by: { id: 'at', bucket: 'hour' } }, 'by.bucket: "hour" is not one of'],
    [{ by: { id: 'status', bucket: 'day' } }, 'by.bucket: only a date or a number'],
    ...[0, -1, Number.NaN, Number.POSITIVE_INFINITY, '15', null].map((bucket) => [
      { by: { id: 'stock', bucket } },
      'by.bucket: a width above 0',
    ]),
    [{ by: { id: 'price', bucket: 0.001 } }, 'by.bucket: a width has at most 2 digits'],
    [{ by, within: live }, 'within: a list is expected'],
    [{ by, within: [by] }, 'within[0]: { id, bucket?, key } is expected'],
    [{ by, within: [{ ...february, key: '2024-02-02' }] }, 'within[0].key: the first day of a month'],
    [{ by, within: [{ ...february, key: new Date(0) }] }, 'within[0].key: the first day of a month'],
    [{ by, within: [{ id: 'stock', bucket: 10, key: 5 }] }, 'within[0].key: a multiple of 10'],
    [{ by, within: [{ id: 'stock', key: 'x' }] }, 'within[0].key: a number'],
    [{ by, within: Array(4).fill(live) }, 'within: there are at most 4 levels'],
    [{ by, sort: [{ id: 'stock.sum' }] }, 'sort[0].id: groups cannot be sorted by "stock.sum"'],
    [{ by, pageSize: 501 }, 'pageSize: it is at most 500'],
    [{ by, cursor: 'x' }, 'cursor: there is no such field'],
  ])('%j', async (input, message) => {
    await expect(api.tableGroups.items(input)).rejects.toMatchObject({
      code: 'BAD_REQUEST',
      message: expect.stringContaining(message),
    });
  });

  it('a choice of groups that is no list, which must not come to mean every row', async () => {
    for (const groups of [null, [null], [undefined], {}])
      await expect(
        api.tableActions.items.name({ selection: { matching: {}, groups, expectedCount: 5 } }),
      ).rejects.toThrow('selection.groups');
  });

  it.each([
    [(c) => c.list('labels').groupable(), 'a row can be in only one group'],
    [(c) => c.computed('x', () => 1).groupable(), 'cannot sort, search, filter, group'],
    [(c) => c.dateTime('at').groupable({ buckets: [5] }), 'has a bucket that does not fit'],
  ])('a definition that cannot be grouped', async (column, message) => {
    const items = tables.from(records).columns((c) => [column(c)]);
    await expect(t.router(tables.mount({ items })).createCaller({}).tables.items()).rejects.toThrow(message);
  });

  it('a source without groups', async () => {
    const source = {
      key: ['id'],
      describe: () => ({ type: 'integer', many: false, nullable: false }),
      page: async () => [],
      count: async () => 0,
    };
    const router = t.router(tables.mount({ items: tables.from(source).columns((c) => [c.number('id').groupable()]) }));
    await expect(router.createCaller({}).tableGroups.items({ by: { id: 'id' } })).rejects.toThrow(
      'source cannot group rows',
    );
    await expect(checkTables({ router, createContext: () => ({}) })).rejects.toThrow('no "groups" method');
  });

  it('a stale part of a URL, while a table without groups leaves these parameters to the app', async () => {
    const searchParams = 'groupBy=gone,status,at:hour,at,status&groupSort=x&within=1';
    expect((await api.tables.items({ searchParams })).ignored.map(({ parameter }) => parameter)).toEqual([
      'groupBy=gone',
      'groupBy=at:hour',
      'groupBy=at',
      'groupBy=status',
      'groupSort',
      'within',
    ]);
    const plain = t.router(tables.mount({ items: tables.from(records).columns((c) => [c.text('name')]) }));
    expect((await plain.createCaller({}).tables.items({ searchParams })).ignored).toBeUndefined();
  });
});
