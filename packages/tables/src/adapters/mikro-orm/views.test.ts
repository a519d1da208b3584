import { defineEntity, p, raw } from '@mikro-orm/core';
import { initTRPC } from '@trpc/server';
import { afterAll, describe, expect, it } from 'vitest';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { reader, tables } from '../../../fixtures/table-reader.ts';
import { checkTables } from '../../index.ts';

const Shop = defineEntity({
  name: 'Shop',
  properties: {
    id: p.integer().primary(),
    name: p.string(),
    isClosed: p.boolean(),
    sales: () => p.oneToMany(Sale).mappedBy('shop'),
  },
  filters: { open: { cond: { isClosed: false }, default: true } },
});
const Sale = defineEntity({
  name: 'Sale',
  properties: {
    id: p.integer().primary(),
    shop: () => p.manyToOne(Shop),
    item: p.string().nullable(),
    amount: p.integer(),
  },
});
const grouped =
  'select shop_id, item, cast(sum(amount) as integer) as total from sale where item is not null group by shop_id, item';
/** MikroORM wants a primary key for a view, and refuses one for a virtual entity. */
const properties = (isView) => ({
  shop: () => (isView ? p.manyToOne(Shop).primary() : p.manyToOne(Shop)),
  item: isView ? p.string().primary() : p.string(),
  total: p.integer(),
});
const forms = {
  view: { view: true, expression: grouped },
  'materialized view': { view: { materialized: true }, expression: grouped },
  'virtual entity': { expression: `${grouped} -- by shop and item` },
  'virtual entity from raw()': { expression: () => raw(grouped.replace('is not null', '<> ?'), ["it's ?"]) },
  'virtual entity from a query builder': {
    expression: (em) =>
      em
        .createQueryBuilder(Sale, 's')
        .select(['s.shop', 's.item', raw('cast(sum(amount) as integer) as total')])
        .where({ item: { $ne: 'none' } })
        .groupBy(['s.shop', 's.item']),
  },
};
const views = Object.entries(forms).map(([form, options], index) => ({
  form,
  View: defineEntity({ name: `Takings${index}`, properties: properties(options.view), ...options }),
}));
const byShop = 'select shop_id as id, cast(sum(amount) as integer) as total from sale group by shop_id';
const ShopTotal = defineEntity({
  name: 'ShopTotal',
  view: true,
  expression: byShop,
  properties: { id: p.integer().primary(), total: p.integer() },
});
/** An entity that does not say that its table is a view. */
const Undeclared = defineEntity({ name: 'Undeclared', properties: { id: p.integer().primary(), total: p.integer() } });
const Line = defineEntity({
  name: 'Line',
  expression: 'select shop_id, item, amount from sale',
  properties: { shop: () => p.manyToOne(Shop), item: p.string().nullable(), amount: p.integer() },
});
const Misdeclared = defineEntity({
  name: 'Misdeclared',
  view: true,
  expression: 'select id, amount from sale',
  properties: { id: p.integer(), amount: p.integer().primary() },
});
const numbers = (digits) => `(${[...Array(digits).keys()].map((digit) => `select ${digit} as n`).join(' union all ')})`;
const Many = defineEntity({
  name: 'Many',
  expression: `select 50 * a.n + b.n as id, case when b.n < 25 then 'x' else 'X' end as letter from ${numbers(50)} as a cross join ${numbers(50)} as b`,
  properties: { id: p.integer(), letter: p.string() },
});
const Fetched = defineEntity({ name: 'Fetched', expression: async () => [{ id: 1 }], properties: { id: p.integer() } });

describe.each(databases)('views on %s', async (name) => {
  const mine = views.filter(({ form }) => name === 'postgresql' || form !== 'materialized view');
  const database = await openDatabase(name, {
    entities: [Shop, Sale, ShopTotal, Undeclared, Misdeclared, Line, Many, Fetched, ...mine.map(({ View }) => View)],
  });
  afterAll(database.close);
  const em = database.fork();
  await em.insertMany(
    Shop,
    ['North', 'South', 'Gone'].map((shop, index) => ({ id: index + 1, name: shop, isClosed: index === 2 })),
  );
  const sales = [
    [1, 'tea', 5],
    [1, 'tea', 5],
    [1, 'jam', 3],
    [2, 'tea', 7],
    [2, 'oil', 3],
    [3, 'oil', 9],
    [2, null, 1],
  ];
  await em.insertMany(
    Sale,
    sales.map(([shop, item, amount], index) => ({ id: index + 1, shop, item, amount })),
  );
  if (name === 'postgresql') await em.execute('refresh materialized view takings1');
  await em.execute('drop table undeclared');
  await em.execute(`create view undeclared as ${byShop}`);
  const read = (table) => reader(database.fork(), table);
  const columns = (c) => [
    c.text('shop.name').sortable().searchable(),
    c.text('item').sortable().searchable().filterable(),
    c.number('total').sortable().filterable().summarize('sum'),
  ];

  describe.each(mine)('a $form with a key', ({ View }) => {
    const table = tables
      .from(View)
      .key('shop', 'item')
      .columns(columns)
      .filters((f) => [f.relation('shop')]);
    const byTotal = [
      [1, 'jam'],
      [2, 'oil'],
      [2, 'tea'],
      [1, 'tea'],
    ];

    it('is sorted, searched, filtered, counted and summed, without the rows that an entity filter hides', async () => {
      const takings = read(table);
      const sort = [{ id: 'total' }];
      expect(await takings.keys({ sort })).toEqual(byTotal);
      expect(await takings.walk({ sort })).toEqual(byTotal);
      expect((await takings.all({ sort })).map((row) => row._key)).toEqual(byTotal);
      expect(await takings.keys({ search: 'south TEA' })).toEqual([[2, 'tea']]);
      expect(await takings.totals({ filters: { total: { gt: 3 } } })).toEqual({
        total: 4,
        filtered: 2,
        summaries: { total: { sum: 17 } },
      });
      expect(await takings.facets('shop', { search: 'jam' })).toEqual([{ value: 1, label: 'North', count: 1 }]);
    });

    it("takes conditions in the ORM's language, also through relations", async () => {
      expect(await read(table.where({ item: { $like: 'j%' } })).keys()).toEqual([[1, 'jam']]);
      expect(await read(table.where({ shop: { name: { $like: 'S%' } } })).keys()).toEqual([
        [2, 'oil'],
        [2, 'tea'],
      ]);
    });

    it('has lists, and entities for callbacks', async () => {
      const more = table.columns((c) => [
        c.list('shop.sales.amount'),
        c.computed('title', (row) => `${row.shop.name} ${row.item}`),
      ]);
      const rows = await read(more).rows({ search: 'north' });
      expect(rows.map((row) => [row.title, row._shop_sales_amount])).toEqual([
        ['North jam', [5, 5, 3]],
        ['North tea', [5, 5, 3]],
      ]);
    });

    it('runs actions on its rows', async () => {
      const { actions } = read(
        table
          .rowActions((a) => [a.mutation('one', { run: ({ record }) => record.total })])
          .batchActions((a) => [a.mutation('many', { run: ({ records }) => records.map((record) => record.total) })]),
      );
      expect((await actions.one({ key: [2, 'tea'] })).result).toBe(7);
      await expect(actions.one({ key: [3, 'oil'] })).rejects.toThrow('no such row');
      expect(await actions.many({ selection: { matching: { search: 'tea' }, expectedCount: 2 } })).toEqual({
        affected: 2,
        skipped: 0,
        result: [10, 7],
      });
    });
  });

  it('takes another key than the one that a view declares', async () => {
    const byTotal = tables
      .from(ShopTotal)
      .key('total')
      .columns((c) => [c.computed('shop', (row) => row.id)]);
    expect(await read(byTotal).rows()).toEqual([
      { _key: 9, shop: 3 },
      { _key: 11, shop: 2 },
      { _key: 13, shop: 1 },
    ]);
    const misdeclared = tables.from(Misdeclared).key('id');
    expect(await read(misdeclared).walk()).toEqual([1, 2, 3, 4, 5, 6, 7]);
    await expect(read(misdeclared.columns((c) => [c.computed('own', (row) => row.id)])).rows()).rejects.toThrow(
      'takes two rows of Misdeclared for one entity',
    );
  });

  const lockable = [
    ['a view with groups', tables.from(ShopTotal), 1],
    ['a view that is mapped as a table', tables.from(Undeclared), 1],
    ['a virtual entity', tables.from(views[2].View).key('shop', 'item'), [1, 'jam']],
  ];
  it.each(lockable)('lets actions on a row of %s take turns', async (_, table, key) => {
    const raise = table.rowActions((a) => [
      a.mutation('raise', {
        async run({ record, em: inner }) {
          // Without a lock, the other action would read the same total in the meantime.
          await new Promise((resolve) => setTimeout(resolve, 100));
          await inner.execute('update sale set amount = amount + 1 where id = 3');
          return record.total;
        },
      }),
    ]);
    try {
      const [first, second] = await Promise.all([1, 2].map(() => read(raise).actions.raise({ key })));
      expect(Math.abs(first.result - second.result)).toBe(1);
    } finally {
      await em.nativeUpdate(Sale, 3, { amount: 3 }, { filters: false });
    }
  });

  it.runIf(name !== 'sqlite')('locks the rows behind a plain view against other writers', async () => {
    const wait = name === 'mariadb' ? 'wait 0' : 'nowait';
    const tryLock = (key) =>
      database
        .fork()
        .execute(`select 1 from sale where id = ${key} for update ${wait}`)
        .then(
          () => 'free',
          () => 'locked',
        );
    const table = tables
      .from(Misdeclared)
      .key('id')
      .rowActions((a) => [a.mutation('probe', { run: () => Promise.all([3, 4].map(tryLock)) })]);
    expect((await read(table).actions.probe({ key: 3 })).result).toEqual(['locked', 'free']);
  });

  describe('a key that does not identify a row', () => {
    const shared = tables.from(views[0].View).key('item').columns(columns);

    it('is refused in pages, exports and actions, even if the other row is outside the scope', async () => {
      const table = read(shared.where({ shop: 1 }).rowActions((a) => [a.mutation('one', { run: () => 1 })]));
      const message = 'The key of Takings0 (item) is the same in several rows';
      await expect(table.rows()).rejects.toThrow(message);
      await expect(table.all()).rejects.toThrow(message);
      await expect(table.actions.one({ key: 'tea' })).rejects.toThrow(message);
    });

    it("lets no row pass for another in a condition of the ORM's", async () => {
      const { summaries } = await read(shared.where({ shop: { name: { $like: 'N%' } } })).totals();
      expect(summaries).toEqual({ total: { sum: 13 } });
    });

    it('is refused if it is NULL in a row that a cursor would never reach', async () => {
      const table = read(
        tables
          .from(Line)
          .key('item', 'amount')
          .columns((c) => [c.text('item').searchable()]),
      );
      await expect(table.rows({ search: 'jam' })).rejects.toThrow('The key of Line (item, amount) is NULL in some row');
    });

    it('is refused if it is no column, or not the primary key that the entity has', async () => {
      await expect(read(tables.from(Line).key('colour')).rows()).rejects.toThrow(
        'key() names "colour", which is no plain column of Line',
      );
      await expect(read(tables.from(Sale).key('item')).rows()).rejects.toThrow('Sale is a table, whose key is id');
    });
  });

  describe('a view without a key', () => {
    const lines = tables
      .from(Line)
      .columns((c) => [
        c.text('shop.name').sortable(),
        c.text('item').searchable().filterable(),
        c.number('amount').sortable().summarize('sum'),
        c.count('shop.sales'),
      ]);
    const cells = (rows) => rows.map((row) => `${row._key} ${row._shop_name} ${row.item} ${row.amount}`);

    it('pages by number, and keeps rows that are alike', async () => {
      const table = read(lines);
      const sort = [{ id: 'amount', desc: true }];
      const pages = await Promise.all([1, 2, 9].map((page) => table.page({ sort, page, pageSize: 2 })));
      const all = [
        '1 South tea 7',
        '2 North tea 5',
        '3 North tea 5',
        '4 South oil 3',
        '5 North jam 3',
        '6 South null 1',
      ];
      expect(cells(pages.flatMap(({ rows }) => rows))).toEqual(all);
      expect(cells(await table.all({ sort }))).toEqual(all);
      expect(pages[0]).toMatchObject({ nextCursor: null, count: { value: 6 }, table: { settings: { hasKey: false } } });
      expect(await table.totals({ search: 'tea' })).toEqual({
        total: 6,
        filtered: 3,
        summaries: { amount: { sum: 17 } },
      });
      expect((await table.facets('item'))[0]).toEqual({ value: 'tea', label: 'tea', count: 3 });
      expect(await read(lines.where({ shop: { name: { $like: 'S%' } } })).cells('amount')).toEqual([3, 7, 1]);
    });

    it('orders by what it shows before what it does not', async () => {
      expect(await read(tables.from(Line).columns((c) => [c.number('amount')])).cells('amount')).toEqual([
        1, 3, 3, 5, 5, 7,
      ]);
    });

    it('runs global actions', async () => {
      const { actions } = read(lines.globalActions((a) => [a.mutation('ping', { run: () => 'pong' })]));
      expect((await actions.ping({})).result).toBe('pong');
    });

    it.each([
      ['has no cursors', lines, { cursor: 'x' }],
      ['the row action "go"', lines.rowActions((a) => [a.mutation('go', { run: () => 1 })])],
      ['the batch action "go"', lines.batchActions((a) => [a.mutation('go', { run: () => 1 })])],
      ['rows cannot be selected', lines.checkboxes()],
      ['cannot get the whole entity', lines.columns((c) => [c.computed('all', () => 1)])],
      ['cannot list "shop.sales.item"', lines.columns((c) => [c.list('shop.sales.item')])],
      ['cannot count its options', lines.filters((f) => [f.list('shop.sales.item')])],
    ])('says what it cannot do, and the remedy: %s', async (what, table, input = {}) => {
      await expect(read(table).rows(input)).rejects.toThrow(new RegExp(`no key.*${what}.*\\.key\\(\\)`));
    });
  });

  it.each([
    ['with', ['id']],
    ['without', undefined],
  ])('exports more rows than a chunk holds, %s a key', async (_, key) => {
    const table = tables.from(Many).columns((c) => [c.number('id'), c.text('letter').sortable()]);
    const rows = await read(key ? table.key(...key) : table).all({ sort: [{ id: 'letter' }] });
    expect(rows.map((row) => row.id).sort((a, b) => a - b)).toEqual([...Array(2500).keys()]);
  });

  it('passes the check of all tables, which finds a key that is NULL', async () => {
    const check = (mounted) =>
      checkTables({
        router: initTRPC.create().router(tables.mount(mounted)),
        createContext: () => ({ em: database.fork() }),
      });
    const keyless = tables
      .from(views[2].View)
      .columns((c) => [...columns(c), c.concat('title', ['shop.name', 'item']).sortable().searchable()]);
    const keyed = keyless.key('shop', 'item').rowActions((a) => [a.mutation('go', { run: () => 1 })]);
    expect(await check({ keyless, keyed })).toMatchObject({ warnings: [] });
    await expect(check({ lines: tables.from(Line).key('item') })).rejects.toThrow('is NULL in some row');
  });

  it('refuses a virtual entity that gives rows in place of SQL', async () => {
    await expect(read(tables.from(Fetched).key('id')).rows()).rejects.toThrow('gives rows, not SQL');
  });
});

const eventProperties = () => ({
  at: p.datetime(3),
  price: p.decimal().scale(2),
  views: p.bigint(),
  day: p.date(),
  isOn: p.boolean(),
  meta: p.json(),
  tags: p.array(),
});
const Event = defineEntity({ name: 'Event', properties: { id: p.integer().primary(), ...eventProperties() } });
const Logged = defineEntity({ name: 'Logged', expression: 'select * from event', properties: eventProperties() });

describe.each(databases)('the types in a virtual entity on %s', async (name) => {
  const database = await openDatabase(name, { entities: [Event, Logged] });
  afterAll(database.close);
  const em = database.fork();
  const events = [1, 2].map((n) => ({
    at: new Date(1e12 + n),
    price: `${n}.50`,
    views: 2n ** 60n + BigInt(n),
    day: `2024-01-0${n}`,
    isOn: n === 1,
    meta: { n },
    tags: ['a'],
  }));
  for (const [index, event] of events.entries()) em.create(Event, { id: index + 1, ...event });
  await em.flush();

  it.each(['at', 'price', 'views', 'day'])('can be its key: %s', async (key) => {
    const table = reader(
      database.fork(),
      tables
        .from(Logged)
        .key(key)
        .rowActions((a) => [a.mutation('get', { run: ({ record }) => ({ ...record }) })]),
    );
    expect(await table.walk()).toEqual(events.map((event) => event[key]));
    expect((await table.actions.get({ key: events[1][key] })).result).toMatchObject({
      at: events[1].at,
      views: events[1].views,
      meta: { n: 2 },
    });
  });

  it('all end the order of one without a key', async () => {
    const table = tables.from(Logged).columns((c) => [c.list('tags'), c.data('meta')]);
    expect(await reader(database.fork(), table).cells('meta')).toEqual([{ n: 1 }, { n: 2 }]);
  });
});
