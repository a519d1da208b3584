import { badRequest } from '../errors.ts';
import type { PageQuery } from '../query/query.ts';
import type { SourceRow } from '../sources/source.ts';
import type { OpenTable } from './open-table.ts';
import type { CheckedState } from './read-state.ts';

const CHUNK = 1000;

/** Every matching row in order, a chunk at a time. Nothing is held open between chunks. */
export async function* readAll(
  { source, signal }: OpenTable,
  { where, order, cursor, page, ignored = [] }: CheckedState,
  wanted: Pick<PageQuery, 'fields' | 'records'>,
): AsyncGenerator<readonly SourceRow[]> {
  // Nobody would see a notice here, and a dropped filter would give more rows than were asked for.
  for (const { parameter, reason } of ignored) throw badRequest(parameter, reason);
  if (cursor || page > 1) throw badRequest(cursor ? 'cursor' : 'page', 'all rows are read from the first.');
  let window: Pick<PageQuery, 'offset' | 'after'> = { offset: 0 };
  for (;;) {
    signal?.throwIfAborted();
    const rows = await source.page({ ...wanted, ...window, where, order, limit: CHUNK });
    const last = rows.at(-1);
    if (!last) return;
    yield rows;
    window = source.cursors ? { offset: 0, after: last.position } : { offset: window.offset + rows.length };
  }
}
