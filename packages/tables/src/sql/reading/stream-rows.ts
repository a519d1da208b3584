import { randomUUID } from 'node:crypto';
import { ChunkSize } from '../../query/chunk-size.ts';
import { keyText } from '../../query/key-text.ts';
import type { StreamQuery } from '../../query/query.ts';
import type { SourceRow } from '../../query/source.ts';
import { rootTests } from '../compiler/condition-sql.ts';
import type { Selected } from '../compiler/from-clause.ts';
import type { KeyValues } from '../compiler/key-sql.ts';
import { amongExactKeys } from '../compiler/key-sql.ts';
import type { StoredRow } from '../dialect.ts';
import type { Sql } from '../fragment.ts';
import { trusted } from '../fragment.ts';
import { countRows } from '../planner/count-rows.ts';
import { runPage } from '../planner/plan-page.ts';
import type { Session } from '../session.ts';
import { selectRows } from './select-rows.ts';

/** Reads all rows of a query, in time that is linear in their number whether or not an index serves the order. */
export type Chunks = (session: Session, query: StreamQuery, selected: Selected) => AsyncGenerator<StoredRow[]>;

/** For a cursor or a temporary table. */
export function temporaryName(): Sql {
  return trusted(`rowcall_${randomUUID().replaceAll('-', '')}`);
}

/** Every row of a query, in chunks that are bounded in rows and in bytes. */
export async function* streamRows(
  shared: Session,
  query: StreamQuery,
  chunks: Chunks,
): AsyncGenerator<SourceRow<object>[]> {
  // Records are let go of after each chunk, which must not touch the request's own.
  const session = shared.with(shared.executor.fork());
  const { chunkRows, chunkBytes } = session.thresholds;
  const narrow = await selectRows(session, query, 'narrow');
  // The size of lists and of related records shows only once they are read.
  const size = narrow.readsMore ? new ChunkSize(chunkRows) : undefined;
  const few = await fewRows(session, query, narrow);
  for await (const stored of few ? [few] : chunks(session, query, narrow)) {
    for (let start = 0; start < stored.length; ) {
      const last = Math.min(stored.length, start + (size?.rows ?? stored.length));
      let [end, bytes] = [start, 0];
      while (end < last && bytes < chunkBytes) bytes += narrow.missingBytes(stored[end++] as StoredRow);
      const part = stored.slice(start, end);
      const rows =
        bytes > 0 ? await withWideValues(session, query, part.map(narrow.exactKey)) : await narrow.finish(part);
      size?.adaptTo(rows);
      if (rows.length > 0) yield rows;
      session.executor.records?.clear();
      start = end;
    }
  }
}

/** All the rows, if they are so few that they need no cursor and no temporary table. */
async function fewRows(session: Session, query: StreamQuery, selected: Selected): Promise<StoredRow[] | undefined> {
  const { chunkRows } = session.thresholds;
  if ((await countRows(session, query.where, chunkRows)) >= chunkRows) return undefined;
  const rows = await runPage(session, selected, { ...query, offset: 0, limit: 2 * chunkRows });
  return rows.length < 2 * chunkRows ? rows : undefined;
}

/** Reads the rows again, whole. One that has left the scope in the meantime is left out. */
async function withWideValues(
  session: Session,
  query: StreamQuery,
  keys: readonly KeyValues[],
): Promise<SourceRow<object>[]> {
  const whole = await selectRows(session, query, 'stream');
  const { from, columns } = whole;
  const stored = await session.run(
    from.select({ columns, where: [...rootTests(from, query.where), amongExactKeys(from, keys)] }),
  );
  const byKey = new Map(stored.map((row) => [keyText(whole.exactKey(row)), row]));
  return whole.finish(keys.map((key) => byKey.get(keyText(key))).filter((row) => row !== undefined));
}
