import { ChunkSize } from '../../../query/chunk-size.ts';
import { keyText } from '../../../query/key-text.ts';
import type { StreamQuery } from '../../../query/query.ts';
import type { SourceRow } from '../../../query/source.ts';
import { whereClause } from '../condition-sql.ts';
import { amongStoredKeysSql } from '../keys.ts';
import { countRows } from '../planner/many-rows.ts';
import { readStoredRows } from '../read-rows.ts';
import { type RowSelection, selectRows } from '../select-rows.ts';
import type { Session, StoredRow } from '../session.ts';
import type { Chunks } from './chunks.ts';
import { mariadbChunks } from './mariadb.ts';
import { postgresqlChunks } from './postgresql.ts';
import { sqliteChunks } from './sqlite.ts';

const strategies = { sqlite: sqliteChunks, postgresql: postgresqlChunks, mariadb: mariadbChunks };

/** Every row of a query, in chunks that are bounded in rows and in bytes. */
export async function* streamRows(shared: Session, query: StreamQuery): AsyncGenerator<SourceRow<object>[]> {
  // Entities are let go of after each chunk, which must not touch the request's own.
  const session = shared.fork();
  const { chunkRows, chunkBytes } = session.thresholds;
  const narrow = await selectRows(session, query, 'narrow');
  // The size of lists and of related entities shows only once they are read.
  const size = narrow.readsMore ? new ChunkSize(chunkRows) : undefined;
  for await (const stored of storedChunks(session, query, narrow)) {
    for (let start = 0; start < stored.length; ) {
      const last = Math.min(stored.length, start + (size?.rows ?? stored.length));
      let [end, bytes] = [start, 0];
      while (end < last && bytes < chunkBytes) bytes += narrow.missingBytes(stored[end++] as StoredRow);
      const part = stored.slice(start, end);
      const rows = bytes > 0 ? await withWideValues(session, query, narrow, part) : await narrow.finish(part);
      size?.adaptTo(rows);
      if (rows.length > 0) yield rows;
      session.em.clear();
      start = end;
    }
  }
}

/** A few rows need no cursor and no temporary table. */
const storedChunks: Chunks = async function* (session, query, selection) {
  const { chunkRows } = session.thresholds;
  if ((await countRows(session, query.where, chunkRows)) < chunkRows) {
    const rows = await readStoredRows(session, { ...query, offset: 0, limit: 2 * chunkRows }, selection);
    if (rows.length < 2 * chunkRows) return yield rows;
  }
  yield* strategies[selection.from.statement.dialect.database](session, query, selection);
};

/** Reads the rows again, whole. One that has left the scope in the meantime is left out. */
async function withWideValues(
  session: Session,
  query: StreamQuery,
  narrow: RowSelection,
  part: readonly StoredRow[],
): Promise<SourceRow<object>[]> {
  const whole = await selectRows(session, query, 'stream');
  const { from, columns } = whole;
  const keys = part.map(narrow.storedKey);
  const rest = whereClause(from, query.where, amongStoredKeysSql(from, keys));
  const stored = await session.run(`select ${columns} from ${from.table}${from.joins}${rest}`);
  const byKey = new Map(stored.map((row) => [keyText(whole.storedKey(row)), row]));
  return whole.finish(keys.map((key) => byKey.get(keyText(key))).filter((row) => row !== undefined));
}
