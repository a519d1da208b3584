import { once } from 'node:events';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import type { Database } from '../database/open.ts';
import { Server } from '../entities/server.ts';
import { seedServers } from '../seed/servers.ts';
import { type Client, clientOf, serve } from '../testing/api.ts';
import { open, testDatabases } from '../testing/databases.ts';
import { demoUserHeader } from '../users.ts';

describe.each(testDatabases)('the actions of servers on $name', ({ create }) => {
  let database: Database;
  let url: string;

  const actions = (user?: string): Client['tableActions']['servers'] => clientOf(url, user).tableActions.servers;
  const stored = (id: number): Promise<Server | null> => database.orm.em.fork().findOne(Server, id);
  const everything = (): Promise<unknown> => database.orm.em.fork().execute('select * from server order by id');
  const refusal = (code: string): object => ({ data: { code } });

  async function add(name: string, user = 'acme-admin'): Promise<number> {
    return (await actions(user).create.mutate({ input: { name } })).result.id;
  }

  beforeAll(async () => {
    const location = await create();
    database = await open(location.url);
    await seedServers(database.orm.em.fork(), database.dialect);
    const api = await serve(database, console.error);
    url = api.url;
    return async () => {
      await once(api.server.close(), 'close');
      await database.orm.close();
      await location.remove();
    };
  }, 60_000);

  test("create needs only a name, and puts the server in the caller's tenant whatever the input says", async () => {
    const input = { name: ' 東京-new ', tenant: 'acme' };
    const { result } = await actions('globex-admin').create.mutate({ input });
    expect(await stored(result.id)).toMatchObject({
      name: '東京-new',
      tenant: 'globex',
      status: 'starting',
      monitored: true,
    });
  });

  test.each([
    [{ name: ' ' }, 'input.name: Enter a name.'],
    [{ name: 'a\0b' }, 'input.name: Remove the NUL character.'],
    [{ name: 'a', ip: 'nowhere' }, 'input.ip: Enter an address such as 10.0.0.1.'],
  ])('create refuses %j by field', async (input, message) => {
    await expect(actions('acme-admin').create.mutate({ input })).rejects.toMatchObject({
      ...refusal('BAD_REQUEST'),
      message,
    });
  });

  test('reboot brings a server up', async () => {
    const key = await add('to-reboot');
    expect(await actions('acme-admin').reboot.mutate({ key })).toMatchObject({ affected: 1, skipped: 0 });
    expect(await stored(key)).toMatchObject({ status: 'running', seenAt: expect.any(Date) });
  });

  test('delete removes a server that has tags', async () => {
    const { rows } = await clientOf(url, 'acme-admin').tables.servers.query({
      filters: { 'tags.name': { isNull: false } },
    });
    const key = rows[0]?._key ?? expect.unreachable();
    await actions('acme-admin').delete.mutate({ key });
    expect(await stored(key)).toBeNull();
  });

  test("archiving all that match leaves the exceptions and another tenant's matches", async () => {
    const ids = [await add('retired-1'), await add('retired-2'), await add('retired-3', 'globex-admin')] as const;
    const selection = { matching: { search: 'retired-' }, except: [ids[1]], expectedCount: 1 };
    const archive = (reason: string): Promise<unknown> =>
      actions('acme-admin').archive.mutate({ selection, input: { reason } });

    await expect(archive('')).rejects.toMatchObject(refusal('BAD_REQUEST'));
    expect(await archive('Replaced')).toMatchObject({ affected: 1, skipped: 0 });
    expect((await Promise.all(ids.map(stored))).map((server) => server?.archiveReason)).toEqual([
      'Replaced',
      null,
      null,
    ]);
    await expect(archive('Again')).rejects.toMatchObject(refusal('CONFLICT'));
  });

  test("another tenant's key is answered like one that does not exist", async () => {
    const foreign = await add('foreign', 'globex-admin');
    const before = await everything();
    const acme = actions('acme-admin');
    const notFound = { ...refusal('NOT_FOUND'), message: 'There is no such row.' };
    for (const key of [foreign, 999_999]) {
      await expect(acme.reboot.mutate({ key })).rejects.toMatchObject(notFound);
      await expect(acme.delete.mutate({ key })).rejects.toMatchObject(notFound);
      expect(await acme.archive.mutate({ selection: { keys: [key] }, input: { reason: 'x' } })).toMatchObject({
        affected: 0,
        skipped: 1,
      });
    }
    expect(await everything()).toEqual(before);
  });

  test.each([
    ['acme-admin', ['create', 'archive'], ['reboot', 'details', 'delete']],
    ['acme-viewer', [], ['details']],
  ])('%s is offered %j, and %j in the menu', async (user, onTable, inMenu) => {
    const { table, rows } = await clientOf(url, user).tables.servers.query();
    expect(table.actions.map(({ name }) => name)).toEqual(onTable);
    expect(rows[0]).toMatchObject({
      _actions: [
        { name: 'open', href: `/servers/${rows[0]?.id}` },
        { name: 'more', items: inMenu.map((name) => ({ name })) },
      ],
    });
  });

  test('a page with row actions loads no entities', async () => {
    const built = vi.spyOn(database.orm.config.getHydrator(database.orm.getMetadata()), 'hydrate');
    onTestFinished(() => built.mockRestore());
    const { rows } = await clientOf(url, 'acme-admin').tables.servers.query();
    expect(built).not.toHaveBeenCalled();
    await stored(rows[0]?._key ?? expect.unreachable());
    expect(built).toHaveBeenCalled();
  });

  test.each([
    ['acme-viewer', 'FORBIDDEN'],
    [undefined, 'UNAUTHORIZED'],
  ])('the user %s gets %s from every mutation', async (user, code) => {
    const key = await add('guarded');
    const before = await everything();
    const own = actions(user);
    await expect(own.create.mutate({ input: { name: 'x' } })).rejects.toMatchObject(refusal(code));
    await expect(own.reboot.mutate({ key })).rejects.toMatchObject(refusal(code));
    await expect(own.delete.mutate({ key })).rejects.toMatchObject(refusal(code));
    await expect(own.archive.mutate({ selection: { keys: [key] }, input: { reason: 'x' } })).rejects.toMatchObject(
      refusal(code),
    );
    expect(await everything()).toEqual(before);
  });

  test('no request that another site can send changes anything, even as an admin', async () => {
    const key = await add('targeted');
    const json = JSON.stringify({ json: { key } });
    const form = new FormData();
    form.set('key', String(key));
    const address = `${url}/trpc/tableActions.servers.delete?input=${encodeURIComponent(json)}`;
    const headers = { [demoUserHeader]: 'acme-admin' };
    const bodies = [
      undefined,
      json,
      form,
      new URLSearchParams({ key: String(key) }),
      new Blob([json]),
      new Blob([json], { type: 'text/plain; application/json' }),
    ];
    for (const request of [{ method: 'GET' }, ...bodies.map((body) => ({ method: 'POST', body }))]) {
      expect([400, 405, 415]).toContain((await fetch(address, { ...request, headers })).status);
    }
    const preflight = await fetch(address, { method: 'OPTIONS', headers: { origin: 'https://elsewhere.example' } });
    expect(preflight.headers.has('access-control-allow-origin')).toBe(false);
    expect(await stored(key)).not.toBeNull();

    await fetch(address, { method: 'POST', body: json, headers: { ...headers, 'content-type': 'application/json' } });
    expect(await stored(key)).toBeNull();
  });
});
