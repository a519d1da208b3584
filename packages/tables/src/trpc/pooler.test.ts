import { setTimeout as sleep } from 'node:timers/promises';
import { MikroORM } from '@mikro-orm/postgresql';
import { afterAll, afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { isPooled, openDatabase } from '../../fixtures/databases.ts';
import { POOL_SIZE } from '../../fixtures/pgbouncer.ts';
import { fillTasks, Task, t, tables, tasks } from '../../fixtures/tasks.ts';
import { mikroOrmViewStore, tableCaller, ViewEntity } from '../index.ts';

// `npm run test:pgbouncer` runs these. The app has ten connections, and the pooler three servers.
describe.runIf(isPooled)('through PgBouncer in transaction mode', async () => {
  if (!isPooled) return;
  const entities = [Task, ViewEntity];
  const database = await openDatabase('postgresql', { entities });
  const [{ name }] = await database.fork().execute('select current_database() as name');
  const urlOf = (server) => new URL(`/${name}`, server).href;
  const direct = await MikroORM.init({ entities, clientUrl: urlOf(process.env.UNPOOLED_POSTGRES_URL) });
  afterAll(() => Promise.all([database.close(), direct.close()]));
  // Kysely logs each statement that was cancelled.
  vi.spyOn(console, 'error').mockImplementation(() => {});

  const slow = tables.from(Task).columns((c) => [c.computed('nap', { type: 'text', sql: () => 'pg_sleep(30)::text' })]);
  const counting = tasks
    .rowActions((a) => [a.mutation('raise', { run: ({ record }) => void record.rank++ })])
    .views({ owner: (ctx) => ctx.user, store: (ctx) => mikroOrmViewStore(ctx.em) });
  const router = t.router(
    tables.mount({ slow, brief: slow.timeLimit(300), tasks: counting, impatient: counting.timeLimit(300) }),
  );
  const call = (signal?: AbortSignal, em = database.fork()) => router.createCaller({ em, user: 'ann' }, { signal });
  const rowsOf = () => tableCaller(router.tables.tasks, { em: database.fork() }).rows({});
  const times = (count: number, work) => Promise.all(Array.from({ length: count }, (_, index) => work(index)));
  const busy = async () => {
    const others = `datname = ? and pid <> pg_backend_pid() and backend_type = 'client backend'`;
    return (await direct.em.execute(`select query from pg_stat_activity where ${others} and state <> 'idle'`, [name]))
      .length;
  };
  const untilBusy = (count: number) => expect.poll(busy, { timeout: 20_000 }).toBe(count);

  beforeEach(() => fillTasks(database.fork(), 5000));

  afterEach(async () => {
    await untilBusy(0);
    // Holding all servers at once shows the session of each.
    const allHeld = Promise.withResolvers<void>();
    let held = 0;
    const sessions = await times(POOL_SIZE, () =>
      database.fork().transactional(async (em) => {
        const left = await em.execute(`
          select name from pg_settings where source = 'session' and name not in ('application_name', 'client_encoding')
          union all select name from pg_cursors where name <> '' union all select name from pg_prepared_statements
          union all select relname from pg_class where relpersistence = 't'
          union all select locktype from pg_locks where locktype = 'advisory'`);
        if (++held === POOL_SIZE) allHeld.resolve();
        await allHeld.promise;
        return left;
      }),
    );
    expect(sessions.flat()).toEqual([]);
  });

  it('serves more callers at once than there are servers', async () => {
    const pages = await times(30, (index) => call().tables.tasks({ page: index + 1, pageSize: 10 }));
    expect(pages.map(({ rows }) => rows[0]._key)).toEqual(pages.map((_, index) => 10 * index + 1));
  });

  it('ends the statements that reach the time limit, also those that still waited for a server', async () => {
    await times(2 * POOL_SIZE, () => expect(call().tables.brief()).rejects.toMatchObject({ code: 'TIMEOUT' }));
    expect((await call().tables.tasks()).rows).toHaveLength(25);
  });

  it('ends the statement of a client that has gone, and no other', async () => {
    const [first, second] = [new AbortController(), new AbortController()];
    const ended = [first, second].map(({ signal }) =>
      call(signal)
        .tables.slow()
        .catch(({ code }) => code),
    );
    await untilBusy(2);
    first.abort();
    await untilBusy(1);
    expect(await Promise.race([ended[1], sleep(700, 'running')])).toBe('running');
    second.abort();
    expect(await Promise.all(ended)).toEqual(['CLIENT_CLOSED_REQUEST', 'CLIENT_CLOSED_REQUEST']);
  });

  it('ends a statement within a transaction of the app’s', async () => {
    const reading = database.fork().transactional((em) => call(undefined, em).tables.brief());
    await expect(reading).rejects.toMatchObject({ code: 'TIMEOUT' });
  });

  it('ends a statement on a replica that alone is behind the pooler', async () => {
    const clientUrl = urlOf(process.env.UNPOOLED_POSTGRES_URL);
    const replicas = [{ clientUrl: urlOf(process.env.POSTGRES_URL) }];
    const orm = await MikroORM.init({ entities, clientUrl, replicas });
    await expect(call(undefined, orm.em.fork()).tables.brief()).rejects.toMatchObject({ code: 'TIMEOUT' });
    await untilBusy(0);
    await orm.close();
  });

  it('loses no change of actions that compete for a row', async () => {
    await times(20, () => call().tableActions.tasks.raise({ key: 1 }));
    expect((await database.fork().findOneOrFail(Task, 1)).rank).toBe(20);
  });

  it('gives up the wait for a lock at the time limit', async () => {
    await direct.em.fork().transactional(async (em) => {
      await em.execute('select 1 from task where id = 1 for update');
      await expect(call().tableActions.impatient.raise({ key: 1 })).rejects.toMatchObject({ code: 'TIMEOUT' });
    });
  });

  it('streams whole exports beside each other and beside pages', async () => {
    database.statements.length = 0;
    const [exports] = await Promise.all([
      times(POOL_SIZE + 2, () => Array.fromAsync(rowsOf())),
      times(10, () => call().tables.tasks()),
    ]);
    for (const rows of exports) expect(new Set(rows.map(({ _key }) => _key)).size).toBe(5000);
    expect(database.statements.filter((statement) => statement.startsWith('declare'))).toHaveLength(POOL_SIZE + 2);
  });

  it('gives back the server of an export that is broken off', async () => {
    await times(POOL_SIZE + 1, async () => {
      for await (const row of rowsOf()) return expect(row._key).toBe(1);
    });
  });

  it('keeps views that are saved at once', async () => {
    await times(5, (index) => call().tableViews.tasks.saveView({ name: `View ${index}` }));
    expect((await call().tableViews.tasks.get()).views).toHaveLength(5);
  });

  it('gives each caller their own variables for row-level security, and warns of the setting that cannot', async () => {
    const own = tables
      .from(Task)
      .columns((c) => [c.computed('tenant', { type: 'text', sql: () => "current_setting('app.tenant')" })]);
    const reader = t.router(tables.mount({ own }));
    const clientUrl = urlOf(process.env.POSTGRES_URL);
    const orm = await MikroORM.init({ entities, clientUrl, sessionContext: 'transaction' });
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    await times(20, async (index) => {
      const em = orm.em.fork();
      em.setSessionContext({ variables: { 'app.tenant': `tenant ${index}` } });
      expect((await reader.createCaller({ em }).tables.own()).rows[0].tenant).toBe(`tenant ${index}`);
    });
    await orm.close();
    expect(warn).not.toHaveBeenCalled();

    const unsafe = await MikroORM.init({ entities, clientUrl, sessionContext: 'connection' });
    await call(undefined, unsafe.em.fork()).tables.tasks();
    await unsafe.close();
    expect(warn.mock.calls).toEqual([[expect.stringContaining("Use sessionContext: 'transaction'")]]);
  });
});
