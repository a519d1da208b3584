import { afterAll, describe, expect, it, vi } from 'vitest';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { fillTasks, Task, t, tables } from '../../../fixtures/tasks.ts';

describe.each(databases.filter((name) => name !== 'sqlite'))('a slow statement on %s', async (name) => {
  const database = await openDatabase(name, { entities: [Task] });
  afterAll(database.close);
  await fillTasks(database.fork(), 1);
  const isPostgres = name === 'postgresql';
  const slow = tables
    .from(Task)
    .columns((c) => [c.computed('nap', { type: 'text', sql: () => `${isPostgres ? 'pg_' : ''}sleep(50)` })]);
  const read = (table, signal?) =>
    t.router(tables.mount({ table })).createCaller({ em: database.fork() }, { signal }).tables.table();
  const running = isPostgres
    ? "select 1 from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'"
    : "select 1 from information_schema.processlist where db = database() and state = 'User sleep'";
  const sleepers = (count) =>
    vi.waitFor(async () => expect(await database.fork().execute(running)).toHaveLength(count), 20_000);

  it('is cancelled at the time limit', async () => {
    await expect(read(slow.timeLimit(300))).rejects.toMatchObject({
      code: 'TIMEOUT',
      message: expect.stringContaining('300 ms'),
    });
    await sleepers(0);
  });

  it('is cancelled when its client goes away', async () => {
    const client = new AbortController();
    const refused = expect(read(slow, client.signal)).rejects.toMatchObject({ code: 'CLIENT_CLOSED_REQUEST' });
    await sleepers(1);
    client.abort();
    await refused;
    await sleepers(0);
  });
});
