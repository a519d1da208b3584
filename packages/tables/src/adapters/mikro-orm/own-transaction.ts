import type { IsolationLevel, TransactionEventBroadcaster } from '@mikro-orm/core';
import type { AbstractSqlConnection, SqlEntityManager } from '@mikro-orm/sql';
import { DatabaseFailure } from '../../errors/database-failure.ts';
import { databaseFailure } from '../../sql/dialects/driver-errors.ts';
import { recognizeFailure } from './database-errors.ts';
import type { Client } from './orm-internals.ts';
import { beginOn, driverConnectionOf } from './orm-internals.ts';

export interface OwnTransactionOptions {
  readonly connectionType: 'read' | 'write';
  readonly isolationLevel?: IsolationLevel | undefined;
  /** Milliseconds to wait for a connection. */
  readonly timeLimit?: number | undefined;
  /** Whether waiting for the connection is waiting for a lock, as it is where there is only one. */
  readonly isOnlyConnection?: boolean;
  /** Tells the app's subscribers. */
  readonly events?: TransactionEventBroadcaster;
}

export interface OwnTransaction {
  commit(): Promise<void>;
  /** Rolls back, and gives what to throw in place of the error that was the reason. */
  fail(error: unknown): Promise<unknown>;
  /** Rolls back what is not committed, runs `cleanUp`, and gives the connection back. It never throws. */
  release(cleanUp?: readonly string[]): Promise<void>;
}

/**
 * Starts a transaction for `em`. The ORM's own never gives its connection back if BEGIN or ROLLBACK fails, and so
 * empties the pool. This one takes a connection from the pool itself, and has the ORM begin on that.
 */
export async function beginOwnTransaction(
  em: SqlEntityManager,
  options: OwnTransactionOptions,
): Promise<OwnTransaction> {
  const { isolationLevel, events: eventBroadcaster } = options;
  const connection = em.getConnection(options.connectionType);
  const { client, giveBack } = await reserve(connection, options);
  const driver = await driverConnectionOf(client);
  const succeeds = (sql: string): Promise<boolean> =>
    driver.executeQuery({ sql, parameters: [] } as never).then(
      () => true,
      () => false,
    );
  let transaction: Awaited<ReturnType<typeof connection.begin>> | undefined;
  let isCommitting = false;
  let rolledBack: Promise<boolean> | undefined;

  const rollBack = async (): Promise<boolean> => {
    if (transaction?.isCommitted) return true;
    if (transaction) await connection.rollback(transaction, eventBroadcaster).catch(() => undefined);
    // A subscriber that throws keeps the ORM from sending ROLLBACK.
    return transaction?.isRolledBack || succeeds('rollback');
  };
  const own: OwnTransaction = {
    async commit() {
      isCommitting = true;
      if (transaction) await connection.commit(transaction, eventBroadcaster);
    },
    async fail(error) {
      rolledBack ??= rollBack();
      const isAlive = await rolledBack;
      // A socket's error is the database's if the connection has died, and else that of some call of the app's.
      const failure = databaseFailure(error);
      if (isAlive || failure.reason !== 'unavailable') return recognizeFailure(error) ?? error;
      return isCommitting ? new DatabaseFailure('unconfirmed', failure.cause) : failure;
    },
    async release(cleanUp = []) {
      await (rolledBack ?? rollBack());
      for (const statement of cleanUp) await succeeds(statement);
      em.resetTransactionContext();
      giveBack();
    },
  };
  try {
    const sessionContext = hasTransactionContext(em) ? em.getSessionContext() : undefined;
    transaction = await beginOn(connection, client, {
      isolationLevel,
      sessionContext,
      eventBroadcaster,
    });
    em.setTransactionContext(transaction);
    return own;
  } catch (error) {
    const failure = await own.fail(error);
    await own.release();
    throw failure;
  }
}

/** Whether the ORM sets variables for row-level security in each transaction, and so puts every statement in one. */
export function hasTransactionContext(em: SqlEntityManager): boolean {
  return em.config.get('sessionContext') === 'transaction' && em.getSessionContext() !== undefined;
}

async function reserve(
  connection: AbstractSqlConnection,
  { timeLimit, isOnlyConnection }: OwnTransactionOptions,
): Promise<{ client: Client; giveBack: () => void }> {
  const reserved = Promise.withResolvers<Client>();
  const done = Promise.withResolvers<void>();
  const giveUp = (): void =>
    reserved.reject(
      new DatabaseFailure(
        isOnlyConnection ? 'timeout' : 'unavailable',
        new Error(`No connection became free within ${timeLimit} ms.`),
      ),
    );
  const timer = timeLimit ? setTimeout(giveUp, timeLimit) : undefined;
  const hold = (client: Client): Promise<void> => {
    reserved.resolve(client);
    return done.promise;
  };
  connection
    .ensureConnection()
    .then(() => connection.getClient().connection().execute(hold))
    .catch(reserved.reject);
  try {
    return { client: await reserved.promise, giveBack: done.resolve };
  } catch (error) {
    // A connection that comes after all goes straight back.
    done.resolve();
    throw databaseFailure(error);
  } finally {
    clearTimeout(timer);
  }
}
