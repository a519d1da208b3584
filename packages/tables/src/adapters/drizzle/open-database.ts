import { DefinitionError } from '../../errors/definition-error.ts';
import type { Database } from '../../sql/database.ts';
import type { Run } from '../../sql/dialect.ts';
import { databaseFailure } from '../../sql/dialects/driver-errors.ts';
import { openMariadb } from '../../sql/dialects/mariadb/mariadb.ts';
import { openPostgresql } from '../../sql/dialects/postgresql/postgresql.ts';
import type { NativeSqlite } from '../../sql/dialects/sqlite/functions.ts';
import { openSqlite } from '../../sql/dialects/sqlite/sqlite.ts';
import { betterSqlite3, gateOf } from './drivers/better-sqlite3.ts';
import type { Driver } from './drivers/driver.ts';
import { isMysqlPool, mysql2 } from './drivers/mysql2.ts';
import { isNodePostgresPool, nodePostgres } from './drivers/node-postgres.ts';
import { pooledDriver } from './drivers/pooled-driver.ts';
import { isPostgresJsPool, postgresJs } from './drivers/postgres-js.ts';
import { delayAwaitedQueries } from './drivers/sqlite-gate.ts';
import { type DrizzleDatabase, type DrizzleSession, kindOf } from './drizzle-internals.ts';
import { TableModels } from './model/table-models.ts';

/** What is learnt once of a Drizzle database. */
export interface OpenDatabase extends Database {
  readonly models: TableModels;
}

interface Known extends OpenDatabase {
  /** For each request. */
  refresh?(): void;
}

/** By Drizzle's dialect, which a database shares with its transactions. */
const opened = new WeakMap<object, Known>();

/** `session` is the database's own, or that of one of its replicas. */
export function driverOf(db: DrizzleDatabase, session: DrizzleSession): Driver {
  const kind = kindOf(session);
  if (kind === 'BetterSQLiteSession') return betterSqlite3(session);
  const transaction = typeof db.rollback === 'function' ? db : undefined;
  const pooled = (isPool: (client: object) => boolean, remedy: string): void => {
    if (!transaction && !isPool(session.client))
      throw new DefinitionError(
        `Drizzle has a single connection, on which other requests would join an action's transaction. Give drizzle() ${remedy}.`,
      );
  };
  if (kind === 'NodePgSession') {
    pooled(isNodePostgresPool, 'a pg.Pool or a URL');
    return pooledDriver(nodePostgres, session, transaction);
  }
  if (kind === 'MySql2Session') {
    pooled(isMysqlPool, 'a pool from mysql.createPool(), or a URL');
    return pooledDriver(mysql2, session, transaction);
  }
  if (kind === 'PostgresJsSession') {
    pooled(isPostgresJsPool, 'what postgres() returns, or a URL');
    return postgresJs(session, transaction);
  }
  throw new DefinitionError(
    `Rowcall cannot use Drizzle's ${kind.replace(/Session$/, '')} driver. It needs transactions that stay open across awaits, values as the database ` +
      'sends them and, on SQLite, functions of its own. Use better-sqlite3, node-postgres, postgres.js or mysql2.',
  );
}

export async function openDatabase(db: DrizzleDatabase, table: object): Promise<OpenDatabase> {
  const driver = driverOf(db, db.session);
  const run: Run = ({ text }) => driver.run(text);
  try {
    const known = opened.get(db.dialect) ?? (await learn(db, run));
    known.refresh?.();
    await known.models.readCatalogue(table, run);
    return known;
  } catch (error) {
    throw error instanceof DefinitionError ? error : databaseFailure(error);
  }
}

async function learn(db: DrizzleDatabase, run: Run): Promise<Known> {
  const database = await databaseOf(db, run);
  const known = opened.get(db.dialect) ?? { ...database, models: new TableModels(db, database.dialect) };
  opened.set(db.dialect, known);
  return known;
}

/** Drizzle stores every timestamp in UTC. */
async function databaseOf(db: DrizzleDatabase, run: Run): Promise<Omit<Known, 'models'>> {
  const { session } = db;
  const kind = kindOf(session);
  if (kind === 'MySql2Session')
    return openMariadb(
      { zone: 'Z', instantLiteral: (instant) => `'${instant.toISOString().slice(0, -1).replace('T', ' ')}'` },
      run,
    );
  if (kind !== 'BetterSQLiteSession')
    return openPostgresql({ zone: 'Z', instantLiteral: (instant) => `'${instant.toISOString()}'` }, run);
  const { attach, ...database } = openSqlite({ zone: 'Z', instantLiteral: (instant) => String(instant.getTime()) });
  const gate = gateOf(session);
  delayAwaitedQueries(db);
  const native: NativeSqlite = {
    function: (...given) => (gate.connection as unknown as NativeSqlite).function(...given),
    prepare: (source) => gate.prepare(source, null).safeIntegers(false),
    get inTransaction() {
      return gate.connection.inTransaction;
    },
  };
  return { ...database, refresh: () => void attach(native, (text) => text.split(',')) };
}
