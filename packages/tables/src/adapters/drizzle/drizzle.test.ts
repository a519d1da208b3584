import { initTRPC } from '@trpc/server';
import { and, eq, exists, gt, inArray, isNull, or, sql } from 'drizzle-orm';
import { afterAll, beforeEach, describe, expect, it } from 'vitest';
import { drivers, openDrizzle } from '../../../fixtures/drizzle/databases.ts';
import { fillFleet, fleetSchema } from '../../../fixtures/drizzle/fleet.ts';
import { checkTables, createTables, drizzleViewStore, tableCaller } from '../../drizzle.ts';

const t = initTRPC.create();
const tables = createTables({ procedure: t.procedure, db: (ctx) => ctx.db, onError: () => {} });

describe.each(drivers)('on %s', async (driver, name) => {
  const { schema, statements } = fleetSchema(name);
  const { servers, owners } = schema;
  const { db, close } = await openDrizzle(driver, { schema, casing: 'snake_case' }, statements);
  afterAll(close);
  beforeEach(() => fillFleet(db, schema));

  const all = tables.from(servers).columns((c) => [
    c.text('name').sortable().searchable().filterable().editable(),
    c.money('monthlyCost').summarize('sum').editable(),
    c.dateTime('seenAt').filterable().groupable().editable(),
    c.boolean('isWatched').editable(),
    c.text('settings.theme').filterable().editable(),
    c.list('labels').filterable(),
    c
      .text('owner.name')
      .sortable()
      .filterable()
      .groupable()
      .editable({ among: () => eq(owners.tenant, 'acme') }),
    c.list('tags.tag.name').filterable(),
    c.count('tags'),
  ]);
  const acme = all.where(() => eq(servers.tenant, 'acme'));
  const routerOf = (table) => t.router(tables.mount({ table }));
  const api = (table = acme) => routerOf(table).createCaller({ db });
  const keys = async (table, input?) => (await api(table).tables.table(input)).rows.map((row) => row._key);

  it('reads paths through relations, a link table and JSON, in the types that Drizzle gives', async () => {
    expect((await api().tables.table()).rows[0]).toMatchObject({
      _key: 1,
      monthlyCost: '1.50',
      seenAt: new Date('2024-03-31T22:30:00Z'),
      isWatched: true,
      _settings_theme: 'dark',
      labels: ['a', 'b'],
      _owner_name: 'Bob',
      _tags_tag_name: ['web', 'db'],
      tags: 2,
    });
    expect(await keys(acme, { sort: [{ id: 'owner.name' }] })).toEqual([2, 1, 3]);
    expect(
      await keys(acme, {
        filters: { 'tags.tag.name': { all: ['db', 'web'] }, labels: { in: ['b'] }, seenAt: { eq: '2024-04-01' } },
        timeZone: 'Europe/Paris',
      }),
    ).toEqual([1]);
    expect(
      (await api().tableFacets.table({ filter: 'tags.tag.name' })).options.map(({ value, count }) => [value, count]),
    ).toEqual([
      ['db', 2],
      ['web', 1],
    ]);
    expect(await api().tableTotals.table()).toEqual({
      total: 3,
      filtered: 3,
      summaries: { monthlyCost: { sum: '7.50' } },
    });
    const { groups } = await api().tableGroups.table({
      by: { id: 'seenAt', bucket: 'month' },
      timeZone: 'Europe/Paris',
    });
    expect(groups.map(({ key, count }) => [key, count])).toEqual([
      ['2024-04-01', 1],
      [null, 2],
    ]);
    await checkTables({ router: routerOf(acme), createContext: () => ({ db }) });
  });

  it('streams an export, and explains', async () => {
    const caller = tableCaller(routerOf(acme).tables.table, { db });
    expect(await Array.fromAsync(caller.rows({ sort: [{ id: 'name', desc: true }] }), (row) => row.name)).toEqual([
      's3',
      's2',
      's1',
    ]);
    // On MariaDB the scope stays Drizzle's own condition, since its collation ignores case.
    expect((await caller.explain({ sort: [{ id: 'name' }] })).indexes[0]).toMatch(/\(.tenant., .name./);
  });

  it("takes Drizzle's own conditions, and leaves the tables of a subquery alone", async () => {
    const ofTenant = (tenant) => db.select({ id: owners.id }).from(owners).where(eq(owners.tenant, tenant));
    const owned = (condition) =>
      exists(
        db
          .select({ id: owners.id })
          .from(owners)
          .where(and(eq(owners.id, servers.ownerId), condition)),
      );
    for (const [where, expected] of [
      [inArray(servers.ownerId, ofTenant('globex')), [4]],
      [and(owned(eq(owners.name, 'Ann')), gt(servers.id, 0)), [2]],
      [inArray(servers.id, db.select({ id: servers.id }).from(servers).where(eq(servers.isWatched, true))), [1]],
      [or(isNull(servers.ownerId), gt(servers.seenAt, new Date('2024-03-31T22:29:59Z'))), [1, 3]],
      [sql`${servers.name} = ${"s' or '?$1"} or id = 2`, [2]],
    ])
      expect(await keys(all.where(where), { sort: [{ id: 'owner.name', desc: true }] })).toEqual(expected);
    expect(await keys(all.beforeQuery(({ query }) => query.where({ tenant: 'globex' })))).toEqual([4]);
  });

  it('refuses a condition that is undefined, or has such a value', async () => {
    for (const where of [and(), () => or(undefined), eq(servers.tenant, undefined)])
      await expect(keys(all.where(where))).rejects.toThrow('undefined');
    await expect(keys(all.beforeQuery(({ query }) => query.where(undefined)))).rejects.toThrow('undefined');
  });

  it('gives an action tx and read-only records, and saves all of it or nothing', async () => {
    const rename = (tx, { id, owner, tags }) =>
      tx
        .update(servers)
        .set({ name: `${owner?.name} ${tags.map(({ tag }) => tag.name)}` })
        .where(eq(servers.id, id));
    const table = acme.batchActions((a) => [
      a.mutation('rename', {
        async run({ records, tx }) {
          for (const record of records) await rename(tx, record);
          await new Promise(setImmediate);
          if (records.length === 2) records[0].name = 'mine';
          if (records.length === 3) return records[0].owner.servers;
        },
      }),
    ]);
    const run = (...some) => api(table).tableActions.table.rename({ selection: { keys: some } });
    const names = async () => (await db.select().from(servers).orderBy(servers.id)).map((server) => server.name);
    await expect(run(1, 2)).rejects.toThrow('read-only');
    await expect(run(1, 2, 3)).rejects.toThrow('owners.servers is not loaded');
    expect(await names()).toEqual(['s1', 's2', 's3', 's4']);
    expect(await run(1, 4)).toMatchObject({ affected: 1, skipped: 1 });
    expect(await names()).toEqual(['Bob web,db', 's2', 's3', 's4']);
  });

  it('saves edits through Drizzle, so that $onUpdate applies', async () => {
    const edit = (...changes) =>
      api().tableEdits.table({ changes: changes.map(([column, from, to]) => ({ key: 2, column, from, to })) });
    const seenAt = new Date('2020-01-02T03:04:05Z');
    const outcome = await edit(
      ['monthlyCost', '2.50', '9'],
      ['seenAt', null, seenAt],
      ['isWatched', false, true],
      ['settings.theme', null, 'x'],
      ['owner.name', 1, 2],
    );
    expect(outcome.problems).toBeUndefined();
    const [stored] = await db.select().from(servers).where(eq(servers.id, 2));
    expect(stored).toMatchObject({ seenAt, isWatched: true, settings: { theme: 'x' }, ownerId: 2, touched: 7 });
    expect((await edit(['name', 's2', 's1'], ['isWatched', true, false])).problems).toMatchObject([
      { column: 'name', message: 'Another row already has this value.' },
    ]);
    expect((await edit(['owner.name', 2, 3])).problems).toMatchObject([{ code: 'invalid' }]);
    const outcomes = await Promise.all([...'abcdefgh'].map((to) => edit(['name', 's2', to])));
    expect(outcomes.filter(({ saved }) => saved)).toHaveLength(1);
  });

  it('reads a view, with or without a key', async () => {
    const named = tables
      .from(schema.named)
      .columns((c) => [c.text('name').sortable()])
      .where(gt(schema.named.id, 2));
    expect(await keys(named)).toEqual([1, 2]);
    expect(await keys(named.key('id'))).toEqual([3, 4]);
  });

  it('stores saved views, and only over the revision before', async () => {
    const [store, key] = [drizzleViewStore(db, schema.savedViews), { owner: 'ann', table: 'servers' }];
    const saved = [];
    for (const [document, revision] of [
      ['a', 1],
      ['b', 1],
      ['c', 3],
      ['d', 2],
    ])
      saved.push(await store.save(key, document, revision));
    expect([saved, await store.load(key)]).toEqual([[true, false, false, true], { document: 'd', revision: 2 }]);
  });
});
