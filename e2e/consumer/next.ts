import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { freePort } from '../../packages/tables/fixtures/postgres-server.ts';
import { environment, run } from './app.ts';

const next = 'node_modules/next/dist/bin/next';

export function build(folder: string): void {
  rmSync(join(folder, '.next'), { recursive: true, force: true });
  run(folder, [process.execPath, next, 'build']);
}

/** Runs `next start` for as long as `use` takes. `log` gives what the server has printed so far. */
export async function whileServing(
  folder: string,
  use: (url: string, log: () => string) => Promise<void>,
): Promise<void> {
  const port = await freePort();
  const server = spawn(process.execPath, [next, 'start', '-H', '127.0.0.1', '-p', `${port}`], {
    cwd: folder,
    env: environment,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = once(server, 'exit');
  let log = '';
  for (const stream of [server.stdout, server.stderr]) {
    stream.on('data', (chunk) => {
      log += chunk;
    });
  }
  try {
    const url = `http://127.0.0.1:${port}`;
    await expect.poll(() => fetch(url).then(({ status }) => status, String), { timeout: 60_000 }).toBe(200);
    await use(url, () => log);
  } catch (error) {
    console.error(log);
    throw error;
  } finally {
    // A server whose thread is stuck in a statement would not heed a gentler signal.
    server.kill('SIGKILL');
    await exited;
  }
}
