import { once } from 'node:events';
import { connect } from 'node:net';
import { initTRPC } from '@trpc/server';
import { afterAll, afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { databases, openDatabase, serverOf } from '../../../fixtures/databases.ts';
import { freePort } from '../../../fixtures/postgres-server.ts';
import { openRelay } from '../../../fixtures/relay.ts';
import { fillTasks, Task } from '../../../fixtures/tasks.ts';
import { createTables, mikroOrmViewStore, tableCaller, ViewEntity } from '../../index.ts';

const POOL = 2;
const t = initTRPC.create();
const onError = vi.fn();
const tables = createTables({ procedure: t.procedure, em: (ctx) => ctx.em, onError }).timeLimit(5000);
const tasks = tables.from(Task).columns((c) => [c.text('name').sortable()]);
const withAction = (run) => tasks.rowActions((a) => [a.mutation('go', { run })]);
const raise = withAction(({ record }) => void record.rank++);
const plain = (code) => ({ code, message: expect.not.stringMatching(/task|update |connection|ECONN|constraint/i) });

/** A real error of a socket that is not the database's. */
const callRefusingService = async () => once(connect(await freePort(), '127.0.0.1'), 'connect');

beforeEach(() => void onError.mockClear());

describe.each(databases)('on %s', async (name) => {
  const relay = name === 'sqlite' ? undefined : await openRelay(serverOf(name));
  const subscriber = {
    afterTransactionStart: vi.fn(),
    beforeTransactionCommit: vi.fn(),
    afterTransactionCommit: vi.fn(),
    beforeTransactionRollback: vi.fn(),
  };
  const options = { entities: [Task, ViewEntity], pool: { max: POOL }, subscribers: [subscriber], logger: () => {} };
  const database = await openDatabase(name, options, relay?.url);
  afterAll(() => database.close().then(relay?.close));
  const { fork } = database;
  await fillTasks(fork(), 7000);
  const api = (table, em = fork()) => t.router(tables.mount({ table })).createCaller({ em });
  const go = (table) => api(table).tableActions.table.go({ key: 1 });
  const all = (table = tasks) =>
    tableCaller(t.router(tables.mount({ table })).tables.table, { em: fork() }).rows({ sort: [{ id: 'name' }] });
  const rank = async () => (await fork().findOneOrFail(Task, 1)).rank;

  afterEach(async () => {
    relay?.breakAt(undefined);
    for (const listener of Object.values(subscriber)) listener.mockReset();
    // The pool is whole if as many actions as it has connections can be under way together.
    const together = Promise.withResolvers();
    let left = relay ? POOL : 1;
    const table = withAction(() => (--left === 0 ? together.resolve() : together.promise));
    await Promise.all([2, 3].slice(0, left).map((key) => api(table).tableActions.table.go({ key })));
    expect(await rank()).toBe(0);
  });

  it('an action’s own call to a service that refuses keeps its own error', async () => {
    await expect(go(withAction(callRefusingService))).rejects.toThrow(/ECONNREFUSED/);
    subscriber.beforeTransactionCommit.mockImplementation(callRefusingService);
    await expect(go(raise)).rejects.toThrow(/ECONNREFUSED/);
    await expect(api(tasks.beforeQuery(callRefusingService)).tables.table()).rejects.toThrow(/ECONNREFUSED/);
    expect(onError).not.toHaveBeenCalled();
  });

  it('a database error that a hook or a bare query runs into is plain, and is logged', async () => {
    const hooked = tasks.beforeQuery(({ ctx }) => ctx.em.execute('select nope from task'));
    await expect(api(hooked).tables.table()).rejects.toMatchObject(plain('INTERNAL_SERVER_ERROR'));
    const bare = withAction(({ em }) =>
      em.getKysely().updateTable('task').set({ id: 2 }).where('id', '=', 1).execute(),
    );
    await expect(go(bare)).rejects.toMatchObject(plain('CONFLICT'));
    expect(onError.mock.calls.map(([error]) => error.message)).toEqual([
      expect.stringContaining('nope'),
      expect.stringMatching(/unique|duplicate/i),
    ]);
  });

  it('subscribers hear of an action’s transaction, and one that throws leaves nothing open', async () => {
    await go(withAction(() => {}));
    expect(Object.values(subscriber).map(({ mock }) => mock.calls.length)).toEqual([1, 1, 1, 0]);
    const failing = withAction(({ em }) =>
      em.nativeUpdate(Task, 1, { rank: 9 }).then(() => Promise.reject(new Error('No'))),
    );
    for (const event of ['beforeTransactionRollback', 'afterTransactionStart']) {
      subscriber[event].mockRejectedValue(new Error('No'));
      for (let turn = 0; turn <= POOL; turn++) await expect(go(failing)).rejects.toThrow('No');
    }
  });

  describe.runIf(name === 'sqlite')('with one connection', () => {
    it('it comes back when the database has rolled back by itself', async () => {
      const table = withAction(({ em }) => em.execute('update or rollback task set id = 2 where id = 1'));
      await expect(go(table)).rejects.toMatchObject(plain('CONFLICT'));
    });
  });

  describe.runIf(relay)('when the connection is lost', () => {
    it.each([/begin|start transaction/, /for update/, /update .task/, /\Wcommit\W*$/])(
      'at %s of an action',
      async (moment) => {
        relay.breakAt(moment);
        for (let turn = 0; turn <= POOL; turn++)
          await expect(go(raise)).rejects.toMatchObject(plain('SERVICE_UNAVAILABLE'));
        expect(onError).toHaveBeenCalledTimes(POOL + 1);
      },
    );

    it('at COMMIT, the caller is told that the change may have been saved', async () => {
      relay.breakAt(/\Wcommit\W*$/);
      await expect(go(raise)).rejects.toThrow('See whether the change was made');
    });

    it('at ROLLBACK, the action keeps its own error', async () => {
      relay.breakAt(/rollback/);
      const table = withAction(() => Promise.reject(new Error('Out of paper')));
      for (let turn = 0; turn <= POOL; turn++) await expect(go(table)).rejects.toThrow('Out of paper');
    });

    it('at the start of an export', async () => {
      relay.breakAt(/begin|start transaction/);
      for (let turn = 0; turn <= POOL; turn++)
        await expect(Array.fromAsync(all())).rejects.toMatchObject(plain('SERVICE_UNAVAILABLE'));
    });

    it('under a paused export, whether it then goes on or is cancelled', async () => {
      for (let turn = 0; turn < 2 * POOL; turn++) {
        const rows = all()[Symbol.asyncIterator]();
        await rows.next();
        relay.restart();
        if (turn % 2) await rows.return();
        else await expect(Array.fromAsync(rows)).rejects.toMatchObject(plain('SERVICE_UNAVAILABLE'));
        await vi.waitFor(rank, 5000);
      }
    });

    it('for a while, every procedure says so, and works again afterwards', async () => {
      const table = raise.views({ owner: () => 'me', store: (ctx) => mikroOrmViewStore(ctx.em) });
      const calls = [
        () => api(table).tables.table(),
        () => api(table).tableTotals.table(),
        () => api(table).tableViews.table.get(),
      ];
      relay.restart(true);
      try {
        for (const call of [...calls, () => go(table)])
          await expect(call()).rejects.toMatchObject(plain('SERVICE_UNAVAILABLE'));
      } finally {
        relay.restart();
      }
      expect(onError).toHaveBeenCalledTimes(4);
      for (const call of calls) await call();
    });

    it('or none is free, an action waits no longer than the time limit', async () => {
      const holders = Array.from({ length: POOL }, fork);
      for (const em of holders) await em.begin();
      const refused = await go(raise.timeLimit(200)).catch((error) => error);
      for (const em of holders) await em.rollback();
      expect(refused).toMatchObject(plain('SERVICE_UNAVAILABLE'));
    });
  });

  describe.runIf(name === 'postgresql')('only there', () => {
    it('a deferred unique key that breaks at COMMIT is a conflict', async () => {
      await fork().execute('alter table task add constraint once unique (name) deferrable initially deferred');
      const table = withAction(({ record }) => void Object.assign(record, { name: 'task 2' }));
      await expect(go(table)).rejects.toMatchObject(plain('CONFLICT'));
      expect(onError.mock.calls).toMatchObject([[{ message: expect.stringContaining('once') }, { name: 'table' }]]);
    });

    it('an action that swallows a failed statement does not report success', async () => {
      const table = withAction(async ({ em }) => {
        await em.nativeUpdate(Task, 1, { rank: 9 });
        await em.execute('select 1 / 0').catch(() => {});
      });
      await expect(go(table)).rejects.toMatchObject(plain('INTERNAL_SERVER_ERROR'));
    });

    it('an export whose idle transaction the server ends gives its connection back', async () => {
      const admin = await openDatabase(name, { entities: [Task] });
      const [{ db }] = await fork().execute('select current_database() as db');
      const idle = `select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = '${db}' and state = 'idle in transaction'`;
      for (let turn = 0; turn <= POOL; turn++) {
        const rows = all()[Symbol.asyncIterator]();
        await rows.next();
        await vi.waitFor(async () => expect(await admin.fork().execute(idle)).toHaveLength(1), 5000);
        await expect(Array.fromAsync(rows)).rejects.toMatchObject(plain('SERVICE_UNAVAILABLE'));
      }
      await admin.close();
    });

    it('the variables of row-level security reach reads, exports and actions, which give their connections back', async () => {
      const variable = "current_setting('app.tenant', true)";
      const secured = () => fork().fork({ session: { variables: { 'app.tenant': 'acme' } } });
      const table = withAction(({ em }) => em.execute(`select ${variable} as tenant`)).columns((c) => [
        c.computed('seenBy', { type: 'text', sql: () => variable }),
        c.computed('whole', (task) => task.tenant),
      ]);
      const caller = tableCaller(t.router(tables.mount({ table })).tables.table, { em: secured() });
      const rows = [...(await caller.page()).rows, ...(await Array.fromAsync(caller.rows()))];
      expect(new Set(rows.map(({ seenBy, whole }) => seenBy + whole))).toEqual(new Set(['acmeacme']));
      expect((await api(table, secured()).tableActions.table.go({ key: 1 })).result).toEqual([{ tenant: 'acme' }]);
      relay.breakAt(/select "e0"/);
      for (let turn = 0; turn <= POOL; turn++)
        await expect(caller.page()).rejects.toMatchObject(plain('SERVICE_UNAVAILABLE'));
    });
  });
});
