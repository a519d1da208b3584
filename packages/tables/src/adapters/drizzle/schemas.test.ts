import { initTRPC } from '@trpc/server';
import { count, eq, gt, relations, sql } from 'drizzle-orm';
import * as my from 'drizzle-orm/mysql-core';
import { drizzle as overMysql } from 'drizzle-orm/mysql2';
import { drizzle as overNodePostgres } from 'drizzle-orm/node-postgres';
import * as pg from 'drizzle-orm/pg-core';
import { drizzle as overPostgresJs } from 'drizzle-orm/postgres-js';
import { drizzle as overProxy } from 'drizzle-orm/sqlite-proxy';
import mysql from 'mysql2/promise';
import { Client } from 'pg';
import postgres from 'postgres';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { connectTo, drivers, openDrizzle } from '../../../fixtures/drizzle/databases.ts';
import { builders, openTasks, routerOf, tables } from '../../../fixtures/drizzle/tasks.ts';
import { createTables, tableCaller } from '../../drizzle.ts';

const api = (table, db) => routerOf(table).createCaller({ db });
const cells = async (table, db, input?) =>
  (await api(table, db).tables.table(input)).rows.map((row) => Object.values(row));

describe.each(drivers)('on %s', async (driver, name) => {
  const { core, table, view, integer, text } = builders[name];
  const people = table('people', {
    id: integer().primaryKey(),
    fullName: text().notNull(),
    bossId: integer(),
    mentorId: integer(),
  });
  const desks = table(
    'desks',
    {
      floorNo: integer().notNull(),
      seatNo: integer().notNull(),
      personId: integer().unique(),
      label: text('the_label'),
    },
    (own) => [core.primaryKey({ columns: [own.floorNo, own.seatNo] })],
  );
  const lamps = table('lamps', { id: integer().primaryKey(), floorNo: integer(), seatNo: integer() });
  const passes = table('passes', { personId: integer().primaryKey(), code: text() });
  const toPerson = (one, field, relationName?) =>
    one(people, { fields: [field], references: [people.id], relationName });
  const schema = {
    people,
    desks,
    lamps,
    passes,
    ofPeople: relations(people, ({ one, many }) => ({
      boss: toPerson(one, people.bossId, 'boss'),
      staff: many(people, { relationName: 'boss' }),
      mentor: toPerson(one, people.mentorId, 'mentor'),
      pupils: many(people, { relationName: 'mentor' }),
      desk: one(desks),
      pass: one(passes, { fields: [people.id], references: [passes.personId] }),
    })),
    ofDesks: relations(desks, ({ one, many }) => ({ person: toPerson(one, desks.personId), lamps: many(lamps) })),
    ofLamps: relations(lamps, ({ one }) => ({
      desk: one(desks, { fields: [lamps.seatNo, lamps.floorNo], references: [desks.seatNo, desks.floorNo] }),
    })),
    ofPasses: relations(passes, ({ one }) => ({ person: toPerson(one, passes.personId) })),
  };
  const { db, url, close } = await openDrizzle(driver, { schema, casing: 'snake_case' }, [
    'create table people (id integer primary key, full_name varchar(9) not null, boss_id integer, mentor_id integer, foreign key (boss_id) references people (id))',
    'create table desks (floor_no integer, seat_no integer, person_id integer unique, the_label varchar(9), primary key (floor_no, seat_no))',
    'create table lamps (id integer primary key, floor_no integer, seat_no integer, foreign key (floor_no, seat_no) references desks (floor_no, seat_no))',
    'create table passes (person_id integer primary key, code varchar(9), foreign key (person_id) references people (id))',
    "insert into people values (1, 'Ann', null, 3), (2, 'Bob', 1, 3), (3, 'Cy', 1, 99)",
    "insert into desks values (1, 2, 2, 'door'), (2, 1, 1, 'window')",
    'insert into lamps values (1, 1, 2), (2, 1, 2), (3, 2, 1), (4, 2, null)',
    "insert into passes values (2, 'b')",
    'create view teams as select boss_id, count(*) as size, max(full_name) as last from people where boss_id > 0 group by boss_id',
    'create view holders as select id, person_id from people left join passes on person_id = id',
    'create view seated as select full_name, the_label from people left join desks on person_id = id',
  ]);
  afterAll(close);
  const reading = (from, ...paths) => tables.from(from).columns((c) => paths.map((path) => c.make(path)));

  it('follows self relations by their names, and one-to-one from both sides', async () => {
    expect(
      await cells(
        reading(people, 'boss.fullName', 'mentor.boss.fullName', 'staff.id', 'pupils.id', 'desk.label', 'pass.code'),
        db,
      ),
    ).toEqual([
      [1, null, 'Ann', [2, 3], [], 'window', null],
      [2, 'Ann', 'Ann', [], [], 'door', 'b'],
      [3, 'Ann', null, [], [1, 2], null, null],
    ]);
    expect(await cells(reading(passes, 'person.desk.person.fullName'), db)).toEqual([[2, 'Bob']]);
    const filtered = tables
      .from(people)
      .filters((f) => [f.relation('pass'), f.relation('desk.person'), f.text('mentor.fullName')]);
    expect(await cells(filtered, db, { filters: { pass: { isNull: true } } })).toEqual([[1], [3]]);
    expect(await cells(filtered, db, { filters: { 'mentor.fullName': { isNull: true } } })).toEqual([[3]]);
  });

  it('joins, loads and edits by composite keys', async () => {
    expect(await cells(reading(lamps, 'desk.label'), db)).toEqual([
      [1, 'door'],
      [2, 'door'],
      [3, 'window'],
      [4, null],
    ]);
    const filtered = tables.from(lamps).filters((f) => [f.text('desk.label')]);
    expect(await cells(filtered, db, { filters: { 'desk.label': { eq: 'door' } } })).toEqual([[1], [2]]);
    const all = tables
      .from(desks)
      .columns((c) => [
        c.text('label').editable(),
        c.count('lamps'),
        c.computed('own', { value: ({ lamps, person }) => `${lamps.map(({ id }) => id)} ${person.boss?.fullName}` }),
      ])
      .populate('lamps', 'person.boss');
    const [{ _key: key }] = (await api(all, db).tables.table()).rows;
    for (const [from, to] of [
      ['door', 'hall'],
      ['hall', 'door'],
    ]) {
      await api(all, db).tableEdits.table({ changes: [{ key, column: 'label', from, to }] });
      expect((await cells(all, db)).map((row) => row.slice(1, 4))).toEqual([
        [to, 2, '1,2 Ann'],
        ['window', 1, '3 undefined'],
      ]);
    }
  });

  it('reads views that are made with as()', async () => {
    const teams = view('teams').as((qb) =>
      qb
        .select({
          bossId: people.bossId,
          size: count().as('size'),
          last: sql`max(${people.fullName})`.mapWith(people.fullName).as('last'),
        })
        .from(people)
        .groupBy(people.bossId),
    );
    expect(await cells(reading(teams, 'size', 'last').key('bossId').where(gt(teams.size, 1)), db)).toEqual([
      [1, 2, 'Cy'],
    ]);
    const seated = view('seated').as((qb) =>
      qb
        .select({ name: people.fullName, desk: desks.label })
        .from(people)
        .leftJoin(desks, eq(desks.personId, people.id)),
    );
    expect(await cells(reading(seated, 'desk').key('name').where(gt(seated.name, 'Ann')), db)).toEqual([
      ['Bob', 'door'],
      ['Cy', null],
    ]);
    expect(await cells(reading(seated, 'desk').key('name').where(eq(seated.desk, 'door')), db)).toEqual([
      ['Bob', 'door'],
    ]);
  });

  it("pages through the NULLs that an outer join leaves in another table's key", async () => {
    const holders = view('holders').as((qb) =>
      qb
        .select({ id: people.id, holder: passes.personId })
        .from(people)
        .leftJoin(passes, eq(passes.personId, people.id)),
    );
    const caller = api(
      tables
        .from(holders)
        .key('id')
        .columns((c) => [c.number('holder').sortable()]),
      db,
    );
    const input = { sort: [{ id: 'holder', desc: true }], pageSize: 2 };
    const first = await caller.tables.table(input);
    const second = await caller.tables.table({ ...input, cursor: first.nextCursor });
    expect([...first.rows, ...second.rows].map((row) => row._key)).toEqual([2, 3, 1]);
  });

  it('names the remedy for a database that was made without its schema', async () => {
    const bare = await openDrizzle(driver, { casing: 'snake_case' }, [
      'create table people (id integer primary key, full_name varchar(9), boss_id integer, mentor_id integer)',
    ]);
    onTestFinished(bare.close);
    expect(await cells(reading(people, 'fullName'), bare.db)).toEqual([]);
    await expect(cells(reading(people, 'boss.fullName'), bare.db)).rejects.toThrow('drizzle(client, { schema })');
  });

  it.runIf(['node-postgres', 'mysql2'].includes(driver))('refuses a single connection', async () => {
    const client = driver === 'mysql2' ? await mysql.createConnection(url) : new Client(url);
    onTestFinished(() => client.end());
    await expect(
      cells(reading(people, 'id'), (driver === 'mysql2' ? overMysql : overNodePostgres)(client)),
    ).rejects.toThrow('single connection');
  });

  it.runIf(driver === 'postgres.js')("reads the catalogue whatever the driver does to a column's name", async () => {
    const client = postgres(url, { transform: postgres.pascal });
    onTestFinished(() => client.end());
    const transforming = overPostgresJs(client, { schema, casing: 'snake_case' });
    expect(await cells(reading(passes, 'person.fullName'), transforming)).toEqual([[2, 'Bob']]);
  });

  it.skipIf(name === 'sqlite')(
    'reads from a replica, and from the primary to write or when it is asked to',
    async () => {
      const [primary, replica] = [await openTasks(driver), await openTasks(driver)];
      onTestFinished(() => Promise.all([primary.close(), replica.close()]));
      await primary.fill(1, () => ({ name: 'new' }));
      await replica.fill(1, () => ({ name: 'old' }));
      const both = (name === 'mariadb' ? my : pg).withReplicas(primary.db, [replica.db]);
      const t = initTRPC.create();
      const asking = createTables({ procedure: t.procedure, db: (ctx) => ctx.db, usePrimary: () => true });
      const table = asking.from(primary.task).columns((c) => [c.text('name')]);
      const fresh = async (db) =>
        (await t.router(asking.mount({ table })).createCaller({ db }).tables.table()).rows[0].name;
      const run = (given) => primary.write(given, ({ name }) => ({ name: `${name}er` }));
      const tasks = primary.tasks.rowActions((a) => [a.mutation('one', { run })]);
      await api(tasks, both).tableActions.table.one({ key: 1 });
      const edited = await api(tasks, both).tableEdits.table({
        changes: [{ key: 1, column: 'name', from: 'newer', to: 'newest' }],
      });
      expect(edited.rows).toMatchObject([{ name: 'newest' }]);
      expect([(await cells(tasks, both))[0][1], await fresh(both)]).toEqual(['old', 'newest']);
    },
  );
});

it.for(drivers)(
  'writes days and instants in the form of their texts, and undoes that exactly, on %s',
  async ([driver, name]) => {
    const { core, table, integer, text } = builders[name];
    // As `drizzle-kit pull` declares a DATETIME of SQLite's.
    const [column, type] = name === 'sqlite' ? [core.numeric, 'datetime'] : [text, 'varchar(19)'];
    const bills = table('bills', { id: integer().primaryKey(), at: column() });
    const first = '2021-01-02 13:45:00';
    const { db, execute, close } = await openDrizzle(driver, { schema: { bills } }, [
      `create table bills (id integer primary key, at ${type})`,
      `insert into bills values (1, '${first}'), (2, null)`,
    ]);
    onTestFinished(close);
    const stored = async () => (await execute('select at from bills order by id')).map(({ at }) => at);
    const editor = (build) => (key, from, to, more?) =>
      api(
        tables.from(bills).columns((c) => [build(c).editable()]),
        db,
      ).tableEdits.table({ changes: [{ key, column: 'at', from, to, ...more }] });
    const [day, instant] = [editor((c) => c.date('at')), editor((c) => c.dateTime('at').storedAs('text'))];
    expect(await cells(tables.from(bills).columns(['at']), db)).toEqual([
      [1, first],
      [2, null],
    ]);

    await day(2, null, '2021-03-05');
    await day(1, '2021-01-02', '2021-01-09');
    expect(await stored()).toEqual(['2021-01-09 13:45:00', '2021-03-05 00:00:00']);
    await instant(2, new Date('2021-03-05'), new Date('2021-03-06T07:00Z'));
    const { replaced } = await day(1, '2021-01-09', null);
    expect(await stored()).toEqual([null, '2021-03-06 07:00:00']);
    await expect(day(1, null, '2021-01-10', replaced[0])).rejects.toThrow('changes[0].exact');
    await day(1, null, '2021-01-09', replaced[0]);
    expect((await stored())[0]).toBe('2021-01-09 13:45:00');
  },
);

it("keeps SQLite's timestamps in whole seconds, also through a relation", async () => {
  const { table, integer } = builders.sqlite;
  const events = table('events', { id: integer().primaryKey(), at: integer({ mode: 'timestamp' }), parent: integer() });
  const ofEvents = relations(events, ({ one, many }) => ({
    up: one(events, { fields: [events.parent], references: [events.id], relationName: 'up' }),
    down: many(events, { relationName: 'up' }),
  }));
  const { db, execute, close } = await openDrizzle('better-sqlite3', { schema: { events, ofEvents } }, [
    'create table events (id integer primary key, at integer, parent integer)',
    'insert into events values (1, 1700000000, 1)',
  ]);
  onTestFinished(close);
  const at = new Date(1_700_000_000_000);
  const all = tables
    .from(events)
    .columns((c) => [
      c.dateTime('at').editable(),
      c.dateTime('up.at'),
      c.max('down.at').filterable(),
      c.list('down.at').as('all'),
    ]);
  expect(
    (await cells(all, db, { filters: { 'down.at.max': { gte: at, lt: new Date(+at + 1) } } }))[0].slice(1, 5),
  ).toEqual([at, at, at, [at]]);
  for (const where of [{ at }, eq(events.at, at)]) expect(await cells(all.where(where), db)).toHaveLength(1);
  await api(all, db).tableEdits.table({ changes: [{ key: 1, column: 'at', from: at, to: new Date(+at + 1500) }] });
  expect(await execute('select typeof(at) as type from events')).toEqual([{ type: 'integer' }]);
});

it("shows a bigint in SQLite's blob whatever its size, and refuses to order one beyond 64 bits", async () => {
  const { table, integer, core } = builders.sqlite;
  const sums = table('sums', { id: integer().primaryKey(), wei: core.blob({ mode: 'bigint' }) });
  const { db, close } = await openDrizzle('better-sqlite3', {}, [
    'create table sums (id integer primary key, wei blob)',
  ]);
  onTestFinished(close);
  await db.insert(sums).values({ id: 1, wei: 10n ** 25n + 1n });
  const all = tables.from(sums).columns((c) => [c.number('wei').sortable()]);
  expect(await cells(all, db)).toEqual([[1, 10n ** 25n + 1n]]);
  await expect(cells(all, db, { sort: [{ id: 'wei' }] })).rejects.toMatchObject({
    cause: { message: 'integer overflow' },
  });
});

it('refuses a driver that it cannot use', async () => {
  const { table, integer } = builders.sqlite;
  await expect(
    cells(
      tables.from(table('one', { id: integer().primaryKey() })),
      overProxy(async () => ({ rows: [] })),
    ),
  ).rejects.toThrow(/cannot use Drizzle's SQLiteRemote driver.*Use better-sqlite3/);
});

describe.each(drivers.filter(([, name]) => name === 'postgresql'))(
  'in a schema of PostgreSQL, on %s',
  async (driver) => {
    const app = pg.pgSchema('App');
    const mood = app.enum('mood', ['sad', 'glad']);
    const notes = app.table('notes', {
      id: pg.integer().primaryKey(),
      tenant: pg.text().notNull(),
      body: pg.text(),
      mood: mood(),
    });
    const totals = app.materializedView('totals').as((qb) =>
      qb
        .select({ tenant: notes.tenant, size: count().as('size') })
        .from(notes)
        .groupBy(notes.tenant),
    );
    const lists = app.table('lists', {
      id: pg.integer().primaryKey(),
      numbers: pg.integer().array(),
      flags: pg.boolean().array(),
      words: pg.text().array(),
      moods: mood().array(),
      grid: pg.integer().array().array(),
      wide: pg.bigint({ mode: 'bigint' }).array(),
      prices: pg.numeric().array(),
      instants: pg.timestamp().array(),
      days: pg.date().array(),
      codes: pg.uuid().array(),
      ratios: pg.doublePrecision().array(),
    });
    const { db, url, close } = await openDrizzle(driver, { schema: { notes, lists } }, [
      'create schema "App"',
      `create type "App".mood as enum ('sad', 'glad')`,
      'create table notes (id integer primary key, other text)',
      'create table "App".notes (id integer primary key, tenant text not null, body text, mood "App".mood)',
      `insert into "App".notes select n, case when n % 2 = 1 then 'acme' else 'globex' end, 'old', 'glad' from generate_series(1, 5000) n`,
      'create materialized view "App".totals as select tenant, count(*) as size from "App".notes group by tenant',
      'alter table "App".notes enable row level security',
      `create policy own on "App".notes using (tenant = current_setting('app.tenant'))`,
      'grant usage on schema "App" to pg_monitor',
      'grant all on "App".notes to pg_monitor',
      'create table "App".lists (id integer primary key, numbers integer[], flags boolean[], words text[], moods "App".mood[], grid integer[][], wide bigint[], prices numeric[], instants timestamp[], days date[], codes uuid[], ratios float8[])',
    ]);
    afterAll(close);

    it('reads a materialized view', async () => {
      expect(
        await cells(
          tables
            .from(totals)
            .key('tenant')
            .columns((c) => [c.number('size')]),
          db,
        ),
      ).toEqual([
        ['acme', 2500],
        ['globex', 2500],
      ]);
    });

    it.each(
      Object.entries({
        numbers: [10, null, -1],
        flags: [true, null],
        words: ['NULL', null, 'a "b", \\ {c}', ''],
        moods: ['glad'],
        wide: [2n ** 53n + 1n, null],
        prices: ['1.50'],
        ratios: [0.1, 1e21],
        instants: [new Date('2024-01-02T03:04:05.678Z')],
        days: ['2024-02-29'],
        codes: ['0a000000-0000-4000-8000-000000000000'],
        grid: [
          [1, 2],
          [3, 4],
        ],
      }),
    )('reads an array of %s, and finds each of its options', async (column, value) => {
      await db.delete(lists);
      await db.insert(lists).values([{ id: 1, [column]: value }, { id: 2, [column]: [] }, { id: 3 }]);
      const records = [];
      const all = tables
        .from(lists)
        .columns((c) => [
          c.list(column).filterable(),
          c.computed('own', { value: (record) => records.push(record[column]) }),
        ]);
      const [[, cell]] = await cells(all, db);
      expect([cell.filter((one) => one !== null), records]).toEqual([
        value.filter((one) => one !== null),
        [value, [], null],
      ]);
      const found = async (filter) => (await cells(all, db, { filters: { [column]: filter } })).map(([key]) => key);
      const { options } = await api(all, db).tableFacets.table({ filter: column });
      // Instants are compared as PostgreSQL prints them.
      const elements = column === 'instants' ? ['2024-01-02 03:04:05.678'] : value.flat().filter((one) => one !== null);
      expect(options).toHaveLength(elements.length);
      for (const one of [...options.map((option) => option.value), ...elements])
        expect(await found({ in: [one] }), `${one}`).toEqual([1]);
      expect(await found({ isNull: true })).toEqual([2, 3]);
    });

    it("applies the row-level security of the app's transaction to all that a table does", async () => {
      const pool = connectTo(driver, url, { schema: { notes } }, 1);
      onTestFinished(pool.end);
      const all = tables
        .from(notes)
        .columns((c) => [
          c.text('tenant').groupable().filterable(),
          c.text('body').editable(),
          c.enum('mood').editable(),
        ])
        .batchActions((a) => [
          a.mutation('sadden', { run: async ({ tx }) => void (await tx.update(notes).set({ mood: 'sad' })) }),
        ]);
      // A role that every server has, since the superuser is above any policy.
      const as = (tenant, work) =>
        pool.db.transaction(async (tx) => {
          await tx.execute(
            sql`select set_config('role', 'pg_monitor', true), set_config('app.tenant', ${tenant}, true)`,
          );
          return work(tx);
        });
      for (const [tenant, own, other] of [
        ['acme', 1, 2],
        ['globex', 2, 1],
      ]) {
        await as(tenant, async (tx) => {
          const caller = api(all, tx);
          expect(new Set((await caller.tables.table()).rows.map((row) => row.tenant))).toEqual(new Set([tenant]));
          expect(await caller.tableTotals.table()).toMatchObject({ total: 2500 });
          expect((await caller.tableGroups.table({ by: { id: 'tenant' } })).groups).toMatchObject([
            { key: tenant, count: 2500 },
          ]);
          expect((await caller.tableFacets.table({ filter: 'tenant' })).options).toMatchObject([{ value: tenant }]);
          expect(
            await Array.fromAsync(tableCaller(routerOf(all).tables.table, { db: tx }).rows(), (row) => row.tenant),
          ).toEqual(Array(2500).fill(tenant));
          expect(await caller.tableActions.table.sadden({ selection: { keys: [1, 2] } })).toMatchObject({
            affected: 1,
            skipped: 1,
          });
          const edit = (key) =>
            caller.tableEdits.table({ changes: [{ key, column: 'body', from: 'old', to: tenant }] });
          expect([(await edit(other)).problems?.length, (await edit(own)).problems]).toEqual([1, undefined]);
        });
        expect(await db.$count(notes, eq(notes.mood, 'sad'))).toBe(2500 * own);
      }
      const secured = all.use(({ next }) => as('acme', (tx) => next({ ctx: { db: tx } })));
      const { body } = await tableCaller(routerOf(secured).tables.table, { db: pool.db }).export('jsonl');
      const lines = (await new Response(body).text()).trim().split('\n');
      expect(lines.map((line) => JSON.parse(line).tenant)).toEqual(Array(2500).fill('acme'));
    });
  },
);
