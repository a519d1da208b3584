import type { TablePage } from '../../protocol/index.ts';
import { type PageQuery, reversed } from '../../query/query.ts';
import type { SourceRow } from '../../query/source.ts';
import type { CheckedState } from '../../request/check-state.ts';
import { type Cursor, encodeCursor } from '../../request/cursor.ts';
import type { RowMapper } from '../../request/map-rows.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { describeTable } from './describe-table.ts';
import { pageMapper } from './page-rows.ts';

/** Where counting stops, unless the table asks for an exact count. */
const AUTO_COUNT = 10_000;

/** From this offset on, counting first is cheaper than skipping rows that may not be there. */
const FAR_OFFSET = 50_000;

interface PageWindow {
  rows: readonly SourceRow[];
  page: number | null;
  hasPrevious: boolean;
  hasNext: boolean;
  /** Set when reading the window showed it. */
  total?: number | undefined;
}

type ReadRows = (
  window: Pick<PageQuery, 'offset' | 'limit' | 'after'>,
  backwards?: boolean,
) => Promise<readonly SourceRow[]>;

export async function readPage(table: OpenTable, state: CheckedState): Promise<TablePage> {
  const { order, pageSize, ignored } = state;
  const mapper = pageMapper(table);
  const window = await readWindow(table, state, mapper.wanted);
  const cursorAt = (row: SourceRow | undefined, direction: Cursor['direction']): string | null =>
    row?.position && table.source.cursors
      ? encodeCursor(table.name, order, { direction, position: row.position })
      : null;
  const count = await countOf(table, state, window);
  return {
    rows: await mapper.map(window.rows, ((window.page ?? 1) - 1) * pageSize),
    page: window.page,
    pageSize,
    count,
    nextCursor: window.hasNext ? cursorAt(window.rows.at(-1), 'next') : null,
    previousCursor: window.hasPrevious ? cursorAt(window.rows[0], 'previous') : null,
    table: await describeTable(table, state.timeZone),
    ...(ignored && { ignored }),
  };
}

export function readWindow(table: OpenTable, state: CheckedState, wanted: RowMapper['wanted']): Promise<PageWindow> {
  const { where, order, pageSize, cursor } = state;
  const read: ReadRows = async (window, backwards = false) => {
    const rows = await table.source.page({
      ...wanted,
      ...window,
      where,
      willCount: table.definition.counting !== 'none' && !state.deferCount,
      order: backwards ? reversed(order) : order,
    });
    return backwards ? rows.toReversed() : rows;
  };
  return cursor ? atCursor(read, cursor, pageSize) : atNumber(read, table, state);
}

async function atCursor(read: ReadRows, { direction, position }: Cursor, size: number): Promise<PageWindow> {
  const backwards = direction === 'previous';
  const rows = await read({ after: position, offset: 0, limit: size + 1 }, backwards);
  const hasMore = rows.length > size;
  return backwards
    ? { rows: rows.slice(-size), page: null, hasPrevious: hasMore, hasNext: true }
    : { rows: rows.slice(0, size), page: null, hasPrevious: true, hasNext: hasMore };
}

async function atNumber(read: ReadRows, { source, definition }: OpenTable, state: CheckedState): Promise<PageWindow> {
  const { page, pageSize: size, where } = state;
  const offset = (page - 1) * size;
  const counts = definition.counting !== 'none';
  if (!counts || offset < FAR_OFFSET) {
    const rows = Number.isSafeInteger(offset) ? await read({ offset, limit: size + 1 }) : [];
    if (rows.length > 0 || page === 1 || !counts) {
      const hasNext = rows.length > size;
      return {
        rows: rows.slice(0, size),
        page,
        hasPrevious: page > 1,
        hasNext,
        total: hasNext ? undefined : offset + rows.length,
      };
    }
  }
  const total = await source.count({ where });
  const last = Math.max(1, Math.ceil(total / size));
  const actual = Math.min(page, last);
  const start = (actual - 1) * size;
  const end = Math.min(actual * size, total);
  // A database walks every row that an offset skips, so a deep page is read from the nearer end of the order.
  const backwards = total - end < start;
  const rows =
    total === 0 ? [] : await read({ offset: backwards ? total - end : start, limit: end - start }, backwards);
  return { rows, page: actual, hasPrevious: actual > 1, hasNext: actual < last, total };
}

async function countOf(
  { source, definition }: OpenTable,
  { where, pageSize, deferCount }: CheckedState,
  { rows, page, total: known }: PageWindow,
): Promise<TablePage['count']> {
  if (definition.counting === 'none') return null;
  if (deferCount) return { value: known ?? ((page ?? 1) - 1) * pageSize + rows.length, exact: known !== undefined };
  if (definition.counting === 'exact') return { value: known ?? (await source.count({ where })), exact: true };
  const value = known ?? (await source.count({ where, limit: AUTO_COUNT + 1 }));
  return value > AUTO_COUNT ? { value: AUTO_COUNT, exact: false } : { value, exact: true };
}
