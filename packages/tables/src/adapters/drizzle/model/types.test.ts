import { initTRPC } from '@trpc/server';
import { eq, inArray, relations } from 'drizzle-orm';
import * as my from 'drizzle-orm/mysql-core';
import * as pg from 'drizzle-orm/pg-core';
import * as lite from 'drizzle-orm/sqlite-core';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { drivers, openDrizzle } from '../../../../fixtures/drizzle/databases.ts';
import { drizzleTypes } from '../../../../fixtures/drizzle/types.ts';
import { tinyThresholds } from '../../../../fixtures/tiny-thresholds.ts';
import { checkTypes, tablesOf } from '../../../../fixtures/types/type-checks.ts';
import { createTables } from '../../../drizzle.ts';
import { drizzleSource } from '../drizzle-source.ts';

// West of Greenwich, a midnight in UTC that is written in local time falls on the day before.
vi.stubEnv('TZ', 'America/St_Johns');
afterAll(() => void vi.unstubAllEnvs());

const t = initTRPC.create();
const tables = createTables({
  procedure: t.procedure,
  db: (ctx) => ctx.db,
  onError: (error) => {
    throw error;
  },
});

const builders = {
  sqlite: [lite.sqliteTable, lite.integer, lite.text],
  postgresql: [pg.pgTable, pg.integer, pg.text],
  mariadb: [my.mysqlTable, my.int, my.text],
};

function withTables(type, [table, integer, text]) {
  const { cells, keys, links } = type.names;
  const Cell = table(cells, { id: integer().primaryKey(), v: type.property(), indexed: type.property() });
  const Key = table(keys, { v: type.property().primaryKey(), place: integer().notNull(), note: text() });
  const Link = table(links, { id: integer().primaryKey(), v: type.property().notNull() });
  const keyed = {
    [keys]: Key,
    [links]: Link,
    [`of ${keys}`]: relations(Key, ({ many }) => ({ links: many(Link) })),
    [`of ${links}`]: relations(Link, ({ one }) => ({ to: one(Key, { fields: [Link.v], references: [Key.v] }) })),
  };
  return { ...type, Cell, Key, Link, schema: { [cells]: Cell, ...(!type.noKey && keyed) } };
}

describe.each(drivers)('on %s', async (driver, name) => {
  const types = drizzleTypes(name).map((type, number) => withTables(tablesOf(type, number, name), builders[name]));
  const schema = Object.assign({}, ...types.map(({ schema }) => schema));
  const { db, close } = await openDrizzle(
    driver,
    { schema },
    types.flatMap(({ statements }) => statements),
  );
  afterAll(close);

  it.each(types.filter(({ kind, drizzleDiffers }) => !kind && !drizzleDiffers).map((type) => [type.title, type]))(
    'gives a cell and a record of %s what Drizzle gives',
    async (_, { Cell }) => {
      const records = [];
      const table = tables
        .from(Cell)
        .columns((c) => [c.make('v'), c.computed('own', { value: (record) => records.push({ ...record }) })]);
      const { rows } = await t.router(tables.mount({ table })).createCaller({ db }).tables.table({ pageSize: 100 });
      const expected = await db.select().from(Cell).orderBy(Cell.id);
      expect(structuredClone(rows.map(({ v }) => v))).toEqual(structuredClone(expected.map(({ v }) => v)));
      expect(records).toEqual(expected);
    },
  );

  checkTypes(name, types, {
    tables,
    context: () => ({ db }),
    tiny: (table, others) => () => drizzleSource(db, table, { thresholds: { ...tinyThresholds, ...others } }),
    note: async ({ Key }, { record, tx }, note) =>
      void (await tx.update(Key).set({ note }).where(eq(Key.place, record.place))),
    remove: async ({ Key }, { records, tx }) =>
      void (await tx.delete(Key).where(
        inArray(
          Key.place,
          records.map(({ place }) => place),
        ),
      )),
  });
});
