// The flights on two shards against one server, and how many rows each request moves from the shards.
import assert from 'node:assert/strict';
import { tableCaller } from '@rowcall/tables';
import type { Database } from '../../../apps/api/src/database/open.ts';
import { FLIGHTS, openFlights, router } from '../flights.ts';
import { interleave } from '../queries/interleave.ts';
import { figure, printTable } from '../report.ts';
import { onEachServer } from '../servers.ts';
import { query, Setup } from '../setups/setup.ts';
import { openCluster } from './cluster.ts';

type Caller = ReturnType<typeof router.createCaller>;

const sort = [{ id: 'delay', desc: true }] as const;
const filters = {
  delay: { gte: 60 },
  distance: { between: [500, 1000] },
  'origin.state': { in: ['CA', 'IL'] },
} as const;
const rows = (input: Parameters<Caller['tables']['none']>[0]) => async (caller: Caller) =>
  (await caller.tables.none(input)).rows;

/** The most rows that were fetched from any one shard. */
async function movedRows(shards: readonly string[], work: () => Promise<unknown>): Promise<number> {
  for (const url of shards) await query(url, 'select pg_stat_statements_reset()');
  await work();
  const fetched = "select coalesce(sum(rows), 0) as n from pg_stat_statements where query ilike 'fetch%'";
  return Math.max(...(await Promise.all(shards.map(async (url) => Number((await query(url, fetched))[0]?.n)))));
}

await onEachServer(['PostgreSQL'], async (server) => {
  const setup = new Setup();
  const single = await openFlights(server, FLIGHTS);
  let spread: Database | undefined;
  try {
    const settings = { shared_preload_libraries: 'pg_stat_statements' };
    const shards = [await setup.postgres({ settings }), await setup.postgres({ settings })];
    for (const { url } of shards) await query(url, 'create extension pg_stat_statements');
    const cluster = await openCluster(single.url, await setup.postgres(), shards);
    spread = cluster;
    const on = ({ orm }: Database): Caller => router.createCaller({ em: orm.em.fork() });
    const cursors = new Map<Database, string>();
    for (const database of [single, cluster])
      cursors.set(database, (await on(database).tables.none({ sort, page: 4000 })).nextCursor ?? '');
    assert.equal(cursors.get(single), cursors.get(cluster));
    const works: Record<string, (caller: Caller) => Promise<unknown>> = {
      'First page': rows({ sort }),
      'Page 100': rows({ sort, page: 100 }),
      'Page 4,001, by cursor': rows({ sort, cursor: cursors.get(single) ?? '' }),
      'Search, common city': rows({ sort, search: 'chicago' }),
      'Three filters': rows({ sort, filters }),
      'Their totals': (caller) => caller.tableTotals.none({ filters }),
      'Their options': (caller) => caller.tableFacets.none({ filter: 'destination.state', filters }),
      'Sort by a related column': rows({ sort: [{ id: 'origin.city' }] }),
    };
    const lines: string[][] = [];
    for (const [name, work] of Object.entries(works)) {
      const { one, two } = await interleave(name, { one: () => work(on(single)), two: () => work(on(cluster)) });
      const moved = await movedRows(
        shards.map(({ url }) => url),
        () => work(on(cluster)),
      );
      lines.push([name, figure(one), figure(two), figure(two / one), moved.toLocaleString('en-US')]);
    }
    printTable(
      `${figure(FLIGHTS)} flights (milliseconds):`,
      ['Request', 'One server', 'Two shards', 'Ratio', 'Most rows from a shard'],
      lines,
    );
    const { statements } = await tableCaller(router.tables.none, { em: cluster.orm.em.fork() }).explain({
      sort,
      filters,
    });
    const plan = await query(cluster.orm.config.get('clientUrl') ?? '', `explain verbose ${statements.at(-1)?.sql}`);
    console.log(`\nFor the three filters, the shards were sent:\n`);
    for (const row of plan)
      if (/Remote SQL/.test(String(row['QUERY PLAN']))) console.log(String(row['QUERY PLAN']).trim());
  } finally {
    await Promise.all([single.orm.close(), spread?.orm.close()]);
    await setup.stop();
  }
});
