import assert from 'node:assert/strict';
import { type Check, eventually } from './setup.ts';

/** PostgreSQL crashes under running requests. Callers are told so, and the API recovers by itself. */
export const restart: Check = async (setup) => {
  const postgres = await setup.postgres();
  const client = (await setup.api({ DATABASE_URL: postgres.url })).client('acme-admin');
  const { rows } = await client.tables.servers.query();

  const running = Array.from({ length: 30 }, () =>
    client.tableTotals.flights.query({ search: 'a' }).then(
      () => undefined,
      (error) => error,
    ),
  );
  await Promise.race(running);
  await postgres.halt('SIGQUIT');
  const refused = await client.tables.servers.query().catch((error) => error);
  const action = await client.tableActions.servers.create.mutate({ input: { name: 'lost' } }).catch((error) => error);
  for (const error of [...(await Promise.all(running)).filter(Boolean), refused, action]) {
    assert.deepEqual(
      [error.data?.code, error.message],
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
