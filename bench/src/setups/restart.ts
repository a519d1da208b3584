import assert from 'node:assert/strict';
import pg from 'pg';
import { type Check, eventually, query } from './setup.ts';

/** PostgreSQL crashes under running requests. Callers are told so, and the API recovers by itself. */
export const restart: Check = async (setup) => {
  const postgres = await setup.postgres();
  const client = (await setup.api({ FLIGHTS: '100', DATABASE_URL: postgres.url })).client('acme-admin');
  const { rows } = await client.tables.servers.query();

  // A lock holds the requests inside the database until it crashes, however fast the machine is.
  const blocker = new pg.Client(postgres.url).on('error', () => {});
  await blocker.connect();
  await blocker.query('begin; lock table flight');
  const running = Array.from({ length: 30 }, () =>
    client.tableTotals.flights.query({ search: 'a' }).then(
      () => undefined,
      (error) => error,
    ),
  );
  await eventually(async () =>
    assert.notDeepEqual(await query(postgres.url, 'select pid from pg_locks where not granted'), []),
  );
  await postgres.halt('SIGQUIT');
  const refused = await client.tables.servers.query().catch((error) => error);
  const action = await client.tableActions.servers.create.mutate({ input: { name: 'lost' } }).catch((error) => error);
  for (const error of [...(await Promise.all(running)), refused, action]) {
    assert.deepEqual(
      [error?.data?.code, error?.message],
      ['SERVICE_UNAVAILABLE', 'The database cannot be reached. Try again shortly.'],
    );
  }

  await postgres.start();
  const again = await eventually(() => client.tables.servers.query());
  assert.deepEqual(
    again.rows.map(({ _key }) => _key),
    rows.map(({ _key }) => _key),
  );
  return `callers got "${refused.message}", and the same process answered again after the restart`;
};
