import { and, type Column, eq, type SQL, type Table } from 'drizzle-orm';
import { type ViewStore, viewId } from '../../query/view-store.ts';
import { recognizeFailure } from './drizzle-executor.ts';

type ViewTable = Table & Record<'id' | 'owner' | 'revision' | 'document', Column>;

/** As much of a Drizzle database as the store uses, whichever its dialect. */
interface Database {
  readonly $primary?: Database;
  select(columns: object): {
    from(table: Table): { where(condition: SQL): PromiseLike<{ document: string; revision: number }[]> };
  };
  insert(table: Table): { values(row: object): PromiseLike<unknown> };
  update(table: Table): { set(row: object): { where(condition: SQL | undefined): PromiseLike<Changed> } };
}

/** Each driver tells in its own way how many rows it has changed. */
type Changed = { changes?: number; rowCount?: number; count?: number; 0?: { affectedRows?: number } };

/**
 * Keeps preferences and saved views in a table of the app's own schema, with the columns `id` (text of 64 characters, the
 * primary key), `owner` (text), `revision` (an integer) and `document` (text).
 *
 * @example
 * tables.views({ owner: (ctx) => ctx.user.id, store: (ctx) => drizzleViewStore(ctx.db, schema.savedViews) })
 */
export function drizzleViewStore(database: { select: unknown; update: unknown }, table: ViewTable): ViewStore {
  // A replica may not have what was saved a moment ago.
  const db = (database as Database).$primary ?? (database as Database);
  return {
    async load(key) {
      const [stored] = await db
        .select({ document: table.document, revision: table.revision })
        .from(table)
        .where(eq(table.id, viewId(key)));
      return stored ?? null;
    },
    async save(key, document, revision) {
      const id = viewId(key);
      if (revision > 1) {
        const changed = await db
          .update(table)
          .set({ document, revision })
          .where(and(eq(table.id, id), eq(table.revision, revision - 1)));
        return Number(changed.changes ?? changed.rowCount ?? changed.count ?? changed[0]?.affectedRows) > 0;
      }
      try {
        await db.insert(table).values({ id, owner: key.owner, revision, document });
        return true;
      } catch (error) {
        if (recognizeFailure(error)?.refusal === 'unique') return false;
        throw error;
      }
    },
  };
}
