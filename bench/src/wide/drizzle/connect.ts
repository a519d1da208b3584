import { drizzle as onSqlite } from 'drizzle-orm/better-sqlite3';
import { drizzle as onMariadb } from 'drizzle-orm/mysql2';
import { type NodePgDatabase, drizzle as onPostgresql } from 'drizzle-orm/node-postgres';
import { createPool } from 'mysql2/promise';
import pg from 'pg';
import type { Track } from '../race.ts';

export interface Connected {
  /** PostgreSQL's type stands for all three. */
  readonly db: NodePgDatabase;
  /** Stops the statements that this pool's connections are running. */
  cancel(): Promise<void>;
  close(): Promise<void>;
}

/** Opens the track's database a second time, with the same settings. */
export function connect({ server, orm, dialect }: Track, schema: Record<string, unknown>): Connected {
  const options = { schema, casing: 'snake_case' } as const;
  if (server === 'SQLite') {
    const db = onSqlite(String(orm.config.get('dbName')), options);
    for (const statement of dialect.setUp) db.$client.exec(statement);
    return { db: db as never, cancel: async () => {}, close: async () => void db.$client.close() };
  }
  const url = String(orm.config.get('clientUrl'));
  const ids = new Set<number>();
  const cancelling = (statement: (id: number) => string) => async (): Promise<void> => {
    // A connection may have ended since.
    await Promise.allSettled(Array.from(ids, (id) => orm.em.fork().execute(statement(id))));
  };
  if (server === 'MariaDB') {
    const pool = createPool(url);
    pool.on('connection', ({ threadId }) => ids.add(threadId));
    const db = onMariadb(pool, { ...options, mode: 'default' });
    return { db: db as never, cancel: cancelling((id) => `kill query ${id}`), close: () => pool.end() };
  }
  const pool = new pg.Pool({ connectionString: url });
  const idOf = (client: object): number => Reflect.get(client, 'processID');
  pool.on('connect', (client) => ids.add(idOf(client))).on('remove', (client) => ids.delete(idOf(client)));
  const db = onPostgresql(pool, options);
  return { db: db as never, cancel: cancelling((id) => `select pg_cancel_backend(${id})`), close: () => pool.end() };
}
