import { randomUUID } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Database, openDatabase } from '../database/open.ts';
import { readSettings } from '../startup/settings.js';

export interface TestDatabase {
  /** A value for `DATABASE_URL`. The database is empty. */
  url: string;
  remove(): Promise<void>;
}

export function open(url: string): Promise<Database> {
  return openDatabase(readSettings({ DATABASE_URL: url }).database);
}

export async function createSqlite(): Promise<TestDatabase> {
  const directory = await mkdtemp(join(tmpdir(), 'rowcall-demo-'));
  return {
    url: `sqlite:${join(directory, 'new-folder', 'demo.sqlite')}`,
    remove: () => rm(directory, { recursive: true }),
  };
}

async function createOnServer(serverUrl: string | undefined): Promise<TestDatabase> {
  const name = `rowcall_demo_${randomUUID().slice(0, 8)}`;
  const url = new URL(`/${name}`, serverUrl).href;
  const remove = async (): Promise<void> => {
    const { orm } = await open(url);
    await orm.schema.dropDatabase(name);
    await orm.close();
  };
  return { url, remove };
}

const mariaDbUrl = process.env.MARIADB_URL;

/** SQLite and PostgreSQL always; MariaDB when `MARIADB_URL` names a server on which databases may be created. */
export const testDatabases: readonly { name: string; create(): Promise<TestDatabase> }[] = [
  { name: 'SQLite', create: createSqlite },
  { name: 'PostgreSQL', create: () => createOnServer(process.env.POSTGRES_URL) },
  ...(mariaDbUrl ? [{ name: 'MariaDB', create: () => createOnServer(mariaDbUrl) }] : []),
];
