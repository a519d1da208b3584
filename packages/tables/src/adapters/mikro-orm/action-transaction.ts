import { setImmediate as nextTurn } from 'node:timers/promises';
import { IsolationLevel, TransactionContext, TransactionEventBroadcaster } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import { DatabaseFailure } from '../../errors/database-failure.ts';
import type { Scalar } from '../../protocol/index.ts';
import { amongKeysSql, keyFields } from './keys.ts';
import { beginOwnTransaction } from './own-transaction.ts';
import { Session } from './session.ts';

/** Runs `work` with a session of its own, in a new transaction, or behind a savepoint of one that the app has open. */
export async function inActionTransaction<Result>(
  outer: Session,
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  const { meta, options } = outer;
  const dialect = await outer.dialect();
  const { timeLimit } = options;
  let undoLimit: string | undefined;
  const run = async (em: SqlEntityManager, readsLatest: boolean): Promise<Result> => {
    const session = new Session(em, meta, { timeLimit, thresholds: options.thresholds, locks: true, readsLatest });
    if (timeLimit) undoLimit = await dialect.limitLockWaits(timeLimit, (sql) => session.run(sql));
    await lockDatabase(session);
    const result = await work(session);
    await em.flush();
    // PostgreSQL answers COMMIT with a silent rollback if the app has caught a statement's error. This fails instead.
    await session.run('select 1');
    return result;
  };

  // A fork of its own, or the ORM would copy every entity of the transaction back into the request's.
  const em = outer.em.fork({ keepTransactionContext: true, cloneEventManager: true });
  if (em.isInTransaction()) {
    try {
      return await em.transactional((inner) => run(inner, dialect.keepsSnapshot), { clear: true });
    } finally {
      if (undoLimit) await outer.tidy(undoLimit);
    }
  }
  const transaction = await beginOwnTransaction(em, {
    connectionType: 'write',
    isolationLevel: dialect.keepsSnapshot ? IsolationLevel.READ_COMMITTED : undefined,
    timeLimit,
    isOnlyConnection: dialect.hasOneConnection,
    events: new TransactionEventBroadcaster(em),
  });
  try {
    return await TransactionContext.create(em, async () => {
      const result = await run(em, false);
      await transaction.commit();
      return result;
    });
  } catch (error) {
    throw await transaction.fail(error);
  } finally {
    await transaction.release(dialect.hasLocalSettings ? undefined : undoLimit);
  }
}

/** Where rows have no locks of their own, other processes are kept out before the first row is read. */
async function lockDatabase(session: Session): Promise<void> {
  const { statement, meta } = await session.from([]);
  const sql = statement.dialect.writeLock?.(statement.tableName(meta));
  if (!sql) return;
  await session.run(sql).catch((error) => {
    // A view or a read-only file cannot be locked this way, and an action on it need not write.
    if (!(error instanceof DatabaseFailure && error.reason === 'other')) throw error;
  });
}

/** Locks the rows in the order of their keys, which all callers share, and no row of any related table. */
export async function lockRows(session: Session, keys: readonly (readonly Scalar[])[]): Promise<void> {
  const fields = keyFields(session.meta);
  const from = await session.from(fields);
  const rest = `where ${amongKeysSql(from, { fields, keys })} order by ${from.key.join(', ')} for update`;
  const tables = [];
  for (let part: Session['meta'] | undefined = session.meta; part; part = part.tptParent) tables.unshift(part);
  for (const table of tables)
    await session.run(`select 1 from ${from.statement.tableName(table)} as ${from.alias}${from.joins} ${rest}`);
  // Related rows may have changed during the wait.
  session.plans.clear();
}

/** Writes the changes so far, and lets go of the entities. */
export async function settle({ em, plans }: Session): Promise<void> {
  await em.flush();
  em.clear();
  plans.clear();
  // SQLite's driver never yields by itself, and its statements are freed only between turns of the event loop.
  await nextTurn();
}
