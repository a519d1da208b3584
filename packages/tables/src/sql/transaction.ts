import { setImmediate as nextTurn } from 'node:timers/promises';
import { DatabaseFailure } from '../errors/database-failure.ts';
import type { KeyValues } from './compiler/key-sql.ts';
import { amongKeyCells } from './compiler/key-sql.ts';
import { ancestry } from './compiler/statement.ts';
import type { TransactionOptions } from './executor.ts';
import type { Sql } from './fragment.ts';
import { sql } from './fragment.ts';
import { keyFields } from './model/paths.ts';
import type { Session } from './session.ts';
import { ViewLock } from './view-lock.ts';

/** Runs `work` with a session of its own, in a new transaction, or behind a savepoint of one that the app has open. */
export function inActionTransaction<Result>(
  outer: Session,
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  const { dialect, executor } = outer;
  const { timeLimit, thresholds } = outer.options;
  const isInherited = executor.isInTransaction();
  let undoLimit: Sql | undefined;
  const viewLock = new ViewLock(dialect.viewLocks);
  const options: TransactionOptions = {
    isolation: dialect.keepsSnapshot ? 'read committed' : undefined,
    cleanUp: () =>
      [dialect.hasLocalSettings && !isInherited ? undefined : undoLimit, viewLock.release].filter(
        (one) => one !== undefined,
      ),
  };
  return executor.transaction(options, async (inner) => {
    const readsLatest = isInherited && dialect.keepsSnapshot;
    const session = outer.with(inner, { timeLimit, thresholds, locks: true, readsLatest, viewLock });
    if (timeLimit) undoLimit = await dialect.limitLockWaits(timeLimit, session.run);
    await lockDatabase(session);
    const result = await work(session);
    await inner.records?.flush();
    // PostgreSQL answers COMMIT with a silent rollback if the app has caught a statement's error. This fails instead.
    await session.run(sql`select 1`);
    return result;
  });
}

/** Where rows have no locks of their own, other processes are kept out before the first row is read. */
async function lockDatabase(session: Session): Promise<void> {
  const { statement, table } = await session.from([]);
  const lock = session.dialect.writeLock?.(statement.tableName(table));
  if (!lock || table.view) return;
  await session.run(lock).catch((error) => {
    // A view or a read-only file cannot be locked this way, and an action on it need not write.
    if (!(error instanceof DatabaseFailure && error.reason === 'other')) throw error;
  });
}

/** Locks the rows in the order of their keys, which all callers share, and no row of any related table. */
export async function lockRows(session: Session, keys: readonly KeyValues[]): Promise<void> {
  const from = await session.from(keyFields(session.table));
  const {
    table,
    options: { viewLock },
  } = session;
  await viewLock?.takeIfNeeded(table, from.statement.schemaOf(table), from.statement.tableName(table), session.run);
  const clauses = { columns: [sql`1`], where: [amongKeyCells(from, keys)], orderBy: from.keyColumns, locks: true };
  for (const part of viewLock?.isTaken ? [] : ancestry(table).reverse()) {
    await session.run(
      from.select({ ...clauses, tables: () => sql`${from.statement.tableName(part)} as ${from.alias}` }),
    );
  }
  // Related rows may have changed during the wait.
  session.plans.clear();
}

/** Writes the changes so far, and lets go of the records. */
export async function settle({ executor, plans }: Session): Promise<void> {
  await executor.records?.flush();
  executor.records?.clear();
  plans.clear();
  // SQLite's driver never yields by itself, and its statements are freed only between turns of the event loop.
  await nextTurn();
}
