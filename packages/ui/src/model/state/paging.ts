import type { TablePage, TableState } from '@rowcall/tables/protocol';

export type Position = Pick<TableState, 'page' | 'cursor'>;

/** Numbered pages, previous and next only, or one list that grows. */
export type PagingMode = 'pages' | 'simple' | 'infinite';

export interface Paging {
  /** How the table moves through its rows. */
  mode: PagingMode;
  /** From 1; `null` when read by cursor. While a page loads, this is the page asked for. */
  page: number | null;
  /** How many rows a page has. */
  pageSize: number;
  /** `null` unless the number of rows is known exactly. */
  pageCount: number | null;
  /** When `exact` is false, there are at least `value` rows. */
  count: { value: number; exact: boolean } | null;
  /** The positions of the first and last row on show, from 1. */
  range: { from: number; to: number } | null;
  /** What to pass to `update` to go there; `null` at either end. */
  previous: Position | null;
  /** Like `previous`, for the page after this one. */
  next: Position | null;
}

const DEFAULT_PAGE_SIZE = 25;

/** `pending` is the state being loaded, if `shown` answers an earlier one. `filtered` is the total for `shown`. */
export function describePaging(
  shown: TablePage<unknown> | undefined,
  pending: TableState | undefined,
  filtered: number | undefined,
  mode: PagingMode,
): Paging {
  if (!shown) {
    const pageSize = pending?.pageSize ?? DEFAULT_PAGE_SIZE;
    return { mode, page: 1, pageSize, pageCount: null, count: null, range: null, previous: null, next: null };
  }
  const pageSize = pending ? (pending.pageSize ?? shown.table.settings.pageSize) : shown.pageSize;
  const before = shown.page === null ? null : (shown.page - 1) * shown.pageSize;
  const range =
    before === null || shown.rows.length === 0 ? null : { from: before + 1, to: before + shown.rows.length };
  const count = bestCount(shown.count, filtered, range?.to ?? 0);
  const pageCount = count?.exact ? Math.max(1, Math.ceil(count.value / pageSize)) : null;
  const known = { mode, pageSize, pageCount, count, range };
  if (mode === 'infinite') return { ...known, page: 1, previous: null, next: null };

  if (pending ? pending.cursor : shown.page === null) {
    const at = (cursor: string | null): Position | null => (cursor === null ? null : { cursor });
    // A page whose rows have all gone has no cursor to go back by.
    const previous = shown.rows.length === 0 ? { page: 1 } : at(shown.previousCursor);
    return { ...known, page: null, previous, next: at(shown.nextCursor) };
  }
  const page = (pending ? pending.page : shown.page) ?? 1;
  const hasNext = pageCount === null ? mayHaveMore(shown) : page < pageCount;
  // The cursor of an earlier answer may belong to another sort.
  const cursor = mode === 'simple' && !pending && shown.nextCursor;
  const next = cursor ? { cursor } : hasNext ? { page: page + 1 } : null;
  return { ...known, page, previous: page > 1 ? { page: page - 1 } : null, next };
}

/** Where the rows after a page are: at its cursor or, for a source without cursors, at the next number. */
export function positionAfter(shown: TablePage<unknown>): Position | null {
  const { nextCursor, page, pageSize, count } = shown;
  if (nextCursor !== null) return { cursor: nextCursor };
  if (page === null) return null;
  return (count?.exact ? page * pageSize < count.value : mayHaveMore(shown)) ? { page: page + 1 } : null;
}

/** Whether a page shows that `filtered` is not the number of its rows, as when they changed between the two requests. */
export function contradicts({ count, page, rows }: TablePage<unknown>, filtered: number): boolean {
  if (!count) return false;
  if (count.exact) return filtered !== count.value;
  // A numbered page with an inexact count has seen one row more than it says.
  return filtered < Math.max(rows.length, page === null ? count.value : count.value + 1);
}

function bestCount(count: Paging['count'], filtered: number | undefined, seen: number): Paging['count'] {
  if (count?.exact) return count;
  if (filtered !== undefined) return { value: filtered, exact: true };
  return count && { value: Math.max(count.value, seen), exact: false };
}

function mayHaveMore({ rows, pageSize, nextCursor, previousCursor }: TablePage<unknown>): boolean {
  // An answer with a cursor knows where the rows end. Without one, only a short page proves it.
  return nextCursor !== null || (previousCursor === null && rows.length === pageSize);
}
