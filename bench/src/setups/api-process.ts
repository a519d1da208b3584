import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createTRPCClient, httpLink, type TRPCClient } from '@trpc/client';
import superjson from 'superjson';
import type { AppRouter } from '../../../apps/api/src/router.ts';
import { type DemoUserName, demoUserHeader } from '../../../apps/api/src/users.ts';
import { freePort } from '../../../packages/tables/fixtures/postgres-server.ts';

export interface ApiProcess {
  /** A client of its own, which keeps its cookies as a browser would. */
  client(user: DemoUserName): TRPCClient<AppRouter>;
  /** Bytes that survive a garbage collection. */
  liveHeap(): Promise<number>;
  /** What the process has written to its error log. */
  log(): string;
  stop(): Promise<void>;
}

/** Starts the demo's API on a free loopback port, as `npm run api` would. */
export async function startApi(settings: Record<string, string>): Promise<ApiProcess> {
  const port = await freePort();
  const child = fork(join(import.meta.dirname, '..', '..', '..', 'apps', 'api', 'src', 'main.ts'), {
    env: { ...process.env, FLIGHTS: '100000', HOST: '127.0.0.1', API_PORT: String(port), ...settings },
    execArgv: ['--expose-gc', '--import', new URL('heap-probe.ts', import.meta.url).href],
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  let log = '';
  child.stderr?.on('data', (text) => {
    log += text;
  });
  await new Promise((resolve, reject) => {
    child.stdout?.on('data', (text) => String(text).includes('API ready') && resolve(undefined));
    child.on('exit', () => reject(new Error(`The API did not start:\n${log}`)));
  });
  return {
    client(user) {
      let cookie = '';
      const send: typeof fetch = async (url, init) => {
        const response = await fetch(url, { ...init, headers: { ...init?.headers, [demoUserHeader]: user, cookie } });
        cookie = response.headers.getSetCookie()[0]?.split(';')[0] ?? cookie;
        return response;
      };
      const link = httpLink<AppRouter>({
        url: `http://127.0.0.1:${port}/trpc`,
        transformer: superjson,
        fetch: send as never,
      });
      return createTRPCClient<AppRouter>({ links: [link] });
    },
    async liveHeap() {
      child.send('heap');
      return (await once(child, 'message'))[0];
    },
    log: () => log,
    async stop() {
      if (child.exitCode === null && child.kill('SIGTERM')) await once(child, 'exit');
    },
  };
}
