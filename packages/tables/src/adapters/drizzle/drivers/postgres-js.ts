import { DatabaseFailure } from '../../../errors/database-failure.ts';
import type { StoredRow } from '../../../sql/dialect.ts';
import { unlessAborted } from '../../../sql/unless-aborted.ts';
import type { DrizzleDatabase, DrizzleSession } from '../drizzle-internals.ts';
import type { Driver, NewTransaction } from './driver.ts';
import { configOf, settled } from './pooled-driver.ts';
import { parserOf } from './postgresql-values.ts';

interface Client {
  unsafe(statement: string): {
    raw(): PromiseLike<(Buffer | null)[][] & { columns?: { name: string; type: number }[] | null }> & {
      cancel(): unknown;
    };
  };
}

/** A reserved connection has no `begin`. */
export function isPostgresJsPool(client: object): boolean {
  return 'begin' in client && 'reserve' in client;
}

/** The app may have set `transform: postgres.camel`. The engine's own names are in snake case, but for that of a plan. */
function untransformed(name: string): string {
  return name.includes(' ') ? name : name.replace(/-|(?<!^)(?=[A-Z])/g, '_').toLowerCase();
}

/** Drizzle gives no way to leave the pool's queue, so a transaction that begins too late is left empty. */
async function begin(
  session: DrizzleSession,
  options: NewTransaction,
  work: (tx: DrizzleDatabase) => Promise<void>,
): Promise<void> {
  const late = new AbortController();
  const giveUp = (): void =>
    late.abort(new DatabaseFailure('unavailable', new Error('The pool had no free connection within the time limit.')));
  const timer = options.timeLimit ? setTimeout(giveUp, options.timeLimit) : undefined;
  const ended = session.transaction(async (tx) => {
    clearTimeout(timer);
    if (!late.signal.aborted) await work(tx);
  }, configOf(options));
  return unlessAborted(ended, late.signal).finally(() => clearTimeout(timer));
}

/** The driver has its own pool, and cancels by itself. `db` is given if the session is that of a transaction. */
export function postgresJs(session: DrizzleSession, db: DrizzleDatabase | undefined): Driver {
  const run: Driver['run'] = async (statement, signal) => {
    signal?.throwIfAborted();
    const query = (session.client as Client).unsafe(statement).raw();
    const cancel = (): void => void Promise.resolve(query.cancel()).catch(() => undefined);
    signal?.addEventListener('abort', cancel);
    try {
      const rows = await query;
      const columns = (rows.columns ?? []).map(({ name, type }) => ({
        name: untransformed(name),
        parse: parserOf(type),
      }));
      return rows.map((values) => {
        const row: StoredRow = {};
        for (const [index, { name, parse }] of columns.entries())
          row[name] = values[index] ? parse(values[index].toString()) : null;
        return row;
      });
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  };
  return {
    run,
    isInTransaction: () => db !== undefined,
    async transaction(options, work) {
      // What a new transaction has set ends with it.
      if (!db) return settled((inner) => begin(session, options, inner), work);
      try {
        return await settled((inner) => db.transaction(inner), work);
      } finally {
        for (const statement of options.cleanUp()) await run(statement).catch(() => undefined);
      }
    },
  };
}
