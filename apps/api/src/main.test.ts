import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../../packages/tables/fixtures/postgres-server.ts';
import { createSqlite, testDatabases } from './testing/databases.ts';

async function settings(create = createSqlite): Promise<{ DATABASE_URL: string; API_PORT: string; FLIGHTS: string }> {
  const { url, remove } = await create();
  onTestFinished(remove);
  return { DATABASE_URL: url, API_PORT: String(await freePort()), FLIGHTS: '10' };
}

function start(env: Record<string, string>) {
  const child = spawn(process.execPath, [fileURLToPath(new URL('main.ts', import.meta.url))], { env });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (chunk) => {
      output += chunk;
    });
  }
  const ended = once(child, 'close').then(([code]) => ({ code, output }));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  const prints = (expected: string): Promise<void> =>
    new Promise((resolve, reject) => {
      child.stdout.on('data', () => output.includes(expected) && resolve());
      void ended.then(() => reject(new Error(`The API ended without printing "${expected}":\n${output}`)));
    });
  return { child, ended, prints };
}

test('a busy port gets one line, before any seeding', async () => {
  const env = await settings();
  const holder = createServer().listen(Number(env.API_PORT), '127.0.0.1');
  onTestFinished(() => void holder.close());
  await once(holder, 'listening');
  expect(await start(env).ended).toEqual({ code: 1, output: expect.stringMatching(/^Port \d+ .* API_PORT .*\n$/) });
});

test.each(['postgresql', 'mysql'])('a %s server that hangs up gets one line, without the password', async (scheme) => {
  const port = await freePort();
  const broken = createServer((socket) => socket.destroy()).listen(port, '127.0.0.1');
  onTestFinished(() => void broken.close());
  const DATABASE_URL = `${scheme}://demo:secret@127.0.0.1:${port}/demo`;
  const { code, output } = await start({ ...(await settings()), DATABASE_URL }).ended;
  expect(code).toBe(1);
  expect(output).toMatch(/^DATABASE_URL: cannot use .+\n$/);
  expect(output).not.toContain('secret');
});

test('after being killed while seeding, the API serves every flight', async () => {
  const env = { ...(await settings()), FLIGHTS: '100000' };
  const first = start(env);
  await first.prints(' 10,000 / 100,000');
  first.child.kill('SIGKILL');
  expect((await first.ended).output).not.toContain('API ready');

  await start(env).prints('API ready');
  const response = await fetch(`http://127.0.0.1:${env.API_PORT}/trpc/tableTotals.flights`);
  expect(await response.json()).toMatchObject({ result: { data: { json: { total: 100_000 } } } });
});

test('SIGTERM lets a running request finish', async () => {
  const env = await settings();
  const api = start(env);
  await api.prints('API ready');
  const running = request(`http://127.0.0.1:${env.API_PORT}/trpc/tables.flights`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', expect: '100-continue' },
  });
  await once(running, 'continue');

  api.child.kill('SIGTERM');
  await api.prints('API stopping');
  const [response] = (await once(running.end('{"json":{}}'), 'response')) as [IncomingMessage];
  expect(await text(response)).toContain('Las Vegas');
  expect((await api.ended).code).toBe(0);
});

test.each(testDatabases)('the four tables answer over HTTP on $name', async ({ create }) => {
  const env = await settings(create);
  await start(env).prints('API ready');
  const input = encodeURIComponent(JSON.stringify({ json: { pageSize: 5 } }));
  const counts = { flights: 10, airports: 3376, strikes: 10_000, servers: expect.any(Number) };
  for (const [table, value] of Object.entries(counts)) {
    const url = `http://127.0.0.1:${env.API_PORT}/trpc/tables.${table}?input=${input}`;
    const response = await fetch(url, { headers: { 'x-demo-user': 'acme-admin' } });
    expect(await response.json()).toMatchObject({
      result: { data: { json: { rows: expect.objectContaining({ length: 5 }), count: { value, exact: true } } } },
    });
  }
});
