import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Check, eventually, query } from './setup.ts';

const FLIGHTS = '100';

/** With the replica held back, it shows who reads from where: everyone from it, except whoever has just written. */
export const replicas: Check = async (setup) => {
  const primary = await setup.postgres();
  await (await setup.api({ FLIGHTS, DATABASE_URL: primary.url })).stop();
  await primary.halt();
  const replica = await setup.postgres({ start: false });
  rmSync(replica.dataDirectory, { recursive: true });
  execFileSync('cp', ['-Rp', primary.dataDirectory, replica.dataDirectory]);
  writeFileSync(join(replica.dataDirectory, 'standby.signal'), '');
  appendFileSync(
    join(replica.dataDirectory, 'postgresql.conf'),
    `primary_conninfo = 'host=127.0.0.1 port=${primary.port} user=postgres'\n`,
  );
  await primary.start();
  await replica.start();
  await eventually(async () =>
    assert.deepEqual(await query(primary.url, 'select state from pg_stat_replication'), [{ state: 'streaming' }]),
  );

  const api = await setup.api({ FLIGHTS, DATABASE_URL: primary.url, REPLICA_URLS: replica.url });
  const [writer, reader] = [api.client('acme-admin'), api.client('acme-admin')];
  const found = async (client: typeof writer): Promise<number[]> => [
    (await client.tables.servers.query({ search: 'just-written' })).rows.length,
    (await client.tableTotals.servers.query({ search: 'just-written' })).filtered,
  ];
  await query(replica.url, 'select pg_wal_replay_pause()');
  // That call only asks for the pause.
  await eventually(async () =>
    assert.deepEqual(await query(replica.url, 'select pg_get_wal_replay_pause_state() as state'), [
      { state: 'paused' },
    ]),
  );
  await writer.tableActions.servers.create.mutate({ input: { name: 'just-written' } });
  assert.deepEqual(await found(writer), [1, 1], 'The read after an action goes to the primary.');
  assert.deepEqual(await found(reader), [0, 0], 'Other reads go to the replica.');
  await query(replica.url, 'select pg_wal_replay_resume()');
  await eventually(async () => assert.deepEqual(await found(reader), [1, 1]));
  return 'reads went to the streaming replica; the action and its caller’s next reads went to the primary';
};
