import type { StoredRow } from '../../../sql/dialect.ts';
import type { DrizzleDatabase, DrizzleSession } from '../drizzle-internals.ts';
import type { Driver } from './driver.ts';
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

/** The driver has its own pool, and cancels by itself. `db` is given if the session is that of a transaction. */
export function postgresJs(session: DrizzleSession, db: DrizzleDatabase | undefined): Driver {
  const run: Driver['run'] = async (statement, signal) => {
    signal?.throwIfAborted();
    const query = (session.client as Client).unsafe(statement).raw();
    const cancel = (): void => void Promise.resolve(query.cancel()).catch(() => undefined);
    signal?.addEventListener('abort', cancel);
    try {
      const rows = await query;
      const columns = (rows.columns ?? []).map(({ name, type }) => ({ name, parse: parserOf(type) }));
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
      if (!db) return settled((inner) => session.transaction(inner, configOf(options)), work);
      try {
        return await settled((inner) => db.transaction(inner), work);
      } finally {
        for (const statement of options.cleanUp()) await run(statement).catch(() => undefined);
      }
    },
  };
}
