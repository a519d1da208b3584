import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { defineEntity, p } from '@mikro-orm/core';
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { ENDLESS, hasEnded, openTaskFile, UNTIL_RANKED } from '../../../../../fixtures/sqlite-file.ts';
import { reader } from '../../../../../fixtures/table-reader.ts';
import { Task, tables, tasks } from '../../../../../fixtures/tasks.ts';
import { openDatabase } from '../../../../adapters/mikro-orm/open-database.ts';

type TaskFile = Awaited<ReturnType<typeof openTaskFile>>;

const patience = { timeout: 30_000, interval: 5 };

async function ownFile(...settings: Parameters<typeof openTaskFile>) {
  const file = await openTaskFile(...settings);
  onTestFinished(file.close);
  return file;
}

/** Starts a request that runs until `leave` is called, which gives its error. */
function endlessRequest(file: TaskFile, mark: string) {
  const client = new AbortController();
  const refusal = file.value(`${ENDLESS} /* ${mark} */`, { signal: client.signal }).catch((error) => error);
  return {
    leave: () => {
      client.abort();
      return refusal;
    },
  };
}

/** Waits until a reader has its lock on a file with a rollback journal, by trying to write without letting it know. */
async function locked({ native }: TaskFile) {
  const isLocked = () => {
    try {
      native.exec('pragma busy_timeout = 0; begin exclusive; rollback');
      return false;
    } catch {
      return true;
    } finally {
      native.exec('pragma busy_timeout = 5000');
    }
  };
  await vi.waitUntil(isLocked, patience);
}

describe.each(['wal', 'delete'] as const)('a file with journal_mode %s', (journal) => {
  let file: TaskFile;
  beforeAll(async () => {
    file = await openTaskFile(journal);
    await file.page(tasks);
    return file.close;
  });
  afterEach(async () => {
    await file.fork().nativeUpdate(Task, {}, { rank: 0 });
    expect(file.warnings).not.toHaveBeenCalled();
  });

  it('answers beside a slow statement, and stops that when its client goes away', async () => {
    const { leave } = endlessRequest(file, 'left');
    const busy = await file.begun('left');
    expect((await file.page(tasks)).rows).toHaveLength(3);
    expect(await leave()).toMatchObject({ code: 'CLIENT_CLOSED_REQUEST' });
    await vi.waitUntil(() => hasEnded(busy), patience);
  });

  it('stops a statement at the time limit, whatever text it holds', async () => {
    const refused = file.value(`${ENDLESS} || 'changes() pragma_x'`, { timeLimit: 50 });
    await expect(refused).rejects.toMatchObject({ code: 'TIMEOUT', message: expect.stringContaining('50 ms') });
    await vi.waitUntil(() => file.readersOf('pragma_x').every(hasEnded), patience);
  });

  it("shows the caller's own writes: committed, in its transaction, or after a BEGIN of its own", async () => {
    const em = file.fork();
    await em.nativeUpdate(Task, {}, { rank: 1 });
    expect(await file.value('rank', { em })).toBe('1');
    await em.transactional(async (inner) => {
      await inner.nativeUpdate(Task, {}, { rank: 2 });
      expect(await file.value('rank', { em: inner })).toBe('2');
    });
    await em.execute('begin');
    await em.nativeUpdate(Task, {}, { rank: 3 });
    expect(await file.value('rank', { em })).toBe('3');
    await em.execute('rollback');
  });

  it("waits for another request's transaction, and does not count that against the time limit", async () => {
    const em = file.fork();
    await em.begin();
    await em.nativeUpdate(Task, {}, { rank: 4 });
    const read = file.value('rank /* waited */', { timeLimit: 20_000 });
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    await vi.advanceTimersByTimeAsync(10).then(() => vi.advanceTimersByTimeAsync(60_000));
    vi.useRealTimers();
    await em.commit();
    expect(await read).toBe('4');
    expect(file.readersOf('waited')).toHaveLength(1);
  });

  it('writes beside a slow statement without waiting for a lock', async () => {
    const { leave } = endlessRequest(file, 'beside');
    await file.begun('beside');
    if (journal === 'delete') await locked(file);
    file.native.pragma('busy_timeout = 0');
    onTestFinished(() => void file.native.pragma('busy_timeout = 5000'));
    expect(await file.fork().transactional((em) => em.nativeUpdate(Task, {}, { rank: 5 }))).toBe(3);
    await leave();
  });
});

describe('with a rollback journal', () => {
  let file: TaskFile;
  beforeAll(async () => {
    file = await openTaskFile('delete');
    return file.close;
  });
  afterEach(() => file.fork().nativeUpdate(Task, {}, { rank: 0 }));

  it('a read makes way for a write, and runs again', async () => {
    const read = file.value(`${UNTIL_RANKED} /* again */`);
    await file.begun('again');
    await locked(file);
    await file.fork().nativeUpdate(Task, {}, { rank: 7 });
    expect(await read).toBe('7');
  });

  it('it does so twice; then the write waits, and other reads pass it', async () => {
    const { leave } = endlessRequest(file, 'insists');
    for (const rank of [1, 2]) {
      await file.begun('insists', rank);
      await file.fork().nativeUpdate(Task, {}, { rank });
    }
    await file.begun('insists', 3);
    const written = file.fork().transactional((em) => em.nativeUpdate(Task, {}, { rank: 3 }));
    await vi.waitUntil(() => file.native.inTransaction, patience);
    expect(await file.value('rank')).toBe('2');
    await leave();
    await written;
    expect([await file.value('rank'), file.readersOf('insists').length]).toEqual(['3', 3]);
  });

  it("it makes way for another connection's write, which waits in the server's thread", async () => {
    const read = file.value(`${UNTIL_RANKED} /* other */`);
    await file.begun('other');
    await locked(file);
    const other = new file.native.constructor(file.file);
    other.exec('update task set rank = 8').close();
    expect(await read).toBe('8');
  });

  it('a write to a temporary table, as an export makes, disturbs no read', async () => {
    const { leave } = endlessRequest(file, 'calm');
    const busy = await file.begun('calm');
    await file.fork().execute('create table temp.scratch (a)');
    await file.fork().execute('drop table temp.scratch');
    expect(hasEnded(busy)).toBe(false);
    await leave();
  });

  it('a read waits for a lock of another connection as long as the ORM would', async () => {
    const other = new file.native.constructor(file.file);
    onTestFinished(() => void other.close());
    const { readers } = await openDatabase(file.fork(), file.fork().getMetadata(Task));
    const read = () => readers.read('select max(rank) as held from task');
    await read();
    other.exec('begin exclusive; update task set rank = 9');
    file.native.pragma('busy_timeout = 0');
    await expect(read()).rejects.toMatchObject({ code: 'SQLITE_BUSY' });
    file.native.pragma('busy_timeout = 5000');
    const waiting = read();
    await file.begun('held', 4);
    other.exec('commit');
    expect(await waiting).toEqual([{ held: 9 }]);
  });
});

describe('a reader', () => {
  let file: TaskFile;
  const logged: string[] = [];
  beforeAll(async () => {
    vi.stubEnv('NODE_OPTIONS', '--require ./missing.js');
    file = await openTaskFile('wal', { debug: ['query'], colors: false, logger: (line) => logged.push(line) });
    return file.close;
  });
  afterAll(() => vi.unstubAllEnvs());

  it("is started by the first read, with a spare, and without the app's options", async () => {
    expect(file.children).toHaveLength(0);
    await file.page(tasks);
    expect(file.children.length).toBeGreaterThan(1);
    expect(file.warnings).not.toHaveBeenCalled();
  });

  it("has its statements in the ORM's log, without their values", async () => {
    await file.page(tasks, { input: { search: 'secret' } });
    expect(file.readersOf('secret')).not.toHaveLength(0);
    expect(file.statements.at(-1)).toContain('secret');
    expect(logged.at(-1)).toMatch(/like \?.*took/s);
    expect(logged.join()).not.toContain('secret');
  });

  it("gives the very values and errors that the ORM's connection gives", async () => {
    const { readers } = await openDatabase(file.fork(), file.fork().getMetadata(Task));
    const values = `select x'00ff' as a, x'' as b, 9007199254740993 as c, 9e999 as d, -9e999 as e, -0.0 as f, null as g,
      'a' || char(0) || '😀' as h, cast(x'ff' as text) as i, rowcall_list('a,"b,c"') as j, rowcall_fold('İß') as k`;
    expect(await readers.read(values)).toStrictEqual(file.native.prepare(values).all());
    for (const failing of ["select json('{')", 'select zeroblob(2e9)']) {
      const { name, code, message } = await file
        .fork()
        .execute(failing)
        .catch((error) => error);
      await expect(readers.read(failing), name).rejects.toMatchObject({ code, message });
    }
  });

  it('sees a new index when it explains', async () => {
    const { readers } = await openDatabase(file.fork(), file.fork().getMetadata(Task));
    const plan = async () => JSON.stringify(await readers.read('explain query plan select id from task order by rank'));
    expect(await plan()).toContain('TEMP B-TREE');
    await file.fork().execute('create index by_rank on task (rank)');
    expect(await plan()).toContain('by_rank');
  });

  it('that dies is replaced, but a statement that loses two fails', async () => {
    const read = file.value(`${ENDLESS} /* dies */`);
    (await file.begun('dies')).kill('SIGKILL');
    (await file.begun('dies', 2)).kill('SIGKILL');
    await expect(read).rejects.toMatchObject({ code: 'SERVICE_UNAVAILABLE' });
    expect(await file.value('name')).toBe('task 1');
  });

  it("follows the server's time zone", async () => {
    for (const [zone, hour] of [
      ['Asia/Tokyo', '09'],
      ['UTC', '00'],
    ]) {
      vi.stubEnv('TZ', zone);
      expect(await file.value("strftime('%H', 0, 'unixepoch', 'localtime')")).toBe(hour);
    }
  });

  it('makes way for a change of the journal', async () => {
    await file.page(tasks);
    expect(await file.fork().execute('pragma journal_mode = delete')).toEqual([{ journal_mode: 'delete' }]);
  });
});

describe("what only the ORM's connection has", () => {
  it('is left to that, statement by statement', async () => {
    const file = await ownFile('wal');
    await file.page(tasks);
    file.native.function('shout', (text) => `${text}!`);
    file.native.table('seven', {
      columns: ['n'],
      *rows() {
        yield [7];
      },
    });
    file.native.exec(`attach ':memory:' as side; create table side.note as select 'aside' as text;
      create view loud as select shout(name) as name from task`);
    expect(await file.value('shout(name)')).toBe('task 1!');
    expect(await file.value('(select min(name) from loud)')).toBe('task 1!');
    expect(await file.value('(select cast(n as integer) from seven)')).toBe('7');
    expect(await file.value('(select text from note)')).toBe('aside');
    expect(await file.value("(select count(*) from pragma_database_list where name = 'side')")).toBe('1');
    expect(await file.value('total_changes() > 0')).toBe('1');
    file.native.exec("create temp view TASK as select id, 'hidden' as name from main.task");
    expect(await file.value('name')).toBe('hidden');
    expect(file.warnings).not.toHaveBeenCalled();
  });

  it.each([
    ['its own lower()', (native) => native.function('lower', (_) => 'mine'), "lower('A')", 'mine'],
    ['its own like()', (native) => native.pragma('case_sensitive_like = on'), "'a' like 'A'", '0'],
    [
      'reverse_unordered_selects',
      (native) => native.pragma('reverse_unordered_selects = on'),
      '(select group_concat(id) from task)',
      '3,2,1',
    ],
    ['locking_mode', (native) => native.exec('pragma locking_mode = exclusive; update task set rank = 1'), 'rank', '1'],
    ['defaultSafeIntegers', (native) => native.defaultSafeIntegers(), 'name', 'task 1'],
  ])('keeps every statement there, with one warning: %s', async (cause, change, expression, expected) => {
    const file = await ownFile('delete');
    // This has the connection looked at, and starts no reader.
    await file.value('changes()');
    change(file.native);
    expect([await file.value(expression), await file.value(expression)]).toEqual([expected, expected]);
    expect(file.warnings.mock.calls).toEqual([[expect.stringContaining(cause)]]);
  });

  it.each(['before', 'after'])('includes a file that was replaced %s the first read', async (when) => {
    const file = await ownFile('delete');
    if (when === 'after') await file.value('changes()');
    copyFileSync(file.file, `${file.file}.new`);
    new file.native.constructor(`${file.file}.new`).exec("update task set name = 'new'").close();
    renameSync(`${file.file}.new`, file.file);
    expect(await file.value('name')).toBe('task 1');
    expect(file.warnings.mock.calls).toEqual([[expect.stringContaining('replaced')]]);
    expect(file.children).toEqual([]);
  });
});

it("without readers the ORM's connection answers, and the log says why once", async () => {
  const file = await ownFile('wal');
  const start = file.spawning.getMockImplementation();
  file.spawning.mockImplementation((_, ...rest) => start(join(file.folder, 'no-node'), ...rest));
  expect([await file.value('name'), await file.value('name')]).toEqual(['task 1', 'task 1']);
  expect(file.warnings.mock.calls).toEqual([[expect.stringContaining('ENOENT')]]);
});

it('closing the ORM ends its readers first, and so leaves one whole file', async () => {
  const file = await ownFile('wal');
  const read = file.value(ENDLESS).catch((error) => error);
  await file.begun(ENDLESS);
  await file.value('name');
  await file.fork().getConnection().close();
  expect(file.children.every(hasEnded)).toBe(true);
  expect(readdirSync(file.folder)).toEqual(['tasks.sqlite']);
  expect(await read).toMatchObject({ code: 'SERVICE_UNAVAILABLE' });
});

it('what a column holds is scanned for by a reader, anew after a write, and its index is used', async () => {
  const Visit = defineEntity({ name: 'Visit', properties: { id: p.integer().primary(), at: p.datetime().index() } });
  const file = await ownFile('wal', { entities: [Task, Visit] });
  const visits = tables.from(Visit).columns((c) => [c.dateTime('at').sortable()]);
  const sorted = () => reader(file.fork(), visits).keys({ sort: [{ id: 'at' }] });
  const prepared = vi.spyOn(file.native, 'prepare');
  await file.fork().execute("insert into visit values (1, '2022-01-03 00:00:00'), (2, '2022-01-01 00:00:00')");
  expect(await sorted()).toEqual([2, 1]);
  expect(file.statements.join()).toMatch(/order by t0.`at`/);
  await file.fork().execute(`insert into visit values (3, '2022-01-01T23:00:00-01:00')`);
  expect(await sorted()).toEqual([2, 3, 1]);
  expect(file.readersOf('where not (`at` glob').length).toBe(2);
  expect(prepared.mock.calls.join()).not.toContain(' glob ');
});

describe('an app that never closes its ORM', () => {
  function startApp(expression: string) {
    const folder = mkdtempSync(join(tmpdir(), 'rowcall-app-'));
    const program = join(import.meta.dirname, '../../../../../fixtures/reading-app.ts');
    const app = spawn(process.execPath, [program, 'tasks.sqlite', expression], { cwd: folder });
    onTestFinished(() => {
      app.kill('SIGKILL');
      rmSync(folder, { recursive: true });
    });
    return { app, folder, readerId: once(app.stdout, 'data').then(([printed]) => Number.parseInt(printed, 10)) };
  }

  it('ends by itself, and leaves one whole file', async () => {
    const { app, folder, readerId } = startApp('40 + 2');
    expect(await once(app, 'exit')).toEqual([0, null]);
    expect(await readerId).toBeGreaterThan(0);
    expect(readdirSync(folder)).toEqual(['tasks.sqlite']);
  });

  it.runIf(process.platform === 'linux')('takes a busy reader along when it is killed', async () => {
    const { app, readerId } = startApp(ENDLESS);
    const id = await readerId;
    app.kill('SIGKILL');
    // In a container, nobody may collect a process that has ended.
    const isGone = () => !existsSync(`/proc/${id}`) || /\) Z /.test(readFileSync(`/proc/${id}/stat`, 'utf8'));
    await vi.waitFor(() => expect(isGone()).toBe(true), patience);
  });
});
