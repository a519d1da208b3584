import { once } from 'node:events';
import type { Server as HttpServer } from 'node:http';
import { inspect } from 'node:util';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import type { Database } from '../database/open.ts';
import { Flight } from '../entities/flight.ts';
import { Server } from '../entities/server.ts';
import { seed } from '../seed/seed.ts';
import { type Client, clientOf, serve } from '../testing/api.ts';
import { open } from '../testing/databases.ts';

const logError = vi.fn();
let database: Database;
let server: HttpServer;
let url: string;

const client = (user?: string): Client => clientOf(url, user);

beforeAll(async () => {
  database = await open('sqlite::memory:');
  await seed(database, 2000, () => {});
  ({ server, url } = await serve(database, logError));
});

afterAll(async () => {
  await once(server.close(), 'close');
  await database.orm.close();
});

test('/health answers, and an unknown path is not found', async () => {
  expect((await fetch(`${url}/health`)).status).toBe(200);
  expect((await fetch(`${url}/healthy`)).status).toBe(404);
});

test('the public tables need no user', async () => {
  const { tables, tableTotals } = client();
  expect((await tables.flights.query()).rows[0]).toMatchObject({
    _key: 1,
    date: new Date('2001-01-01T00:01:00Z'),
    _origin_city: 'Las Vegas',
    _destination_iata: 'PHL',
  });
  expect((await tables.strikes.query()).rows[0]).toMatchObject({ date: '1990-01-08', species: 'Turkey vulture' });
  expect(await tableTotals.airports.query({})).toMatchObject({ total: 3376 });
});

test("an airport's departures are the flights that leave from it", async () => {
  const { rows } = await client().tables.airports.query({ filters: { iata: { eq: 'ORD' } } });
  const departures = await database.orm.em.fork().count(Flight, { origin: 'ORD' });
  expect(departures).toBeGreaterThan(0);
  expect(rows).toMatchObject([{ city: 'Chicago', departures }]);
});

test.each([undefined, 'nobody'])('servers are refused to the user %s', async (user) => {
  const refusal = { data: { code: 'UNAUTHORIZED' } };
  await expect(client(user).tables.servers.query()).rejects.toMatchObject(refusal);
  await expect(client(user).tableTotals.servers.query({})).rejects.toMatchObject(refusal);
});

test.each([
  ['acme-admin', 'acme'],
  ['acme-viewer', 'acme'],
  ['globex-admin', 'globex'],
])('%s sees the servers that %s has in service, and no others', async (user, tenant) => {
  const own = await database.orm.em.fork().find(Server, { tenant, archivedAt: null }, { orderBy: { id: 'asc' } });
  const pages = await Promise.all([1, 2, 3].map((page) => client(user).tables.servers.query({ page, pageSize: 500 })));
  const seen = pages.flatMap(({ rows }) => rows.map((row) => row.id));
  expect(seen.sort((a, b) => a - b)).toEqual(own.map(({ id }) => id));
  expect(await client(user).tableTotals.servers.query({})).toMatchObject({ total: own.length });
});

test('a batch may hold 20 calls and no more', async () => {
  const batch = (calls: number) => fetch(`${url}/trpc/${Array(calls).fill('tables.strikes').join()}?batch=1&input={}`);
  expect((await batch(20)).status).toBe(200);
  expect((await batch(21)).status).toBe(400);
});

test('a body over 1 MB is refused', async () => {
  await expect(client().tables.flights.query({ search: 'a'.repeat(1024 * 1024) })).rejects.toMatchObject({
    data: { code: 'PAYLOAD_TOO_LARGE' },
  });
});

test.each(['{', '{"json":{"page":1},"meta":{"values":{"page":["unknown"]}}}'])(
  'the malformed body %s is a bad request',
  async (body) => {
    const headers = { 'content-type': 'application/json' };
    expect((await fetch(`${url}/trpc/tables.flights`, { method: 'POST', headers, body })).status).toBe(400);
  },
);

test('a database error reaches the log once, and not the client', async () => {
  await database.orm.em.execute('alter table strike rename to moved');
  onTestFinished(async () => void (await database.orm.em.execute('alter table moved rename to strike')));

  logError.mockClear();
  const consoleError = vi.spyOn(console, 'error');
  onTestFinished(() => consoleError.mockRestore());
  const response = await fetch(`${url}/trpc/tables.strikes`);
  expect(logError).toHaveBeenCalledOnce();
  expect(consoleError).not.toHaveBeenCalled();
  expect(response.status).toBe(500);
  expect(await response.text()).not.toMatch(/no such table|select|stack/i);
  expect(inspect(logError.mock.calls, { depth: 5 })).toContain('no such table');
});
