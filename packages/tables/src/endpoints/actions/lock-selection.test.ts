import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import fc from 'fast-check';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { fillTasks, Task, t, tables, tasks } from '../../../fixtures/tasks.ts';

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
const outcomeOf = (call) => call.then(({ affected }) => affected).catch(({ code }) => code);

describe.each(databases.filter((name) => name !== 'sqlite'))('two callers on %s', async (name) => {
  const database = await openDatabase(name, { entities: [Task] });
  afterAll(database.close);
  const { fork } = database;
  const actions = (table) => t.router(tables.mount({ table })).createCaller({ em: fork() }).tableActions.table;
  const ids = async (where) => (await fork().find(Task, where, { orderBy: { id: 'asc' } })).map(({ id }) => id);

  const waiting =
    name === 'postgresql'
      ? "select 1 from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'"
      : "select 1 from information_schema.processlist where db = database() and info like '%for update' and id != connection_id() and time_ms > 50";
  const someoneWaits = () => vi.waitFor(async () => expect(await fork().execute(waiting)).not.toEqual([]), 20_000);

  /** Starts `call` while another transaction has made the change, and commits that once the call waits for it. */
  async function against(id, change, call) {
    const other = fork();
    await other.begin();
    await other.nativeUpdate(Task, id, change);
    const outcome = outcomeOf(call());
    await someoneWaits().finally(() => other.commit());
    return outcome;
  }

  // The hook's read fixes the snapshot of a MariaDB transaction before the action starts.
  const withinTransaction = (table) =>
    table
      .use(({ ctx, next }) => ctx.em.transactional((em) => next({ ctx: { em } })))
      .beforeQuery(({ ctx }) => ctx.em.count(Task));

  describe.each([
    ['its own transaction', (table) => table],
    ['a transaction of the app’s', withinTransaction],
  ])('in %s', (_, wrap) => {
    const paid = { matching: { filters: { rank: { eq: 0 } } }, expectedCount: 1 };
    const isRefunded = ({ rank }) => rank > 0;

    it.each([
      ['disabled with reads', tasks, { reads: ['rank'], disabled: isRefunded }, { key: 1 }, 'FORBIDDEN'],
      ['disabled without reads', tasks, { disabled: isRefunded }, { key: 1 }, 'FORBIDDEN'],
      ['visible with reads', tasks, { reads: ['rank'], visible: (task) => !isRefunded(task) }, { key: 1 }, 'FORBIDDEN'],
      ['authorize', tasks, { authorize: ({ record }) => !isRefunded(record) }, { key: 1 }, 'FORBIDDEN'],
      ['the scope', tasks.where({ rank: 0 }), {}, { key: 1 }, 'NOT_FOUND'],
      ['a scope that the ORM writes', tasks.where({ name: { $like: 'task%' } }), {}, { key: 1 }, 'NOT_FOUND'],
      ['the scope, in a batch', tasks.where({ rank: 0 }), {}, { selection: { keys: [1] } }, 0],
      ['matching with expectedCount', tasks, {}, { selection: paid }, 'CONFLICT'],
    ])('refund once when the guard is %s', async (_, base, guard, input, second) => {
      await fillTasks(fork(), 1);
      const [entered, mayEnd] = [Promise.withResolvers(), Promise.withResolvers()];
      const run = vi.fn(async ({ record, records = [record] }) => {
        entered.resolve();
        await mayEnd.promise;
        Object.assign(records[0], { rank: 1, name: 'refunded' });
      });
      const table = wrap(
        base[input.key ? 'rowActions' : 'batchActions']((a) => [a.mutation('refund', { ...guard, run })]),
      );
      const first = outcomeOf(actions(table).refund(input));
      await entered.promise;
      const later = outcomeOf(actions(table).refund(input));
      await someoneWaits().finally(mayEnd.resolve);
      expect([await first, await later, run.mock.calls.length]).toEqual([1, second, 1]);
    });

    const raise = ({ record, records = [record] }) => {
      for (const task of records) task.rank += 1;
    };
    const table = wrap(
      tasks
        .rowActions((a) => [a.mutation('one', { run: raise })])
        .batchActions((a) => [a.mutation('many', { run: raise })]),
    );

    it('leave alone a row that moves to another tenant while they wait for it', async () => {
      for (const [call, outcome] of [
        [() => actions(table).one({ key: 1 }), 'NOT_FOUND'],
        [() => actions(table).many({ selection: { keys: [1, 2] } }), 1],
        [() => actions(table).many({ selection: { matching: {}, expectedCount: 2 } }), 'CONFLICT'],
      ]) {
        await fillTasks(fork(), 2);
        expect(await against(1, { tenant: 'globex' }, call)).toBe(outcome);
        expect(await ids({ tenant: 'globex', rank: 0 })).toEqual([1]);
      }
    });

    it('count the rows that join a selection while they wait, and run nothing before the last is locked', async () => {
      const run = vi.fn();
      const spied = wrap(tasks.batchActions((a) => [a.mutation('many', { run })]));
      await fillTasks(fork(), 701, (id) => ({ tenant: id === 701 ? 'globex' : 'acme' }));
      const call = () => actions(spied).many({ selection: { matching: {}, expectedCount: 700 } });
      expect(await against([700, 701], { tenant: 'acme', name: 'moved' }, call)).toBe('CONFLICT');
      expect(run).not.toHaveBeenCalled();
    });

    it('time out on a lock, whether it is on the row or met by the action’s own writes', async () => {
      await fillTasks(fork(), 2);
      const limited = wrap(
        tasks
          .timeLimit(500)
          .rowActions((a) => [a.mutation('one', { run: ({ em }) => em.nativeUpdate(Task, 2, { rank: 5 }) })]),
      );
      const other = fork();
      await other.begin();
      await other.nativeUpdate(Task, 2, { rank: 1 });
      const outcomes = [];
      for (const key of [2, 1]) outcomes.push(await outcomeOf(actions(limited).one({ key })));
      await other.rollback();
      expect(outcomes).toEqual(['TIMEOUT', 'TIMEOUT']);
      const setting = name === 'postgresql' ? "current_setting('lock_timeout')" : '@@innodb_lock_wait_timeout';
      const onEach = await Promise.all(range(1, 10).map(() => fork().execute(`select ${setting} as wait`)));
      expect(new Set(onEach.map(([{ wait }]) => String(wait)))).toEqual(new Set([name === 'postgresql' ? '0' : '50']));
    });
  });

  it('skip a row that leaves the scope during an earlier chunk', async () => {
    await fillTasks(fork(), 600);
    const run = async ({ records }) => {
      await fork().nativeUpdate(Task, 600, { tenant: 'globex' });
      for (const task of records) task.rank += 1;
    };
    const { many } = actions(tasks.batchActions((a) => [a.mutation('many', { run })]));
    expect(await many({ selection: { keys: range(1, 600) } })).toMatchObject({ affected: 599, skipped: 1 });
    expect(await ids({ rank: 0 })).toEqual([600]);
  });

  it('neither wait for nor lock a row of another tenant', async () => {
    await fillTasks(fork(), 2, (id) => ({ tenant: id === 1 ? 'globex' : 'acme' }));
    const table = tasks.timeLimit(2000).batchActions((a) => [a.mutation('many', { run: () => {} })]);
    await fork().transactional(async (other) => {
      await other.nativeUpdate(Task, 1, { rank: 1 });
      expect(await actions(table).many({ selection: { keys: [1, 2] } })).toMatchObject({ affected: 1, skipped: 1 });
    });
  });

  it('both finish batches that name the same rows in opposite orders, and handle each row once', async () => {
    await fillTasks(fork(), 1200);
    const run = async ({ records }) => {
      await pause(20);
      for (const task of records) task.rank += 1;
    };
    const table = tasks.where({ rank: 0 }).batchActions((a) => [a.mutation('many', { run })]);
    const outcomes = await Promise.all(
      [range(1, 1200), range(1, 1200).reverse()].map((keys) => outcomeOf(actions(table).many({ selection: { keys } }))),
    );
    expect([outcomes.sort(), await ids({ rank: { $ne: 1 } })]).toEqual([[0, 1200], []]);
  });

  it('get CONFLICT, and change nothing, when their own writes deadlock', async () => {
    await fillTasks(fork(), 2);
    const both = Promise.withResolvers();
    let entered = 0;
    const run = async ({ record, em }) => {
      if (++entered === 2) both.resolve();
      await both.promise;
      await em.nativeUpdate(Task, 3 - record.id, { rank: 1 });
    };
    const table = tasks.rowActions((a) => [a.mutation('one', { run })]);
    const outcomes = await Promise.all([1, 2].map((key) => outcomeOf(actions(table).one({ key }))));
    expect([outcomes.sort(), (await ids({ rank: 1 })).length]).toEqual([[1, 'CONFLICT'], 1]);
  });

  describe('and more', () => {
    const key = fc.integer({ min: 1, max: 4 });
    const call = fc.record({
      input: fc.oneof(
        fc.record({ key }),
        fc.record({ selection: fc.record({ keys: fc.uniqueArray(key, { minLength: 1 }) }) }),
        fc.record({
          selection: fc.record({
            matching: fc.constant({ filters: { rank: { eq: 0 } } }),
            expectedCount: fc.integer({ min: 2, max: 3 }),
          }),
        }),
      ),
      change: fc.constantFrom({ rank: 1 }, { rank: 0 }, { locked: true }, { tenant: 'globex' }),
      startsAfter: fc.nat(15),
      takes: fc.nat(25),
    });

    /** What one call does when it runs alone. It signs the rows that it handles, so their order shows. */
    function alone(rows, { input: { key, selection }, change }, sign) {
      const inScope = rows.filter(({ tenant }) => tenant === 'acme');
      const chosen = inScope.filter(({ id, rank }) =>
        selection?.matching ? rank === 0 : (selection?.keys ?? [key]).includes(id),
      );
      if (key && chosen.length === 0) return 'NOT_FOUND';
      if (key && (chosen[0].rank > 0 || chosen[0].locked)) return 'FORBIDDEN';
      if (selection?.matching && chosen.length !== selection.expectedCount) return 'CONFLICT';
      const allowed = chosen.filter(({ locked }) => !locked);
      for (const row of allowed) Object.assign(row, change, { name: row.name + sign });
      return allowed.length;
    }

    const orders = (left) =>
      left.length === 0
        ? [[]]
        : left.flatMap((first) => orders(left.filter((one) => one !== first)).map((rest) => [first, ...rest]));

    it(
      'end as they would in some serial order',
      () =>
        fc.assert(
          fc.asyncProperty(fc.array(call, { minLength: 3, maxLength: 4 }), async (calls) => {
            const start = range(1, 4).map((id) => ({ id, tenant: 'acme', name: '', rank: id >> 2, locked: false }));
            await fillTasks(fork(), 4, (id) => start[id - 1]);
            const outcomes = await Promise.all(
              calls.map(async ({ input, change, startsAfter, takes }, sign) => {
                const authorize = ({ record }) => !record.locked;
                const run = async ({ record, records = [record] }) => {
                  await pause(takes);
                  for (const task of records) Object.assign(task, change, { name: task.name + sign });
                };
                const table = input.key
                  ? tasks.rowActions((a) => [
                      a.mutation('go', { reads: ['rank'], disabled: ({ rank }) => rank > 0, authorize, run }),
                    ])
                  : tasks.batchActions((a) => [a.mutation('go', { authorize, run })]);
                await pause(startsAfter);
                // A call that lost a deadlock has changed nothing, and is no part of any order.
                return outcomeOf(
                  actions(table)
                    .go(input)
                    .catch((error) => Promise.reject(/^Someone else/.test(error.message) ? { code: 'lost' } : error)),
                );
              }),
            );
            const rows = (await fork().findAll(Task, { orderBy: { id: 'asc' } })).map((task) => ({ ...task }));
            const serial = orders([...calls.keys()].filter((sign) => outcomes[sign] !== 'lost')).map((order) => {
              const [model, expected] = [structuredClone(start), calls.map(() => 'lost')];
              for (const sign of order) expected[sign] = alone(model, calls[sign], sign);
              return { rows: model, outcomes: expected };
            });
            expect(serial).toContainEqual({ rows, outcomes });
          }),
          {
            seed: Number(process.env.PROPERTY_SEED ?? 1),
            numRuns: Number(process.env.PROPERTY_RUNS ?? 6) * 7,
            endOnFailure: true,
          },
        ),
      600_000,
    );
  });
});

describe('on a SQLite file', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'rowcall-locks-'));
  const file = join(folder, 'tasks.sqlite');
  const database = await openDatabase('sqlite', { entities: [Task], dbName: file });
  afterAll(() => database.close().then(() => rmSync(folder, { recursive: true })));
  await fillTasks(database.fork(), 1);
  await database.fork().execute('pragma journal_mode = wal');
  const one = (run) => {
    const table = tasks.timeLimit(200).rowActions((a) => [a.mutation('one', { run })]);
    return outcomeOf(
      t.router(tables.mount({ table })).createCaller({ em: database.fork() }).tableActions.table.one({ key: 1 }),
    );
  };

  it('an action does not run while another process is writing', async () => {
    const script = `const db = new (require('node:sqlite').DatabaseSync)(process.argv[1]);
      db.exec('begin immediate'); console.log('locked'); process.stdin.resume();`;
    const other = spawn(process.execPath, ['--no-warnings', '-e', script, file]);
    await once(other.stdout, 'data');
    const run = vi.fn();
    const outcome = await one(run);
    other.stdin.end();
    await once(other, 'exit');
    expect([outcome, run.mock.calls.length, await one(run)]).toEqual(['TIMEOUT', 0, 1]);
  });

  it('an action waits for the connection no longer than the time limit', async () => {
    expect(await database.fork().transactional(() => one(() => {}))).toBe('TIMEOUT');
    expect(await one(() => {})).toBe(1);
  });
});
