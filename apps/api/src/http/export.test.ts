import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { parse } from 'csv-parse/sync';
import { afterAll, expect, it } from 'vitest';
import { Server } from '../entities/server.ts';
import { seed } from '../seed/seed.ts';
import { createSqlite, open } from '../testing/databases.ts';
import { createApiServer } from './server.ts';

const file = await createSqlite();
const database = await open(file.url);
await seed(database, 60_000, () => {});
const logged: string[] = [];
const server = createApiServer(database.orm, (message) => logged.push(message)).listen(0, '127.0.0.1');
await once(server, 'listening');
afterAll(async () => {
  server.closeAllConnections();
  await once(server.close(), 'close');
  await database.orm.close();
  await file.remove();
});

const get = (path: string, user?: string) =>
  fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`, {
    headers: user ? { 'x-demo-user': user } : {},
  });

it('gives each user their own servers, and refuses a caller who is nobody', async () => {
  for (const tenant of ['acme', 'globex']) {
    const rows = parse(await (await get('/export/servers.csv?columns=name', `${tenant}-admin`)).text(), { from: 2 });
    const own = await database.orm.em.fork().find(Server, { tenant, archivedAt: null });
    expect(rows.flat().sort()).toEqual(own.map(({ name }) => name).sort());
  }
  expect((await get('/export/servers.csv')).status).toBe(401);
});

it('answers others while a download waits, and gives its place back when it is abandoned', async () => {
  for (let turn = 0; turn < 6; turn++) {
    const waiting = await get('/export/flights.jsonl');
    expect([waiting.status, (await get('/trpc/tables.flights')).status]).toEqual([200, 200]);
    await waiting.body?.cancel();
  }
  expect(logged).toEqual([]);
});

it('lets others export while one user leaves four downloads open', async () => {
  const held = [];
  while (held.length < 4) held.push(await get('/export/flights.jsonl', 'acme-viewer'));
  expect((await get('/export/airports.csv?check=1', 'acme-viewer')).status).toBe(429);
  expect((await get('/export/airports.csv?check=1')).status).toBe(204);
  expect(parse(await (await get('/export/airports.csv', 'globex-admin')).text(), { from: 2 })).toHaveLength(3376);

  const endings = await Promise.allSettled(held.map((response) => response.arrayBuffer()));
  expect(endings.map(({ status }) => status).sort()).toEqual(['fulfilled', 'fulfilled', 'fulfilled', 'rejected']);
  expect(logged).toEqual([]);
});

it('breaks the connection when the database fails halfway', async () => {
  const response = await get('/export/flights.jsonl');
  await database.orm.em.fork().execute('alter table airport rename to gone');
  await expect(response.text()).rejects.toThrow();
  expect(logged).toEqual(['An export failed:']);
});
