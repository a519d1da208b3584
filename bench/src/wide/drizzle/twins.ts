import { createTables } from '@rowcall/tables/drizzle';
import { type AnyTRPCRouter, initTRPC } from '@trpc/server';
import { eq, relations, type SQL, sql } from 'drizzle-orm';
import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
import type { PgColumn, PgTable } from 'drizzle-orm/pg-core';
import superjson from 'superjson';
import type { ColumnTypes } from './column-types.ts';

/** One of the benchmark's schemas, over the same database, as an app on Drizzle would have it. */
export interface Twin {
  /** For `drizzle()`. */
  readonly schema: Record<string, unknown>;
  /** The same table as on MikroORM, as `auto`, `exact` and `none`. */
  readonly router: AnyTRPCRouter;
  readonly table: PgTable;
  /** The peer's joins, by the first step of a path. */
  readonly joins: Readonly<Record<string, { table: PgTable; foreignKey: PgColumn; key: string }>>;
  /** What the peer reads for an id that is neither a property nor a path through `joins`. */
  readonly values?: Readonly<Record<string, PgColumn | SQL>>;
  /** The one filter over a to-many relation. */
  readonly list?: { table: PgTable; owner: PgColumn; member: PgColumn; members: PgTable };
}

const t = initTRPC.context<{ db: unknown; tenant: string }>().create({ transformer: superjson });

const tablesOf = <Schema extends Record<string, unknown>>(_schema: Schema) =>
  createTables({ procedure: t.procedure, db: (ctx) => ctx.db as NodePgDatabase<Schema> });

function flights(p: ColumnTypes): Twin {
  const airport = p.table('airport', {
    iata: p.string().primaryKey(),
    name: p.string().notNull(),
    city: p.string(),
    state: p.string(),
  });
  const flight = p.table('flight', {
    id: p.integer().primaryKey(),
    date: p.instant().notNull(),
    delay: p.integer().notNull(),
    distance: p.integer().notNull(),
    originIata: p.string().notNull(),
    destinationIata: p.string().notNull(),
  });
  const flightRelations = relations(flight, ({ one }) => ({
    origin: one(airport, { fields: [flight.originIata], references: [airport.iata] }),
    destination: one(airport, { fields: [flight.destinationIata], references: [airport.iata] }),
  }));
  const schema = { airport, flight, flightRelations };
  const tables = tablesOf(schema);
  const auto = tables
    .from(flight)
    .columns((c) => [
      c.number('id').sortable().filterable(),
      c.dateTime('date').sortable().filterable(),
      c.number('delay').sortable().filterable(),
      c.number('distance').sortable().filterable(),
      c.text('origin.iata').sortable().filterable(),
      c.text('origin.city').sortable().searchable().filterable(),
      c.text('origin.state').sortable().filterable({ faceted: true }),
      c.text('destination.iata').sortable().filterable(),
      c.text('destination.city').sortable().searchable().filterable(),
      c.text('destination.state').sortable().filterable({ faceted: true }),
    ]);
  return {
    schema,
    router: t.router(tables.mount({ auto, exact: auto.count('exact'), none: auto.count('none') })),
    table: flight,
    joins: {
      origin: { table: airport, foreignKey: flight.originIata, key: 'iata' },
      destination: { table: airport, foreignKey: flight.destinationIata, key: 'iata' },
    },
    values: { 'origin.iata': flight.originIata, 'destination.iata': flight.destinationIata },
  };
}

function shop(p: ColumnTypes): Twin {
  const article = p.table('article', { id: p.integer().primaryKey(), name: p.string().notNull() });
  const buyer = p.table('buyer', {
    id: p.uuid().primaryKey(),
    name: p.string().notNull(),
    city: p.string(),
    country: p.string().notNull(),
  });
  const line = p.table('line', {
    id: p.integer().primaryKey(),
    saleId: p.uuid().notNull(),
    articleId: p.integer().notNull(),
    quantity: p.integer().notNull(),
  });
  const sale = p.table('sale', {
    id: p.uuid().primaryKey(),
    tenant: p.string().notNull(),
    reference: p.string().notNull(),
    note: p.string(),
    status: p.choice(['open', 'paid', 'refunded', 'shipped']).notNull(),
    total: p.decimal().notNull(),
    placedAt: p.instant().notNull(),
    shippedAt: p.instant(),
    buyerId: p.uuid(),
  });
  const saleRelations = relations(sale, ({ one, many }) => ({
    buyer: one(buyer, { fields: [sale.buyerId], references: [buyer.id] }),
    lines: many(line),
  }));
  const lineRelations = relations(line, ({ one }) => ({
    sale: one(sale, { fields: [line.saleId], references: [sale.id] }),
    article: one(article, { fields: [line.articleId], references: [article.id] }),
  }));
  const schema = { article, buyer, line, sale, saleRelations, lineRelations };
  const tables = tablesOf(schema);
  const auto = tables
    .from(sale)
    .where((ctx) => eq(sale.tenant, ctx.tenant))
    .columns((c) => [
      c.text('reference').sortable().searchable().filterable(),
      c.text('note').sortable().searchable().filterable(),
      c.enum('status').sortable().filterable(),
      c.number('total').sortable().filterable().summarize('sum'),
      c.dateTime('placedAt').sortable().filterable(),
      c.dateTime('shippedAt').sortable().filterable(),
      c.text('buyer.name').sortable().searchable().filterable(),
      c.text('buyer.city').sortable().filterable(),
      c.text('buyer.country').sortable().filterable({ faceted: true }),
      c.count('lines').sortable().filterable(),
    ])
    .filters((f) => [f.relation('buyer'), f.list('lines.article')]);
  return {
    schema,
    router: t.router(tables.mount({ auto, exact: auto.count('exact'), none: auto.count('none') })),
    table: sale,
    joins: { buyer: { table: buyer, foreignKey: sale.buyerId, key: 'id' } },
    values: { buyer: sale.buyerId, lines: sql`(select count(*) from line where line.sale_id = sale.id)` },
    list: { table: line, owner: line.saleId, member: line.articleId, members: article },
  };
}

function texts(p: ColumnTypes): Twin {
  const remarks = ['source', 'series', 'edition', 'place', 'rights', 'keywords'] as const;
  const paper = p.table('paper', {
    id: p.integer().primaryKey(),
    title: p.string().notNull(),
    author: p.string().notNull(),
    category: p.string().notNull(),
    language: p.string().notNull(),
    publisher: p.string(),
    publishedAt: p.instant().notNull(),
    source: p.string(),
    series: p.string(),
    edition: p.string(),
    place: p.string(),
    rights: p.string(),
    keywords: p.string(),
    summary: p.text().notNull(),
    body: p.text().notNull(),
  });
  const tables = tablesOf({ paper });
  const auto = tables
    .from(paper)
    .columns((c) => [
      c.text('title').sortable().searchable().filterable(),
      c.text('author').sortable().searchable().filterable(),
      c.text('category').sortable().filterable({ faceted: true }),
      c.text('language').sortable().filterable({ faceted: true }),
      c.text('publisher').sortable().filterable({ faceted: true }),
      c.dateTime('publishedAt').sortable().filterable(),
      ...remarks.map((name) => c.text(name).sortable().filterable()),
      c.text('summary').searchable().filterable(),
      c.text('body').searchable().filterable(),
    ]);
  return {
    schema: { paper },
    router: t.router(tables.mount({ auto, exact: auto.count('exact'), none: auto.count('none') })),
    table: paper,
    joins: {},
  };
}

/** By the name of the schema. */
export const twins: Readonly<Record<string, (types: ColumnTypes) => Twin>> = { flights, shop, texts };
