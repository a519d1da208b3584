import { DatabaseFailure } from '../../../errors/database-failure.ts';
import type { StoredRow } from '../../../sql/dialect.ts';
import { databaseFailure } from '../../../sql/dialects/driver-errors.ts';
import { unlessAborted } from '../../../sql/unless-aborted.ts';
import { type DrizzleDatabase, type DrizzleSession, driverErrorOf, sessionOver } from '../drizzle-internals.ts';
import type { Driver, NewTransaction } from './driver.ts';

/** What differs between the drivers of database servers. */
export interface Connections<Connection extends object> {
  /** Takes one out of the pool. `release(true)` closes it. */
  lease(pool: object): Promise<{ connection: Connection; release(isBroken: boolean): void }>;
  /** It settles only once the connection is free again. */
  query(connection: Connection, statement: string, signal: AbortSignal | undefined): Promise<StoredRow[]>;
}

/** By connection: the end of its last statement. A signal must not cancel the one before its own. */
const lastStatements = new WeakMap<object, Promise<unknown>>();

/** `db` is given if the session is that of a transaction. */
export function pooledDriver<Connection extends object>(
  connections: Connections<Connection>,
  session: DrizzleSession,
  db: DrizzleDatabase | undefined,
): Driver {
  const query = (connection: Connection, statement: string, signal?: AbortSignal): Promise<StoredRow[]> => {
    const rows = (lastStatements.get(connection) ?? Promise.resolve()).then(() => {
      signal?.throwIfAborted();
      return connections.query(connection, statement, signal);
    });
    lastStatements.set(
      connection,
      rows.catch(() => undefined),
    );
    return rows;
  };
  const cleanUp = async (connection: Connection, statements: readonly string[]): Promise<void> => {
    for (const statement of statements) await query(connection, statement).catch(() => undefined);
  };
  const lease = (signal: AbortSignal | undefined): ReturnType<typeof connections.lease> => {
    const leased = connections.lease(session.client);
    return unlessAborted(leased, signal).catch((error) => {
      // A connection that comes after all goes straight back.
      leased.then(
        ({ release }) => release(false),
        () => undefined,
      );
      throw error;
    });
  };
  if (db) {
    const connection = session.client as Connection;
    return {
      isInTransaction: () => true,
      run: (statement, signal) => query(connection, statement, signal),
      transaction: (options, work) =>
        settled((inner) => db.transaction(inner), work).finally(() => cleanUp(connection, options.cleanUp())),
    };
  }
  return {
    isInTransaction: () => false,
    async run(statement, signal) {
      const { connection, release } = await lease(signal);
      let isBroken = false;
      try {
        return await query(connection, statement, signal);
      } catch (error) {
        isBroken = databaseFailure(error).reason === 'unavailable';
        throw error;
      } finally {
        release(isBroken);
      }
    },
    // Drizzle's own would keep its connection if BEGIN failed, and leave no way to clean it up.
    async transaction(options, work) {
      const { connection, release } = await lease(
        options.timeLimit ? AbortSignal.timeout(options.timeLimit) : undefined,
      ).catch((error) => {
        throw new DatabaseFailure(
          error?.name === 'TimeoutError' ? 'unavailable' : databaseFailure(error).reason,
          error,
        );
      });
      let isBroken = false;
      try {
        return await settled((inner) => sessionOver(session, connection).transaction(inner, configOf(options)), work);
      } catch (error) {
        isBroken = await query(connection, 'rollback').then(
          () => false,
          () => true,
        );
        throw error;
      } finally {
        if (!isBroken) await cleanUp(connection, options.cleanUp());
        release(isBroken);
      }
    },
  };
}

export function configOf({ isolation }: NewTransaction): { isolationLevel: string } | undefined {
  return isolation && { isolationLevel: isolation };
}

/** Runs a transaction of Drizzle's. It fails with the work's own error, which that of a failed rollback would hide. */
export async function settled<Result>(
  transaction: (work: (tx: DrizzleDatabase) => Promise<void>) => Promise<void>,
  work: (tx: DrizzleDatabase) => Promise<Result>,
): Promise<Result> {
  let outcome: { result: Result } | { error: unknown } | undefined;
  try {
    await transaction(async (tx) => {
      try {
        outcome = { result: await work(tx) };
      } catch (error) {
        outcome = { error };
        throw error;
      }
    });
  } catch (error) {
    if (outcome && 'error' in outcome) throw outcome.error;
    const failure = databaseFailure(driverErrorOf(error) ?? error);
    throw outcome && failure.reason === 'unavailable' ? new DatabaseFailure('unconfirmed', failure.cause) : failure;
  }
  return (outcome as { result: Result }).result;
}
