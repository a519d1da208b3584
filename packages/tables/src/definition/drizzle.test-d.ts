import { initTRPC } from '@trpc/server';
import { and, eq, relations } from 'drizzle-orm';
import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
import { bigint, integer, jsonb, numeric, pgEnum, pgTable, pgView, text, timestamp, uuid } from 'drizzle-orm/pg-core';
import { expectTypeOf, it } from 'vitest';
import { createTables } from '../drizzle.ts';

const status = pgEnum('status', ['running', 'failed']);
const owners = pgTable('owner', { id: uuid().primaryKey(), name: text().notNull() });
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
    c.money('cost').editable(),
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
