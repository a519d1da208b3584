import { sql } from 'drizzle-orm';
import { afterAll, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { connectTo, drivers } from '../../../../fixtures/drizzle/databases.ts';
import { openTasks, routerOf } from '../../../../fixtures/drizzle/tasks.ts';
import { outcomeOf } from '../../../../fixtures/lock-checks.ts';
import { openRelay } from '../../../../fixtures/relay.ts';
import { tableCaller } from '../../../drizzle.ts';

describe.each(drivers.filter(([, name]) => name !== 'sqlite'))('on %s', { timeout: 20_000 }, async (driver, name) => {
  const { task, tasks, url, fill, all, write, actions, execute, begin, close } = await openTasks(driver);
  afterAll(close);
  beforeEach(() => fill(2));

  /** With one connection, so that a request hangs if an earlier one has kept it. */
  async function narrowPool() {
    const relay = await openRelay(url);
    const { db, end } = connectTo(driver, relay.url, { schema: { task } }, 1);
    onTestFinished(() => end().finally(relay.close));
    const api = (table = tasks, signal?) => routerOf(table).createCaller({ db }, { signal });
    await api().tables.table();
    const isWhole = () =>
      vi.waitFor(
        async () =>
          expect(await api(acting(() => {})).tableActions.table.one({ key: 1 })).toMatchObject({ affected: 1 }),
        5000,
      );
    return { relay, db, api, isWhole };
  }
  const acting = (run, table = tasks) => table.rowActions((a) => [a.mutation('one', { run })]);
  const raise = (given) => write(given, () => ({ rank: 1 }));
  const ranks = async () => (await all()).map(({ rank }) => rank);
  const sleeping = tasks.where(name === 'postgresql' ? sql`pg_sleep(30) is not null` : sql`sleep(30) = 0`);
  const sleepers = () =>
    execute(
      name === 'postgresql'
        ? "select 1 from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'"
        : "select 1 from information_schema.processlist where db = database() and state = 'User sleep'",
    );

  it('stops a statement at the time limit, and when its request is cancelled', async () => {
    const { db, api, isWhole } = await narrowPool();
    const outcomes = [];
    const read = async (over) =>
      outcomes.push(await outcomeOf(routerOf(sleeping.timeLimit(200)).createCaller({ db: over }).tableTotals.table()));
    await read(db);
    // postgres.js fails a transaction in which a statement has failed.
    await db.transaction(read).catch(() => {});
    expect(outcomes).toEqual(['TIMEOUT', 'TIMEOUT']);
    const request = new AbortController();
    const outcome = outcomeOf(api(sleeping, request.signal).tableTotals.table());
    await vi.waitFor(async () => expect(await sleepers()).toHaveLength(1), 5000);
    request.abort();
    expect([await outcome, await sleepers()]).toEqual(['CLIENT_CLOSED_REQUEST', []]);
    await isWhole();
  });

  it('waits for a connection no longer than the time limit, and runs nothing later', async () => {
    const { db, api, isWhole } = await narrowPool();
    const run = vi.fn();
    const limited = api(acting(run, tasks.timeLimit(200)));
    const outcomes = await db.transaction(async () => [
      await outcomeOf(limited.tables.table()),
      await outcomeOf(limited.tableActions.table.one({ key: 1 })),
    ]);
    await isWhole();
    expect([outcomes, run.mock.calls]).toEqual([['TIMEOUT', 'SERVICE_UNAVAILABLE'], []]);
  });

  it.each([/begin/i, /for update/, /update .task. set/, /commit(?!ted)/i])(
    'changes nothing and keeps its pool whole if the connection is lost at %s',
    async (pattern) => {
      const { relay, db, isWhole } = await narrowPool();
      relay.breakAt(pattern);
      const error = await actions(acting(raise), db)
        .one({ key: 1 })
        .catch((thrown) => thrown);
      relay.breakAt(undefined);
      expect([error.code, /may|whether/.test(error.message), await ranks()]).toEqual([
        'SERVICE_UNAVAILABLE',
        pattern.test('commit'),
        [0, 0],
      ]);
      await isWhole();
    },
  );

  it('writes nothing outside its transaction if the connection is lost while an action waits', async () => {
    const { relay, db, api, isWhole } = await narrowPool();
    const ended = Promise.withResolvers();
    const run = async (given) => {
      await raise(given);
      relay.restart();
      // postgres.js opens the same connection again for the next request.
      if (driver === 'postgres.js') await vi.waitFor(() => api().tables.table(), 5000);
      await write(given, () => ({ rank: 2 })).finally(ended.resolve);
    };
    expect(await outcomeOf(actions(acting(run), db).one({ key: 1 }))).toBe('SERVICE_UNAVAILABLE');
    await ended.promise;
    expect(await ranks()).toEqual([0, 0]);
    await isWhole();
  });

  it('gives back the connection of an export that is left, or that loses its server', async () => {
    await fill(5000);
    const { relay, db, isWhole } = await narrowPool();
    const rows = () => tableCaller(routerOf(tasks).tables.table, { db }).rows()[Symbol.asyncIterator]();
    const left = rows();
    await left.next();
    await left.return();
    await isWhole();
    const lost = rows();
    await lost.next();
    relay.restart();
    const rest = await Array.fromAsync(lost).then(
      ({ length }) => length,
      ({ code }) => code,
    );
    expect([4999, 'SERVICE_UNAVAILABLE']).toContain(rest);
    await isWhole();
  });

  it("fails an action that has caught its statement's error, or saves it whole", async () => {
    const run = async (given) => {
      await raise(given);
      await given.tx.execute(sql`select nothing from nowhere`).catch(() => {});
    };
    const outcome = await outcomeOf(actions(acting(run)).one({ key: 1 }));
    expect([outcome, await ranks()]).toEqual(name === 'postgresql' ? ['INTERNAL_SERVER_ERROR', [0, 0]] : [1, [1, 0]]);
  });

  it("undoes only its own part of the app's transaction, even with a savepoint inside it", async () => {
    const { db } = await narrowPool();
    const run = async (given) => {
      await raise(given);
      await given.tx.transaction((tx) => raise({ ...given, tx }));
      throw new Error('No.');
    };
    await db.transaction(async (tx) => {
      await actions(acting(raise), tx).one({ key: 2 });
      await expect(actions(acting(run), tx).one({ key: 1 })).rejects.toThrow('No.');
    });
    expect(await ranks()).toEqual([0, 1]);
  });

  it('saves no edit of a row that leaves the scope while the edit waits', async () => {
    const other = await begin(1, { tenant: 'globex' });
    const { api } = await narrowPool();
    const outcome = api().tableEdits.table({ changes: [{ key: 1, column: 'name', from: 'task 1', to: 'mine' }] });
    const waiting =
      name === 'postgresql'
        ? "select 1 from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'"
        : "select 1 from information_schema.processlist where db = database() and info like '%for update' and id != connection_id()";
    await vi.waitFor(async () => expect(await execute(waiting)).toHaveLength(1), 5000).finally(other.commit);
    expect([(await outcome).problems.length, (await all())[0].name]).toEqual([1, 'task 1']);
  });

  it.runIf(name === 'postgresql')('answers a deferred constraint with CONFLICT', async () => {
    await execute('alter table task add constraint once unique (name) deferrable initially deferred');
    onTestFinished(() => execute('alter table task drop constraint once'));
    expect(await outcomeOf(actions(acting((given) => write(given, () => ({ name: 'task 2' })))).one({ key: 1 }))).toBe(
      'CONFLICT',
    );
  });
});
