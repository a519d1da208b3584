import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { createPostgres, freePort } from '../../packages/tables/fixtures/postgres-server.ts';

export const serverNames = ['SQLite', 'PostgreSQL', 'MariaDB'] as const;

export interface Server {
  name: (typeof serverNames)[number];
  /** Of the database with this name. */
  url(database: string): string;
}

/**
 * Calls `measure` with each kind of database. The SQLite files are kept for the next run, and so are the databases on the
 * servers that `POSTGRES_URL` and `MARIADB_URL` name. Without those, private servers are started.
 */
export async function onEachServer(
  names: readonly Server['name'][],
  measure: (server: Server) => Promise<void>,
): Promise<void> {
  for (const name of names) {
    if (name === 'SQLite') {
      const folder = join(import.meta.dirname, '..', '..', '.data');
      await measure({ name, url: (database) => `sqlite:${join(folder, `bench-${database}.sqlite`)}` });
      continue;
    }
    const given = name === 'PostgreSQL' ? process.env.POSTGRES_URL : process.env.MARIADB_URL;
    const own = given ? undefined : await (name === 'PostgreSQL' ? startPostgres() : startMariadb());
    try {
      await measure({ name, url: (database) => new URL(`/rowcall_bench_${database}`, given ?? own?.url).href });
    } finally {
      await own?.remove();
    }
  }
}

interface PrivateServer {
  url: string;
  remove(): Promise<void>;
}

async function startPostgres(): Promise<PrivateServer> {
  const server = await createPostgres();
  await server.start();
  return server;
}

/** Its buffer pool holds all the data, as the system's cache does for the other two. */
async function startMariadb(): Promise<PrivateServer> {
  const [home, port] = [mkdtempSync(join(tmpdir(), 'rowcall-mariadb-')), await freePort()];
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
  const options = ['--no-defaults', `--datadir=${join(home, 'data')}`, `--user=${userInfo().username}`];
  try {
    execFileSync('mariadb-install-db', [...options, '--auth-root-authentication-method=normal'], { env });
  } catch (cause) {
    rmSync(home, { recursive: true });
    throw new Error('MariaDB could not be set up. Install it, set MARIADB_URL, or leave it out of DATABASES.', {
      cause,
    });
  }
  const settings = [
    '--bind-address=127.0.0.1',
    `--port=${port}`,
    `--socket=${join(home, 'socket')}`,
    '--character-set-server=utf8mb4',
    '--innodb-buffer-pool-size=2G',
    '--innodb-log-file-size=512M',
    '--innodb-flush-log-at-trx-commit=0',
  ];
  const child = spawn('mariadbd', [...options, ...settings], { env, stdio: ['ignore', 'ignore', 'pipe'] });
  await new Promise((resolve, reject) => {
    child.stderr.on('data', (chunk) => String(chunk).includes('ready for connections') && resolve(undefined));
    child.on('error', reject).on('exit', () => reject(new Error('MariaDB stopped.')));
  });
  return {
    url: `mysql://root@127.0.0.1:${port}`,
    async remove() {
      if (child.kill()) await once(child, 'exit');
      rmSync(home, { recursive: true });
    },
  };
}
