import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { afterAll, expect, test } from 'vitest';
import { createTimingOutServer } from '../testing/timing-out.ts';

const server = createTimingOutServer().listen(0, '127.0.0.1');
await once(server, 'listening');
const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

afterAll(() => once(server.close(), 'close'));

test.each([
  ['one call', 'tables.strikes', 504],
  ['a batch', 'tables.strikes,tables.flights?batch=1&input={}', 504],
  ['a part of a batch', 'tables.strikes,tables.unknown?batch=1&input={}', 207],
])('the timeout of %s keeps its code, under a status that a browser does not send again', async (_, path, status) => {
  const response = await fetch(`${url}/trpc/${path}`);
  expect(await response.text()).toContain('"code":"TIMEOUT"');
  expect(response.status).toBe(status);
});
