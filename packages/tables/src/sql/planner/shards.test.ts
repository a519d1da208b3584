import { afterAll, describe, expect, it } from 'vitest';
import { openStore } from '../../../fixtures/conformance-store.ts';
import { openDatabase } from '../../../fixtures/databases.ts';
import { spreadOverShards } from '../../../fixtures/shards.ts';
import { foundInAnySpelling, itemsNamed } from '../../../fixtures/spellings.ts';
import { t, tables } from '../../../fixtures/tasks.ts';
import { Place, Trip, trips } from '../../../fixtures/trips.ts';

const some = trips.slice(0, 6000);

describe('a table whose partitions are on other servers', async () => {
  const database = await openDatabase('postgresql', { entities: [Place, Trip] });
  afterAll(database.close);
  const em = database.fork();
  await spreadOverShards(em, 'trip');
  const places = new Map(
    some.flatMap(({ origin, destination }) => [origin, destination ?? origin]).map((one) => [one.code, one]),
  );
  await em.insertMany(Place, [...places.values()]);
  await em.insertMany(
    Trip,
    some.map(({ origin, destination, ...trip }) => ({
      ...trip,
      origin: origin.code,
      destination: destination?.code ?? null,
    })),
  );
  await em.execute('analyze trip');

  const define = (from) =>
    tables
      .from(from)
      .columns((c) => [
        ...['id', 'delay', 'seats', 'fare'].map((path) =>
          c.number(path).sortable().filterable().groupable().summarize('sum'),
        ),
        c.text('origin.city').sortable().searchable().filterable({ faceted: true }).groupable(),
      ]);
  const router = t.router(tables.mount({ sql: define(Trip), array: define(some) }));

  /** Checks the answer against the array's, and gives what the shards were sent. */
  async function sent(group, input) {
    const api = router.createCaller({ em: database.fork() })[group];
    database.statements.length = 0;
    const [actual, expected] = [await api.sql(input), await api.array(input)];
    for (const part of ['rows', 'count', 'filtered', 'options', 'groups', 'summaries'])
      expect(actual[part]).toEqual(expected[part]);
    const lines = [];
    for (const statement of database.statements.splice(0)) {
      const { rows } = await em
        .getKysely()
        .executeQuery({ sql: `explain verbose ${statement}`, parameters: [], query: { kind: 'RawNode' } });
      lines.push(...rows.map((row) => row['QUERY PLAN']));
    }
    return lines.flatMap((line) => /Remote SQL: (.*)/.exec(line)?.[1] ?? []);
  }

  const filters = { delay: { gte: 100 }, seats: { notIn: [31, 62] } };

  it('sends each the condition, the order and the limit of a page', async () => {
    const remote = await sent('tables', {
      filters,
      search: 'hub',
      sort: [{ id: 'delay', desc: true }],
      page: 2,
      pageSize: 10,
      deferCount: true,
    });
    const whole = /WHERE .*delay >= 100.*CASE WHEN.* ORDER BY delay DESC NULLS FIRST, id DESC NULLS FIRST LIMIT 21/;
    expect(remote).toEqual([expect.stringMatching(whole), expect.stringMatching(whole)]);
    expect(remote.join()).toContain('origin_code = ANY');
  });

  it('sends each the place of a cursor', async () => {
    const api = router.createCaller({ em: database.fork() }).tables;
    const input = { sort: [{ id: 'delay' }], deferCount: true };
    const [{ nextCursor }, { rows }] = [await api.sql(input), await api.array({ ...input, page: 2 })];
    database.statements.length = 0;
    expect((await api.sql({ ...input, cursor: nextCursor })).rows).toEqual(rows);
    const plan = await em.execute(`explain verbose ${database.statements.at(-1)}`);
    expect(plan.filter((row) => /Remote SQL: .*delay >= \d+.*LIMIT 26/.test(row['QUERY PLAN']))).toHaveLength(2);
  });

  it('has each count its own rows', async () => {
    const remote = await sent('tableTotals', { filters });
    expect(remote).toHaveLength(4);
    for (const statement of remote) expect(statement).toMatch(/^SELECT count\(\*\)(, sum\(\w+\))* FROM far.trip[01]/);
  });

  it('moves no rows for a count that stops early', async () => {
    for (const statement of await sent('tables', { filters }))
      expect(statement).toMatch(/^SELECT count|LIMIT (26|1::bigint OFFSET 10000)/);
  });

  it('has each count its own options', async () => {
    const remote = await sent('tableFacets', { filter: 'origin.city', filters });
    expect(remote).toEqual(
      Array(2).fill(expect.stringMatching(/^SELECT origin_code, count\(\*\) FROM .* WHERE .* GROUP BY 1$/)),
    );
  });

  it('has each add up its own groups', async () => {
    for (const by of [{ id: 'origin.city' }, { id: 'delay', bucket: 50 }, { id: 'seats' }]) {
      const remote = await sent('tableGroups', { by, filters, sort: [{ id: 'id.sum' }] });
      expect(remote).toEqual(Array(2).fill(expect.stringMatching(/count\(\*\), sum\(.* WHERE .* GROUP BY 1/)));
    }
  });

  it('asks only the one that can hold the rows', async () => {
    expect(await sent('tables', { filters: { id: { eq: 7 } } })).toHaveLength(1);
  });

  it('answers rightly what cannot be sent', async () => {
    await sent('tables', { sort: [{ id: 'origin.city', desc: true }], page: 3 });
  });
});

describe('the items on shards', async () => {
  const store = await openStore('postgresql');
  afterAll(store.close);
  await spreadOverShards(store.fork(), 'item');

  it('are searched there, in any spelling', async () => {
    await foundInAnySpelling(store.load);
    const read = await itemsNamed(store.load, ['été', ...Array(400).fill('Straße')]);
    await store.fork().execute('analyze item');
    expect(await read.keys({ search: 'ÉTÉ' })).toEqual([1]);
    const plan = await store.fork().execute(`explain verbose ${store.statements.at(-1)}`);
    expect(plan.filter((row) => /Remote SQL: .* ~~ .*été/.test(row['QUERY PLAN']))).toHaveLength(2);
  });
});
