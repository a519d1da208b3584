import type { Column, SQL, TablesRelationalConfig } from 'drizzle-orm';
import { DefinitionError } from '../../errors/definition-error.ts';

// All that is used of Drizzle 0.45 beyond its public API.

export interface DrizzleSession {
  readonly client: object;
  readonly logger?: { logQuery(query: string, params: unknown[]): void };
  transaction<Result>(work: (tx: DrizzleDatabase) => Result, config?: { isolationLevel: string }): Result;
}

/** A database, one with replicas, or a transaction. */
export interface DrizzleDatabase {
  readonly _: { readonly schema: TablesRelationalConfig | undefined };
  readonly dialect: {
    readonly casing: { convert(name: string): string };
    escapeString(text: string): string;
  };
  readonly session: DrizzleSession;
  /** Only a transaction has it. */
  readonly rollback?: unknown;
  /** Only a database with replicas has it. */
  readonly $primary?: DrizzleDatabase;
  select(): { session: DrizzleSession };
  update(table: object): { set(values: object): { where(condition: SQL): PromiseLike<unknown> } };
  transaction<Result>(work: (tx: DrizzleDatabase) => Result): Result;
}

export function checkDatabase(given: unknown): DrizzleDatabase {
  const db = (given ?? {}) as Partial<DrizzleDatabase>;
  if (!db._ || typeof db.select !== 'function')
    throw new DefinitionError('The "db" of createTables() must return a Drizzle database or transaction.');
  if ('relations' in db._ || typeof db.dialect?.casing?.convert !== 'function' || !db.session?.client)
    throw new DefinitionError(
      'Rowcall works with Drizzle 0.45. Other releases, 1.0 among them, describe relations and decode values in other ways. Run: npm install drizzle-orm@0.45',
    );
  return db as DrizzleDatabase;
}

/** The name in the database. Drizzle's own cache of names loses those of a view that joins several tables. */
export function columnName({ casing }: DrizzleDatabase['dialect'], { name, keyAsName }: Column): string {
  return keyAsName ? casing.convert(name) : name;
}

/** With replicas, the session of the one that Drizzle would read from. */
export function readingSession(db: DrizzleDatabase): DrizzleSession {
  return db.$primary ? db.select().session : db.session;
}

/** The same session, whose statements go to this client. */
export function sessionOver(session: DrizzleSession, client: object): DrizzleSession {
  return Object.assign(Object.create(Object.getPrototypeOf(session)), session, { client });
}

/** Drizzle's name for the class of an object, which a minifier leaves alone. */
export function kindOf(value: object): string {
  return String(Reflect.get(value.constructor, Symbol.for('drizzle:entityKind')));
}

/** Drizzle wraps a driver's error in one whose message has the statement and its values. */
export function driverErrorOf(error: unknown): unknown {
  const isWrapped = error instanceof Error && 'query' in error && 'params' in error && error.cause !== undefined;
  return isWrapped ? error.cause : undefined;
}
