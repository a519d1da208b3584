import type { StoredRow } from '../../../sql/dialect.ts';
import type { Isolation } from '../../../sql/executor.ts';
import type { DrizzleDatabase } from '../drizzle-internals.ts';

export interface NewTransaction {
  readonly isolation: Isolation | undefined;
  /** Milliseconds to wait for a connection. */
  readonly timeLimit: number | undefined;
  /** Asked at the end, for the last statements on the same connection. */
  cleanUp(): readonly string[];
}

/** Reaches the database through one client of a Drizzle session: a pool, or the connection of a transaction. */
export interface Driver {
  /** Values come in the forms that the codecs read, whatever the app has set for its own queries. */
  run(statement: string, signal?: AbortSignal): Promise<StoredRow[]>;
  /** In a transaction already, it is a savepoint. */
  transaction<Result>(options: NewTransaction, work: (tx: DrizzleDatabase) => Promise<Result>): Promise<Result>;
  isInTransaction(): boolean;
}
