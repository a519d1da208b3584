import { ChunkSize } from '../query/chunk-size.ts';
import type { PageQuery } from '../query/query.ts';
import type { SourceRow } from '../query/source.ts';
import type { OpenTable } from './open-table.ts';

const MOST_ROWS = 1000;

/** Every matching row in order, a chunk at a time. */
export async function* readAll(
  { source, signal }: OpenTable,
  { where, order }: Pick<PageQuery, 'where' | 'order'>,
  wanted: Pick<PageQuery, 'fields' | 'records'>,
): AsyncGenerator<readonly SourceRow[]> {
  if (source.stream) {
    for await (const rows of source.stream({ ...wanted, where, order })) {
      signal?.throwIfAborted();
      if (rows.length > 0) yield rows;
    }
    return;
  }
  let window: Pick<PageQuery, 'offset' | 'after'> = { offset: 0 };
  const size = new ChunkSize(MOST_ROWS);
  for (;;) {
    signal?.throwIfAborted();
    const rows = await source.page({ ...wanted, ...window, where, order, limit: size.rows });
    const last = rows.at(-1);
    if (!last) return;
    size.adaptTo(rows);
    yield rows;
    window = source.cursors ? { offset: 0, after: last.position } : { offset: window.offset + rows.length };
  }
}
