import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { checkLocks, outcomeOf } from '../../../fixtures/lock-checks.ts';
import { fillTasks, Task, t, tables, tasks } from '../../../fixtures/tasks.ts';

describe.each(databases.filter((name) => name !== 'sqlite'))('two callers on %s', async (name) => {
  const database = await openDatabase(name, { entities: [Task] });
  afterAll(database.close);
  const { fork } = database;
  checkLocks(name, {
    tasks,
    nativeScope: { name: { $like: 'task%' } },
    actions: (table) => t.router(tables.mount({ table })).createCaller({ em: fork() }).tableActions.table,
    withinTransaction: (table) =>
      table
        .use(({ ctx, next }) => ctx.em.transactional((em) => next({ ctx: { em } })))
        .beforeQuery(({ ctx }) => ctx.em.count(Task)),
    fill: (count, change) => fillTasks(fork(), count, change),
    all: async () => (await fork().findAll(Task, { orderBy: { id: 'asc' } })).map((task) => ({ ...task })),
    execute: (statement) => fork().execute(statement),
    async begin(ids, change) {
      const other = fork();
      await other.begin();
      await other.nativeUpdate(Task, ids, change);
      return other;
    },
    write({ record, records = [record] }, change) {
      for (const task of records) Object.assign(task, change(task));
    },
    update: (given, id, change) => (given?.em ?? fork()).nativeUpdate(Task, id, change),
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
