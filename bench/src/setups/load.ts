import assert from 'node:assert/strict';
import { figure, median } from '../report.ts';
import { type Check, query } from './setup.ts';

const CLIENTS = 50;
const SECONDS = 60;

/** Fifty clients of two tenants for a minute: no error, no row of the other tenant, and no growth in memory. */
export const load: Check = async (setup) => {
  const { url } = await setup.postgres();
  const api = await setup.api({ DATABASE_URL: url });
  const servers = await query(url, 'select id, tenant from server where archived_at is null');
  const times: number[] = [];

  const work = async (number: number, until: number): Promise<void> => {
    const tenant = number % 2 ? 'globex' : 'acme';
    const own = new Set(servers.filter((server) => server.tenant === tenant).map(({ id }) => id));
    const client = api.client(`${tenant}-admin`);
    const requests = [
      async (turn: number) => {
        const { rows, count } = await client.tables.servers.query({
          page: (turn % 40) + 1,
          sort: [{ id: 'owner.name' }],
        });
        assert.equal(count?.value, own.size);
        assert.ok(
          rows.length > 0 && rows.every(({ _key }) => own.has(_key)),
          'A page holds only its own tenant’s rows.',
        );
      },
      async (turn: number) =>
        assert.equal((await client.tableTotals.servers.query({ search: `${turn}` })).total, own.size),
      () => client.tableFacets.servers.query({ filter: 'status' }),
      (turn: number) =>
        client.tables.flights.query({ search: 'chicago', page: (turn % 20) + 1, sort: [{ id: 'delay', desc: true }] }),
    ];
    for (let turn = number; performance.now() < until; turn++) {
      const start = performance.now();
      await requests[turn % requests.length]?.(turn);
      times.push(performance.now() - start);
    }
  };
  const run = async (seconds: number): Promise<number> => {
    const until = performance.now() + seconds * 1000;
    await Promise.all(Array.from({ length: CLIENTS }, (_, number) => work(number, until)));
    return (await api.liveHeap()) / 2 ** 20;
  };

  const before = await run(15);
  times.length = 0;
  const after = await run(SECONDS);
  assert.equal(api.log(), '', 'The API logs no error.');
  assert.ok(after < before * 1.1, `The live heap grew from ${figure(before)} to ${figure(after)} MiB.`);
  return `${figure(times.length)} requests in ${SECONDS} s, median ${figure(median(times))} ms; live heap ${figure(before)} MiB before, ${figure(after)} after`;
};
