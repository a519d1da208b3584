// The rows and tables from which release 0.1.0 made the cursors, URLs and views in this folder.
import { defineEntity, p, Type } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import { createExportHandler, createTables, mikroOrmViewStore, ViewEntity } from '@rowcall/tables';
import type { TableInput, TablePage } from '@rowcall/tables/protocol';
import { initTRPC } from '@trpc/server';
import superjson from 'superjson';
import { type DatabaseName, databases, openDatabase } from '../../../surroundings.ts';

/** A cursor holds the stored form of such a value, not the one that the app sees. */
class Cents extends Type<number | null, number | null> {
  override convertToDatabaseValue = (value: number | null) => (value == null ? value : Math.round(value * 100));
  override convertToJSValue = (value: number | null) => (value == null ? value : value / 100);
  override getColumnType = () => 'integer';
}

const named = { id: p.integer().primary(), name: p.string() };
const Country = defineEntity({ name: 'Country', properties: named });
const Tag = defineEntity({ name: 'Tag', properties: named });
const Maker = defineEntity({ name: 'Maker', properties: { ...named, country: () => p.manyToOne(Country).nullable() } });
const Shelf = defineEntity({ name: 'Shelf', embeddable: true, properties: { aisle: p.string().nullable() } });
const Sale = defineEntity({
  name: 'Sale',
  properties: {
    id: p.integer().primary(),
    amount: p.decimal().precision(12).scale(2),
    at: p.datetime().length(3),
    product: () => p.manyToOne(Product),
  },
});
const Product = defineEntity({
  name: 'Product',
  properties: {
    id: p.integer().primary(),
    name: p.string().nullable(),
    code: p.uuid().nullable(),
    stock: p.integer().nullable(),
    views: p.bigint().nullable(),
    price: p.decimal().precision(12).scale(2).nullable(),
    deposit: p.type(Cents).nullable(),
    weight: p.double().nullable(),
    rating: p.float().nullable(),
    active: p.boolean().nullable(),
    status: p.enum(['draft', 'live', 'archived']).nullable(),
    day: p.date().nullable(),
    opens: p.time().nullable(),
    at: p.datetime().length(6).nullable(),
    shelf: () => p.embedded(Shelf),
    maker: () => p.manyToOne(Maker).nullable(),
    tags: () => p.manyToMany(Tag),
    sales: () => p.oneToMany(Sale).mappedBy('product'),
  },
});
const amount = p.integer().nullable();
const Line = defineEntity({
  name: 'Line',
  properties: { invoice: p.string().primary(), position: p.integer().primary(), amount },
});
const Account = defineEntity({ name: 'Account', properties: { id: p.bigint().primary(), amount } });
const Token = defineEntity({ name: 'Token', properties: { id: p.uuid().primary(), amount } });

const countries = [
  { id: 1, name: 'peru' },
  { id: 2, name: 'chad' },
];
const makers = [
  { id: 1, name: 'orbit', country: countries[0] ?? null },
  { id: 2, name: 'acorn', country: countries[1] ?? null },
  { id: 3, name: 'delta', country: null },
];
const tags = ['new', 'sale', 'eco'].map((name, index) => ({ id: index + 1, name }));
const ten = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const uuid = (n: number): string => `0000000${n % 10}-0000-4000-8000-00000000000${n % 10}`;

/** Spreads the values over ten rows, in an order that differs by `shift`. The other rows get NULL. */
function spread<Value>(id: number, shift: number, values: readonly Value[]): Value | null {
  return values[(id * 3 + shift) % 10] ?? null;
}

// Texts differ in their first letter, so that every collation sorts them alike.
const products = ten.map((id) => ({
  id,
  name: spread(id, 0, ['anvil', 'bolt & nut', 'bolt & nut', 'crème 100%', 'd\'or, "fine"', 'e+東京', 'file_a?']),
  code: spread(id, 1, [1, 2, 3, 4, 5, 6, 7].map(uuid)),
  stock: spread(id, 2, [-5, 0, 7, 7, 12, 300, 2147483647]),
  views: spread(id, 3, [-1n, 0n, 9007199254740993n, 9007199254740994n, 9007199254740995n, 9223372036854775807n]),
  price: spread(id, 4, ['-0.50', '0.00', '9.90', '9.90', '10.00', '1234567890.12']),
  deposit: spread(id, 5, [0.05, 5, 19.99, 25, 25, 99]),
  weight: spread(id, 6, [-1.5, 1e-7, 0.1, 0.30000000000000004, 2, 1e21]),
  rating: spread(id, 7, [0.1, 1.1, 2.2, 2.2, 3.3, 4.5]),
  active: spread(id, 8, [false, false, false, false, true, true, true]),
  status: spread(id, 9, ['draft', 'draft', 'live', 'live', 'live', 'archived', 'archived'] as const),
  day: spread(id, 1, [
    '1969-12-31',
    '2025-06-01',
    '2026-02-28',
    '2026-03-20',
    '2026-03-29',
    '2026-03-29',
    '2026-03-30',
  ]),
  opens: spread(id, 2, ['00:00:00', '08:30:00', '12:00:00', '12:00:00', '13:30:15', '23:59:59']),
  at: spread(
    id,
    3,
    [
      '2025-12-31T23:30:00Z',
      '2026-02-10T08:00:00Z',
      '2026-03-28T23:30:00.123Z',
      '2026-03-28T23:30:00.123Z',
      '2026-03-29T12:00:00Z',
      '2026-03-29T22:30:00Z',
      '2026-03-30T09:00:00Z',
    ].map((text) => new Date(text)),
  ),
  shelf: { aisle: spread(id, 4, ['east', 'east', 'north', 'north', 'south', 'west']) },
  maker: spread(id, 5, [...makers, ...makers, ...makers.slice(0, 1)]),
  tags: tags.filter((tag) => (id % 8) & (1 << (tag.id - 1))),
  sales: ten.slice(0, id % 4).map((n) => ({
    id: id * 10 + n,
    amount: `${(id * n * 7) % 20}.25`,
    at: new Date(Date.UTC(2026, 0, (id * 7) % 11, n)),
  })),
}));
const amountOf = (n: number): number | null => spread(n, 0, [1, 1, 2, 2, 2, 3]);
const lines = ten.map((n) => ({ invoice: ['a-1', 'b/2', 'c,3'][n % 3] ?? '', position: 11 - n, amount: amountOf(n) }));
const accounts = ten.map((n) => ({ id: 9007199254740990n + BigInt(n), amount: amountOf(n) }));
const tokens = ten.map((n) => ({ id: uuid(n), amount: amountOf(n) }));

export type Store = DatabaseName | 'array';
export const stores: Store[] = ['array', ...databases];

/** The moment at which the URLs with `within` were read. */
export const recordedAt = new Date('2026-03-30T10:00:00Z');

const t = initTRPC.context<{ em: SqlEntityManager; user?: string }>().create({ transformer: superjson });
const tables = createTables({ procedure: t.procedure, em: (ctx) => ctx.em }).views({
  owner: (ctx) => ctx.user,
  store: (ctx) => mikroOrmViewStore(ctx.em),
});

const statuses = { draft: 'Draft', live: 'Live', archived: 'Archived' };

function routerOver(store: Store) {
  // An array and its entity have the same paths, so one definition serves both.
  const over = <Entity>(entity: Entity, rows: object[]): Entity => (store === 'array' ? (rows as Entity) : entity);
  const plain = tables
    .from(over(Product, products))
    .columns((c) => [
      c.number('id').sortable(),
      c.text('name').sortable().searchable().filterable(),
      c.text('code').sortable().filterable().hiddenByDefault(),
      c.number('stock').sortable().filterable(),
      c.number('views').sortable().filterable(),
      c.money('price').sortable().filterable(),
      c.number('deposit').sortable().hiddenByDefault(),
      c.number('weight').sortable().filterable().hiddenByDefault(),
      c.number('rating').sortable().hiddenByDefault(),
      c.boolean('active').sortable().filterable(),
      c.enum('status', statuses).sortable().filterable(),
      c.date('day').sortable().filterable(),
      c.text('opens').sortable().hiddenByDefault(),
      c.dateTime('at').sortable().filterable(),
      c.text('shelf.aisle').sortable().filterable().hiddenByDefault(),
      c.make('maker').sortable().hiddenByDefault(),
      c.text('maker.name', 'Maker').sortable().searchable().filterable(),
      c.text('maker.country.name').as('country').sortable().hiddenByDefault(),
      c.list('tags.name', 'Tags').filterable(),
      c.count('sales').sortable().filterable().hiddenByDefault(),
      c.sum('sales.amount').sortable().filterable().hiddenByDefault(),
      c.avg('sales.amount').sortable().hiddenByDefault(),
      c.min('sales.amount').sortable().hiddenByDefault(),
      c.max('sales.at').sortable().hiddenByDefault(),
      c
        .computed('title', { reads: ['name'], value: ({ name }) => `<${name}>` })
        .accessor('name')
        .sortable()
        .hiddenByDefault(),
    ])
    .filters((f) => [
      f.relation('maker', { name: 'madeBy' }),
      f.callback('soldOut', { type: 'boolean', where: ({ value }) => ({ stock: value ? { $lte: 0 } : { $gt: 0 } }) }),
    ]);
  const withSql = plain.columns((c) => [
    c
      .computed('half', { type: 'float', sql: ({ stock }) => `${stock} * 0.5` })
      .sortable()
      .hiddenByDefault(),
    c
      .computed('shout', { type: 'text', sql: ({ name }) => `upper(substr(${name}, 1, 1))` })
      .sortable()
      .hiddenByDefault(),
  ]);
  const byLine = tables
    .from(over(Line, lines))
    .columns((c) => [c.text('invoice').sortable(), c.number('position'), c.number('amount').sortable()]);
  return t.router(
    tables.mount({
      products: store === 'array' ? plain : (withSql as unknown as typeof plain),
      live: tables
        .from(over(Product, products))
        .columns((c) => [
          c.money('price').sortable(),
          c.enum('status', statuses).filterable({ default: { eq: 'live' } }),
          c.dateTime('at').filterable(),
        ])
        .defaultSort('-price')
        .pageSize(2)
        .timeZone('Europe/Paris'),
      lines: store === 'array' ? (byLine.key('invoice', 'position') as unknown as typeof byLine) : byLine,
      accounts: tables.from(over(Account, accounts)).columns((c) => [c.number('amount').sortable()]),
      tokens: tables.from(over(Token, tokens)).columns((c) => [c.number('amount').sortable()]),
    }),
  );
}

export type Catalogue = Awaited<ReturnType<typeof openCatalogue>>;

export async function openCatalogue(store: Store) {
  const entities = [Country, Tag, Maker, Shelf, Sale, Product, Line, Account, Token, ViewEntity];
  const database = await openDatabase(store === 'array' ? 'sqlite' : store, { entities, forceUtcTimezone: true });
  const em = database.fork();
  for (const country of countries) em.create(Country, country);
  for (const tag of tags) em.create(Tag, tag);
  for (const maker of makers) em.create(Maker, { ...maker, country: maker.country?.id ?? null });
  for (const { sales, ...product } of products) {
    const made = em.create(Product, {
      ...product,
      maker: product.maker?.id ?? null,
      tags: product.tags.map(({ id }) => id),
    });
    for (const sale of sales) em.create(Sale, { ...sale, product: made });
  }
  for (const line of lines) em.create(Line, line);
  for (const account of accounts) em.create(Account, account);
  for (const token of tokens) em.create(Token, token);
  await em.flush();
  if (store === 'postgresql' || store === 'mariadb') {
    // These two rows share a millisecond, and only a cursor with microseconds tells them apart.
    const zone = store === 'postgresql' ? 'Z' : '';
    await em.execute(`update product set at = '2026-03-28 23:30:00.123001${zone}' where id = 3`);
    await em.execute(`update product set at = '2026-03-28 23:30:00.123002${zone}' where id = 10`);
  }

  const router = routerOver(store);
  const as = (user?: string) => router.createCaller({ em: database.fork(), user });
  const exports = createExportHandler({ router, createContext: () => ({ em: database.fork() }) });
  return {
    router,
    as,
    fork: database.fork,
    close: database.close,
    page: (table: string, input: TableInput): Promise<TablePage> => Reflect.get(as().tables, table)(input),
    download: (url: string): Promise<Response> =>
      exports(new Request(new URL(url, 'http://localhost'), { headers: { 'sec-fetch-site': 'same-origin' } })),
  };
}

/** A page's keys in one line: `3 1 2`. */
export function keysOf({ rows }: { rows: readonly { _key: unknown }[] }): string {
  return rows.map(({ _key }) => String(_key)).join(' ');
}
