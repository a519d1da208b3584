import { initTRPC } from '@trpc/server';
import { and, eq, relations, sql } from 'drizzle-orm';
import type { BetterSQLite3Database } from 'drizzle-orm/better-sqlite3';
import { datetime, int, mysqlTable } from 'drizzle-orm/mysql-core';
import type { MySql2Database } from 'drizzle-orm/mysql2';
import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
import {
  bigint,
  boolean,
  customType,
  date,
  integer,
  jsonb,
  numeric,
  pgEnum,
  pgTable,
  pgView,
  text,
  timestamp,
  uuid,
  withReplicas,
} from 'drizzle-orm/pg-core';
import type { PostgresJsDatabase } from 'drizzle-orm/postgres-js';
import { integer as sqliteInteger, sqliteTable } from 'drizzle-orm/sqlite-core';
import { describe, expectTypeOf, it } from 'vitest';
import { type ColumnFactoryFor, createTables, type DrizzleRecord, drizzleViewStore } from '../drizzle.ts';
import type { RowKey } from '../protocol/index.ts';
import type { HasTableTypes } from './table.ts';
import type { RowOf } from './table-types.ts';

const status = pgEnum('status', ['running', 'failed']);
const owners = pgTable('owner', { id: uuid().primaryKey(), name: text().notNull(), mentorId: uuid() });
const tags = pgTable('tag', { id: integer().primaryKey(), name: text().notNull() });
const servers = pgTable('server', {
  id: integer().primaryKey(),
  tenant: text().notNull(),
  status: status().notNull(),
  cost: numeric().notNull(),
  bytes: bigint({ mode: 'bigint' }),
  seenAt: timestamp(),
  settings: jsonb().$type<{ theme: string }>().notNull(),
  ownerId: uuid(),
});
const links = pgTable('link', { serverId: integer().notNull(), tagId: integer().notNull() });
const schema = {
  owners,
  tags,
  servers,
  links,
  forms: pgTable('form', {
    id: bigint({ mode: 'bigint' }).primaryKey(),
    small: bigint({ mode: 'number' }).notNull(),
    rate: numeric({ mode: 'number' }),
    day: date(),
    stamp: timestamp({ mode: 'string' }).notNull(),
    isOn: boolean().notNull(),
    labels: text().array().notNull(),
    point: customType<{ data: { x: number } }>({ dataType: () => 'text' })(),
    size: text({ enum: ['s', 'm'] }).notNull(),
    prefs: jsonb().$type<{ seats: number; plan?: 'free' | 'pro'; tags: string[] }>().notNull(),
    loose: jsonb(),
  }),
  ownerRelations: relations(owners, ({ one, many }) => ({
    mentor: one(owners, { fields: [owners.mentorId], references: [owners.id] }),
    servers: many(servers),
  })),
  named: pgView('named', { name: text().notNull() }).existing(),
  serverRelations: relations(servers, ({ one, many }) => ({
    owner: one(owners, { fields: [servers.ownerId], references: [owners.id] }),
    links: many(links),
  })),
  linkRelations: relations(links, ({ one }) => ({ tag: one(tags, { fields: [links.tagId], references: [tags.id] }) })),
};

const t = initTRPC.context<{ db: NodePgDatabase<typeof schema>; tenant: string }>().create();
const tables = createTables({ procedure: t.procedure, db: (ctx) => ctx.db });
const start = tables.from(servers);
const table = start
  .columns((c) => [
    c.enum('status').filterable().groupable(),
    c.money('cost').summarize('sum').editable(),
    c.number('bytes'),
    c.dateTime('seenAt').sortable(),
    c.text('settings.theme'),
    c
      .text('owner.name')
      .sortable()
      .editable({ among: () => eq(owners.name, 'Ann') }),
    c.list('links.tag.name'),
    c.count('links'),
    c.computed('title', { reads: ['owner.name'], value: ({ owner }) => owner.name?.length ?? 0 }),
  ])
  .filters((f) => [f.relation('owner')])
  .where((ctx) => and(eq(servers.tenant, ctx.tenant)))
  .beforeQuery(({ query }) => query.where(eq(servers.status, 'running')))
  .rowActions((a) => [
    a.mutation('stop', {
      async run({ record, tx }) {
        await tx.update(servers).set({ status: 'failed' }).where(eq(servers.id, record.id));
        return (await tx.query.owners.findFirst())?.name;
      },
    }),
  ]);
const api = t
  .router(tables.mount({ table, named: tables.from(schema.named).columns((c) => [c.text('name')]) }))
  .createCaller({} as never);

it('infers rows, keys and inputs from the schema and its relations', async () => {
  expectTypeOf((await api.tables.table()).rows).toEqualTypeOf<
    {
      _key: number;
      status: 'running' | 'failed';
      cost: string;
      bytes: bigint | null;
      seenAt: Date | null;
      _settings_theme: string;
      _owner_name: string | null;
      _links_tag_name: string[];
      links: number;
      title: number;
    }[]
  >();
  expectTypeOf((await api.tables.named()).rows[0]?.name).toEqualTypeOf<string | undefined>();
  expectTypeOf((await api.tableActions.table.stop({ key: 1 })).result).toEqualTypeOf<string | undefined>();
  await api.tables.table({ filters: { owner: { in: ['a uuid'] } } });
  await api.tableEdits.table({ changes: [{ key: 1, column: 'owner.name', from: null, to: 'a uuid' }] });
});

it('refuses what the schema does not have', async () => {
  // @ts-expect-error an owner has no such column
  start.columns((c) => [c.text('owner.nmae')]);
  // @ts-expect-error a timestamp is no number
  start.columns((c) => [c.number('seenAt')]);
  // @ts-expect-error a list cannot be sorted
  start.columns((c) => [c.text('links.tag.name').sortable()]);
  // @ts-expect-error it is no status
  await api.tables.table({ filters: { status: { eq: 'lost' } } });
  // @ts-expect-error an owner's key is text
  await api.tables.table({ filters: { owner: { in: [1] } } });
  // @ts-expect-error MikroORM's language is not Drizzle's
  start.where({ tenant: { $like: 'a%' } });
  start.rowActions((a) => [
    // @ts-expect-error there is no EntityManager
    a.mutation('a', { run: ({ em }) => em }),
    a.mutation('b', {
      run({ record }) {
        // @ts-expect-error a record is read-only
        record.tenant = 'x';
      },
    }),
  ]);
});

type Row<Table extends HasTableTypes> = RowOf<Table['~table']>;

describe('columns', () => {
  it('have the types of Drizzle’s modes, arrays and custom types', () => {
    const all = tables
      .from(schema.forms)
      .columns((c) => [
        c.number('small').summarize('sum'),
        c.number('rate'),
        c.date('day').filterable(),
        c.text('stamp'),
        c.make('isOn').filterable(),
        c.list('labels').filterable(),
        c.data('point'),
        c.enum('size'),
      ]);
    expectTypeOf<Row<typeof all>>().toEqualTypeOf<{
      _key: bigint;
      small: number;
      rate: number | null;
      day: string | null;
      stamp: string;
      isOn: boolean;
      labels: string[];
      point: { x: number } | null;
      size: 's' | 'm';
    }>();
  });

  it('follow fallbacks, names, visibility, aggregates and joined fields', () => {
    const all = start.columns((c) => [
      c.text('owner.name').fallback('Unassigned'),
      c.text('owner.mentor.name').as('mentor'),
      c.text('tenant').visible((ctx) => ctx.tenant === 'acme'),
      c.sum('owner.servers.cost'),
      c.concat('who', ['owner.name', 'tenant']).sortable(),
      c.computed('whole', (server) => server.links.map(({ tag }) => tag.name)),
      c.computed('size', { type: 'integer', reads: ['owner.name'], sql: ({ owner }) => `length(${owner.name})` }),
    ]);
    expectTypeOf<Row<typeof all>>().toEqualTypeOf<{
      _key: number;
      _owner_name: string;
      mentor: string | null;
      tenant?: string;
      _owner_servers_cost_sum: string;
      who: string | null;
      whole: string[];
      size: number | null;
    }>();
  });

  it('lead into JSON, with its declared type or else that of the kind', () => {
    const all = tables
      .from(schema.forms)
      .columns((c) => [c.number('prefs.seats'), c.enum('prefs.plan'), c.list('prefs.tags'), c.number('loose.a.b')]);
    expectTypeOf<Row<typeof all>>().toEqualTypeOf<{
      _key: bigint;
      _prefs_seats: number;
      _prefs_plan: 'free' | 'pro' | null;
      _prefs_tags: string[];
      _loose_a_b: number | null;
    }>();
    // @ts-expect-error there is no such key
    start.columns((c) => [c.text('settings.tehme')]);
  });

  it('come from a helper that serves several tables', () => {
    const named = (c: ColumnFactoryFor<{ name: string }>) => [c.text('name').sortable()];
    const [ofOwners, ofTags] = [tables.from(owners).columns(named), tables.from(tags).columns(named)];
    expectTypeOf<Row<typeof ofOwners>>().toEqualTypeOf<{ _key: string; name: string }>();
    expectTypeOf<Row<typeof ofTags>>().toEqualTypeOf<{ _key: number; name: string }>();
    // @ts-expect-error a server has no name
    start.columns(named);
    const owned = (c: ColumnFactoryFor<DrizzleRecord<typeof schema, typeof servers>>) => [c.text('owner.name')];
    expectTypeOf(start.columns(owned)).toExtend<HasTableTypes>();
  });

  it('refuse the mistakes that MikroORM’s do', () => {
    start.columns((c) => [
      // @ts-expect-error a mistyped path through two relations
      c.text('links.tag.nmae'),
      // @ts-expect-error the key's type is no column
      c.data('~key'),
      // @ts-expect-error a kind that does not fit through a relation
      c.dateTime('owner.name'),
      // @ts-expect-error the enum has no such value
      c.enum('status', { lost: 'Lost' }),
      // @ts-expect-error only what is named can be read
      c.computed('x', { reads: ['cost'], value: (server) => server.tenant }),
      // @ts-expect-error text cannot be added up
      c.text('tenant').summarize('sum'),
      // @ts-expect-error a list has many values
      c.list('links.tag.name').groupable(),
    ]);
    // @ts-expect-error no such relation
    start.populate('links.tga');
    // @ts-expect-error no such column
    table.defaultSort('tenant');
    // @ts-expect-error no such placeholder
    tables.mount({ link: start.columns((c) => [c.number('id').link({ href: '/x/{nope}' })]) });
    tables.mount({ link: start.columns((c) => [c.number('id').link({ href: '/x/{id}/{owner.mentor.name}' })]) });
  });
});

describe('a key', () => {
  it('is what key() names in a view', () => {
    const named = tables.from(schema.named).key('name');
    expectTypeOf<Row<typeof named>['_key']>().toBeString();
    // @ts-expect-error the view has no such column
    tables.from(schema.named).key('id');
  });

  it('is any key where Drizzle’s types do not have it', () => {
    const all = tables.from(links);
    expectTypeOf<Row<typeof all>['_key']>().toEqualTypeOf<RowKey>();
    const keyed = all.key('serverId', 'tagId');
    expectTypeOf<Row<typeof keyed>['_key']>().toEqualTypeOf<readonly [number, number]>();
  });
});

describe('conditions', () => {
  it('are Drizzle’s own, or equalities, or {} for every row', () => {
    start.where(sql`true`).where({ tenant: 'acme', ownerId: null });
    start.where(async (ctx) => (ctx.tenant ? eq(servers.tenant, ctx.tenant) : {}));
    // @ts-expect-error a mistyped property
    start.where({ tennant: 'acme' });
    // @ts-expect-error it is no status
    start.where({ status: 'lost' });
    // @ts-expect-error an owner has no such property
    start.columns((c) => [c.text('owner.name').editable({ among: () => ({ tennant: 'acme' }) })]);
  });
});

describe('procedures', () => {
  it('refuse input that the table does not offer', async () => {
    // @ts-expect-error the column is not sortable
    await api.tables.table({ sort: [{ id: 'cost' }] });
    // @ts-expect-error the column is not filterable
    await api.tables.table({ filters: { cost: { eq: 1 } } });
    // @ts-expect-error there is no such filter
    await api.tableFacets.table({ filter: 'tenant' });
    // @ts-expect-error a server's key is a number
    await api.tableActions.table.stop({ key: 'a' });
  });

  it('type summaries and groups', async () => {
    expectTypeOf((await api.tableTotals.table()).summaries).toEqualTypeOf<{ cost: { sum: string } }>();
    const { groups } = await api.tableGroups.table({ by: { id: 'status' }, sort: [{ id: 'cost.sum' }] });
    expectTypeOf(groups[0]?.summaries).toEqualTypeOf<{ cost: { sum: string } } | undefined>();
    // @ts-expect-error it is not groupable
    await api.tableGroups.table({ by: { id: 'bytes' } });
    // @ts-expect-error it is no status
    await api.tables.table({ within: [{ id: 'status', key: 'lost' }] });
  });

  it('type an edit by its column', async () => {
    const edit = api.tableEdits.table;
    await edit({ changes: [{ key: 1, column: 'cost', from: '1.00', to: '2.00' }] });
    // @ts-expect-error it is not editable
    await edit({ changes: [{ key: 1, column: 'bytes', from: 1n, to: 2n }] });
    // @ts-expect-error it cannot be NULL
    await edit({ changes: [{ key: 1, column: 'cost', from: '1', to: null }] });
    // @ts-expect-error a relation is edited by its key
    await edit({ changes: [{ key: 1, column: 'owner.name', from: 1, to: 2 }] });
  });
});

describe('callbacks', () => {
  it('get Drizzle’s transaction wherever they may write', () => {
    type Tx = Parameters<Parameters<NodePgDatabase<typeof schema>['transaction']>[0]>[0];
    start
      .columns((c) => [
        c.computed('x', () => 1).editable({ save: ({ tx }) => void expectTypeOf(tx).toEqualTypeOf<Tx>() }),
      ])
      .edits({ afterSave: ({ tx }) => void expectTypeOf(tx).toEqualTypeOf<Tx>() })
      .batchActions((a) => [a.mutation('a', { run: ({ tx }) => void expectTypeOf(tx).toEqualTypeOf<Tx>() })])
      .globalActions((a) => [a.mutation('b', { run: ({ tx }) => void expectTypeOf(tx).toEqualTypeOf<Tx>() })]);
  });

  it('cannot change related records either', () => {
    // @ts-expect-error the list is read-only
    start.rowActions((a) => [a.mutation('a', { run: ({ record }) => record.links.pop() })]);
    // @ts-expect-error the relation is optional
    start.rowActions((a) => [a.mutation('a', { run: ({ record }) => record.owner.name })]);
  });

  it('keep their types under middleware, global hooks and adopt()', () => {
    const later = tables
      .use(({ next }) => next({ ctx: { role: 'admin' as const } }))
      .beforeQuery(({ query, ctx }) => query.where({ tenant: ctx.tenant }))
      .afterData(({ rows }) => rows.map((row) => ({ ...row, late: 1 })));
    later.from(servers).beforeQuery(({ ctx }) => expectTypeOf(ctx.role).toEqualTypeOf<'admin'>());
    const adopted = later
      .adopt(start)
      .columns((c) => [c.text('owner.name')])
      .rowActions((a) => [a.mutation('a', { run: ({ tx }) => tx.query.tags.findMany() })]);
    expectTypeOf<Row<typeof adopted>>().toExtend<{ _owner_name: string | null; late: number }>();
  });
});

describe('a database', () => {
  it('may be of any of the drivers, a transaction, or have replicas', () => {
    const lite = {
      notes: sqliteTable('note', { id: sqliteInteger().primaryKey(), at: sqliteInteger({ mode: 'timestamp' }) }),
    };
    const maria = { notes: mysqlTable('note', { id: int().primaryKey(), at: datetime() }) };
    const { procedure } = initTRPC.create();
    const onSqlite = createTables({ procedure, db: () => ({}) as BetterSQLite3Database<typeof lite> })
      .from(lite.notes)
      .columns((c) => [c.dateTime('at')]);
    const onMariadb = createTables({ procedure, db: () => ({}) as MySql2Database<typeof maria> })
      .from(maria.notes)
      .columns((c) => [c.dateTime('at')]);
    expectTypeOf<Row<typeof onSqlite>>().toEqualTypeOf<{ _key: number; at: Date | null }>();
    expectTypeOf<Row<typeof onMariadb>>().toEqualTypeOf<{ _key: number; at: Date | null }>();

    const db = {} as PostgresJsDatabase<typeof schema>;
    const secured = procedure.use(({ next }) => db.transaction((tx) => next({ ctx: { db: tx } })));
    createTables({ procedure: secured, db: (ctx) => ctx.db })
      .from(servers)
      .columns((c) => [c.list('links.tag.name')]);
    createTables({ procedure, db: () => withReplicas(db, [db]) })
      .from(servers)
      .columns((c) => [c.list('links.tag.name')]);
  });

  it('has no relations without its schema', () => {
    const bare = createTables({ procedure: t.procedure, db: () => ({}) as NodePgDatabase }).from(servers);
    bare.columns((c) => [c.text('tenant')]);
    // @ts-expect-error drizzle() was not given the relations
    bare.columns((c) => [c.text('owner.name')]);
    // @ts-expect-error it is no database
    createTables({ procedure: t.procedure, db: (ctx) => ctx.tenant });
  });

  it('is not needed for an array', () => {
    const list = createTables({ procedure: t.procedure })
      .from([{ id: 1, name: 'a' }])
      .columns((c) => [c.text('name')]);
    expectTypeOf<Row<typeof list>>().toEqualTypeOf<{ _key: number; name: string }>();
  });

  it('stores views only in a table that has their columns', () => {
    const db = {} as NodePgDatabase;
    drizzleViewStore(db, pgTable('view', { id: text(), owner: text(), revision: integer(), document: text() }));
    // @ts-expect-error it has no document
    drizzleViewStore(db, tags);
  });
});
