import type { StoredRow } from '../../../dialect.ts';
import type { NativeSqlite } from '../functions.ts';

export interface DriverStatement {
  readonly reader: boolean;
  readonly readonly: boolean;
  all(): StoredRow[];
  get(): unknown;
  pluck(): { all(): unknown[]; get(): unknown };
}

/** A connection of better-sqlite3. */
export interface DriverConnection extends NativeSqlite {
  readonly open: boolean;
  readonly inTransaction: boolean;
  prepare(statement: string): DriverStatement;
  exec(statements: string): unknown;
  close(): unknown;
}

export interface Driver {
  new (file: string, options?: { readonly: boolean; timeout: number }): DriverConnection;
  readonly SqliteError: new (message: string, code: string) => Error;
}

export function driverOf(connection: DriverConnection): Driver {
  return connection.constructor as Driver;
}

/** Where the app has loaded the driver from. A bundle cannot resolve its name, and might find another copy. */
export function driverPath(driver: Driver): string {
  // A bundler rewrites a `createRequire` that it sees imported.
  const { cache } = process.getBuiltinModule('node:module').createRequire(process.execPath);
  const path = Object.keys(cache).find((name) => cache[name]?.exports === driver);
  if (path) return path;
  throw new Error('better-sqlite3 is not loaded from a file of its own. Keep it out of the bundle.');
}

/** Equal for two connections that run the same SQLite. */
export function buildOf(connection: DriverConnection): string {
  const asked = ['select sqlite_source_id()', 'pragma compile_options'];
  return asked.map((statement) => connection.prepare(statement).pluck().all()).join();
}
