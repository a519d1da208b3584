import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { initTRPC } from '@trpc/server';
import Database from 'better-sqlite3';
import { eq, sql } from 'drizzle-orm';
import { afterAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { openTasks, routerOf } from '../../../../fixtures/drizzle/tasks.ts';
import { outcomeOf } from '../../../../fixtures/lock-checks.ts';
import { tableCaller } from '../../../drizzle.ts';

describe.each(['memory', 'delete', 'wal'])(
  'better-sqlite3 with the journal mode %s',
  { timeout: 20_000 },
  async (mode) => {
    const folder = mkdtempSync(join(tmpdir(), 'rowcall-gate-'));
    const { db, url, task, tasks, fill, all, write, actions, close } = await openTasks(
      'better-sqlite3',
      mode === 'memory' ? undefined : join(folder, 'tasks.sqlite'),
    );
    db.$client.pragma(`journal_mode = ${mode}`);
    db.$client.pragma('synchronous = off');
    afterAll(() => close().then(() => rmSync(folder, { recursive: true })));
    beforeEach(() => fill(2));

    const act = (run, table = tasks) =>
      outcomeOf(actions(table.rowActions((a) => [a.mutation('one', { run })])).one({ key: 1 }));
    const raise = (given) => write(given, ({ rank }) => ({ rank: rank + 1 }));
    const ranks = async () => (await all()).map(({ rank }) => rank);
    const second = (over = db) => over.update(task).set({ rank: 5 }).where(eq(task.id, 2));
    const early = second().prepare();

    /** Calls `other` as another request would, after an action has changed the first row and before it ends. */
    async function beside(other, fails: boolean) {
      const [entered, mayEnd] = [Promise.withResolvers(), Promise.withResolvers()];
      const outcome = act(async (given) => {
        await raise(given);
        entered.resolve();
        await mayEnd.promise;
        if (fails) throw new Error('No.');
      });
      await entered.promise;
      const answer = (async () => other())();
      await nextTurn();
      mayEnd.resolve();
      return { outcome: await outcome, answer: await answer, ranks: await ranks() };
    }

    it.each([
      ['an update', async () => await second()],
      ['a statement in SQL', async () => await db.run(sql`update task set rank = 5 where id = 2`), 'cannot wait'],
      ['run()', () => second().run(), 'cannot wait'],
      ['a statement that was prepared before', () => early.run(), 'cannot wait'],
      ['a transaction', () => db.transaction((tx) => second(tx).run()), 'cannot wait'],
      ['exec()', () => db.$client.exec('update task set rank = 5 where id = 2'), 'cannot wait'],
    ])("keeps another request's write, by %s", async (_, other, cannotWait) => {
      expect((await beside(other, true)).ranks).toEqual([0, 5]);
      await fill(2);
      expect(await beside(other, false)).toMatchObject(
        cannotWait ? { outcome: 'CONFLICT', ranks: [0, 5] } : { outcome: 1, ranks: [1, 5] },
      );
    });

    it.each([
      ['a select', async () => (await db.select().from(task))[0].rank],
      ['a relational query', async () => (await db.query.task.findFirst()).rank],
      ['a count', async () => await db.$count(task, eq(task.rank, 1))],
      [
        'a table',
        async () =>
          (
            await routerOf(tasks)
              .createCaller({ db })
              .tables.table({ filters: { rank: { eq: 1 } } })
          ).rows.length,
      ],
    ])('lets %s wait for the action', async (_, other) => {
      expect(await beside(other, true)).toMatchObject({ answer: 0, ranks: [0, 0] });
      expect(await beside(other, false)).toEqual({ outcome: 1, answer: 1, ranks: [1, 0] });
    });

    it('shows a synchronous read only what is committed', async () => {
      expect(await beside(() => db.select().from(task).get().rank, false)).toEqual(
        mode === 'memory'
          ? { outcome: 'CONFLICT', answer: 0, ranks: [0, 0] }
          : { outcome: 1, answer: 0, ranks: [1, 0] },
      );
    });

    it("takes in the action's own writes, whichever way they are made", async () => {
      const run = async (given) => {
        await second();
        await nextTurn();
        given.tx.transaction((tx) => tx.update(task).set({ rank: 3 }).where(eq(task.id, 1)).run());
        db.transaction((tx) => tx.update(task).set({ name: 'x' }).run());
        expect(await ranks()).toEqual([3, 5]);
        throw Object.assign(new Error('No.'), { isPlanned: true });
      };
      const table = tasks.rowActions((a) => [a.mutation('one', { run })]);
      await expect(actions(table).one({ key: 1 })).rejects.toThrow('No.');
      expect(await all()).toMatchObject([{ rank: 0, name: 'task 1' }, { rank: 0 }]);
    });

    it('writes nothing more once SQLite itself has rolled the transaction back', async () => {
      const run = async (given) => {
        await raise(given);
        await (async () => given.tx.run(sql`insert or rollback into task select * from task`))().catch(() => {});
        await second(given.tx);
      };
      expect([await act(run), await ranks()]).toEqual(['INTERNAL_SERVER_ERROR', [0, 0]]);
    });

    it('loses no change of many actions at once, and refuses a tx that has ended', async () => {
      let kept: unknown;
      const run = async (given) => {
        kept = given.tx;
        await nextTurn();
        await raise(given);
      };
      await Promise.all(Array.from({ length: 10 }, () => act(run)));
      expect(() => second(kept).run()).toThrow('has ended');
      expect(await ranks()).toEqual([10, 0]);
    });

    it('waits for another action no longer than the time limit', async () => {
      const [entered, mayEnd] = [Promise.withResolvers(), Promise.withResolvers()];
      const first = act(() => entered.resolve() ?? mayEnd.promise);
      await entered.promise;
      expect(await act(raise, tasks.timeLimit(50)).finally(mayEnd.resolve)).toBe('TIMEOUT');
      expect([await first, await ranks()]).toEqual([1, [0, 0]]);
    });

    it('undoes a batch whole when a later chunk throws, beside an export that goes on', async () => {
      await fill(2500);
      const rows = tableCaller(routerOf(tasks).tables.table, { db })
        .rows({ sort: [{ id: 'rank' }] })
        [Symbol.asyncIterator]();
      await rows.next();
      const run = async (given) => {
        await raise(given);
        if (given.records.some(({ id }) => id === 2500)) throw new Error('No.');
      };
      const batch = outcomeOf(
        actions(tasks.batchActions((a) => [a.mutation('many', { run })])).many({
          selection: { matching: {}, expectedCount: 2500 },
        }),
      );
      const rest = await Array.fromAsync(rows, ({ rank }) => rank);
      expect([await batch, rest, new Set(await ranks())]).toEqual([
        'INTERNAL_SERVER_ERROR',
        Array(2499).fill(0),
        new Set([0]),
      ]);
    });

    it.skipIf(mode === 'memory')('does not run an action while another connection is writing', async () => {
      const [other, run] = [new Database(url), vi.fn()];
      other.exec('begin immediate');
      const outcome = await act(run, tasks.timeLimit(100)).finally(() => other.close());
      expect([outcome, run.mock.calls.length, await act(run)]).toEqual(['TIMEOUT', 0, 1]);
    });
  },
);

it('keeps out the requests of a second copy of Rowcall, and the queries of a second copy of Drizzle', async () => {
  const require = createRequire(import.meta.url);
  const { integer, sqliteTable } = require('drizzle-orm/sqlite-core');
  const counter = sqliteTable('counter', { id: integer().primaryKey(), n: integer() });
  const db = require('drizzle-orm/better-sqlite3').drizzle(new Database(':memory:'));
  db.$client.exec(
    'create table counter (id integer primary key, n integer); insert into counter values (1, 0), (2, 0)',
  );
  const t = initTRPC.create();
  const [entered, mayEnd] = [Promise.withResolvers(), Promise.withResolvers()];
  const copy = async () => {
    vi.resetModules();
    const tables = (await import('../../../drizzle.ts')).createTables({ procedure: t.procedure, db: () => db });
    const run = async ({ tx }) => {
      await tx.update(counter).set({ n: 1 }).where(eq(counter.id, 1));
      entered.resolve();
      await mayEnd.promise;
    };
    const counters = tables
      .from(counter)
      .columns(['n'])
      .rowActions((a) => [a.mutation('raise', { run })]);
    return t.router(tables.mount({ counters })).createCaller({});
  };
  const [first, second] = [await copy(), await copy()];
  const action = first.tableActions.counters.raise({ key: 1 });
  await entered.promise;
  const others = Promise.all([db.update(counter).set({ n: 5 }).where(eq(counter.id, 2)), second.tables.counters()]);
  await nextTurn();
  mayEnd.resolve();
  await action;
  expect((await others)[1].rows.map(({ n }) => n)).toEqual([1, 5]);
});
