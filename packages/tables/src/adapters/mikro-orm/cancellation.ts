import { AsyncLocalStorage } from 'node:async_hooks';
import type { AbortQueryOptions } from '@mikro-orm/core';
import { BasePostgreSqlPlatform, type SqlEntityManager } from '@mikro-orm/sql';
import { databaseFailure } from '../../sql/dialects/driver-errors.ts';
import { untilCancelled } from '../postgresql-cancel.ts';
import { connectionsOf, type PgClient, type PgPool, pgClientsOf } from './orm-internals.ts';
import { rawQuery } from './raw-query.ts';

const behindPooler = new WeakMap<object, boolean>();
const watched = new WeakSet<object>();
const signals = new AsyncLocalStorage<AbortSignal>();

/**
 * Runs `work` with the options by which `signal` cancels its statements. The ORM cancels with `pg_cancel_backend()` and
 * the connection's process id. A pooler such as PgBouncer makes that id up, so there the statement would run on and keep
 * one of its few servers. It does pass on the protocol's own request to cancel.
 */
export async function cancellable<Result>(
  em: SqlEntityManager,
  type: 'read' | 'write',
  signal: AbortSignal | undefined,
  work: (abort: AbortQueryOptions) => Promise<Result>,
): Promise<Result> {
  if (!signal) return work({});
  if (!(await isBehindPooler(em, type, signal))) return work({ signal, inflightQueryAbortStrategy: 'cancel query' });
  return signals.run(signal, () => work({ signal, inflightQueryAbortStrategy: 'ignore query' }));
}

/** Asks once for each pool whether the server's process is one that a client believes it has. */
async function isBehindPooler(em: SqlEntityManager, type: 'read' | 'write', signal: AbortSignal): Promise<boolean> {
  if (!(em.getPlatform() instanceof BasePostgreSqlPlatform)) return false;
  try {
    const connection = em.getConnection(em.isInTransaction() ? 'write' : type);
    const pool = await connection.getNativeClient();
    const known = behindPooler.get(pool as object);
    if (known !== undefined || !pgClientsOf(pool)) return known ?? false;
    const client = em.isInTransaction() ? em.getKysely() : connection.getClient();
    const question = rawQuery('select pg_backend_pid() as pid');
    const [answer] = (await client.executeQuery<{ pid: number }>(question, { signal })).rows;
    const isPooled = !pgClientsOf(pool)?.some(({ processID }) => processID === answer?.pid);
    // The ORM picks a replica anew for each statement.
    if (isPooled) for (const one of connectionsOf(em)) watchPool(em, (await one.getNativeClient()) as PgPool);
    behindPooler.set(pool as object, isPooled);
    return isPooled;
  } catch (error) {
    throw databaseFailure(error);
  }
}

function watchPool(em: SqlEntityManager, pool: PgPool): void {
  if (watched.has(pool)) return;
  watched.add(pool);
  pgClientsOf(pool)?.forEach(watchClient);
  pool.on('connect', watchClient);
  if (em.config.get('sessionContext') !== 'connection') return;
  console.warn(
    "Rowcall: the database is behind a pooler, and MikroORM has sessionContext: 'connection'. Unless the pooler is in " +
      "session mode, one caller's variables and role reach the statements of another. Use sessionContext: 'transaction'.",
  );
}

/** Only the driver's client knows the key that cancels, and the ORM does not say which client runs a statement. */
function watchClient(client: PgClient): void {
  if (watched.has(client)) return;
  watched.add(client);
  const query = client.query.bind(client);
  client.query = (...args) => {
    const result = query(...args);
    const signal = signals.getStore();
    return signal && result instanceof Promise ? untilCancelled(client, result, signal) : result;
  };
}
