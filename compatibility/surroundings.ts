// The releases' tests reach the checkout only through this file, so that the checkout can change while they do not.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { freePort } from '../packages/tables/fixtures/postgres-server.ts';

export { type DatabaseName, databases, openDatabase } from '../packages/tables/fixtures/databases.ts';

export interface Demo {
  readonly url: string;
  stop(): Promise<void>;
}

/** Starts today's demo API on a free loopback port, with these settings. */
export async function startDemo(settings: Record<string, string>): Promise<Demo> {
  const port = await freePort();
  const child = spawn(process.execPath, [join(import.meta.dirname, '../apps/api/src/main.ts')], {
    env: { HOST: '127.0.0.1', API_PORT: String(port), ...settings },
  });
  let log = '';
  await new Promise<void>((resolve, reject) => {
    const read = (text: Buffer): void => {
      log += text;
      if (log.includes('API ready')) resolve();
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('close', () => reject(new Error(`The demo did not start:\n${log}`)));
  });
  return {
    url: `http://127.0.0.1:${port}`,
    async stop() {
      if (child.exitCode === null && child.kill('SIGTERM')) await once(child, 'exit');
    },
  };
}
