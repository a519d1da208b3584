import type { AnyRow, Matching, Selection } from '@rowcall/tables/protocol';
import type { Keyed } from '../../base/values/row-id.ts';
import { rowId } from '../../base/values/row-id.ts';

/** What is selected at one moment. */
export interface Selected<Row extends Keyed = AnyRow> {
  /** How many rows are selected, on all pages. */
  count: number;
  /** The rows that were ticked, as they were then. Empty under `allMatching`. */
  rows: readonly Row[];
  allMatching: boolean;
  /** The `selection` of a batch mutation. */
  request: Selection<Row['_key']>;
}

/**
 * A table's selection. A change to it draws nothing again by itself: `useSelection` subscribes to it. `column` counts
 * the checkbox columns from 0, the default; each has a selection of its own.
 */
export interface SelectionStore<Row extends Keyed = AnyRow> {
  get(column?: number): Selected<Row>;
  /** By column, as far as the last one that has been used. */
  all(): readonly Selected<Row>[];
  has(row: Row, column?: number): boolean;
  /** Rows that are about to be replaced, while the table is `updating`, cannot be selected. */
  set(rows: readonly Row[], selected: boolean, column?: number): void;
  /** With `range`, the rows on show, does the same to those between this row and the one toggled before it. */
  toggle(row: Row, options?: { column?: number; range?: readonly Row[] }): void;
  /** Selects all the rows of the search and filters, in the first column. `count` is their exact number. */
  selectMatching(count: number): void;
  /** Empties every column. */
  clear(): void;
  subscribe(listener: () => void): () => void;
}

interface Column<Row extends Keyed> {
  /** The ticked rows or, when there is a `total`, the exceptions. */
  marked: ReadonlyMap<string, Row>;
  total?: number;
  selected: Selected<Row>;
}

/** `outgoing` gives the rows on show that are about to be replaced. */
export function createSelectionStore<Row extends Keyed>(
  matching: Matching,
  outgoing: () => readonly Row[] = () => [],
): SelectionStore<Row> {
  const columns = new Map<number, Column<Row>>();
  const anchors = new Map<number, string>();
  const listeners = new Set<() => void>();
  const empty = describe<Row>(new Map(), undefined, matching);
  const read = (column = 0): Column<Row> => columns.get(column) ?? empty;
  let all: readonly Selected<Row>[] = [];
  const notify = (): void => {
    all = Array.from({ length: Math.max(-1, ...columns.keys()) + 1 }, (_, column) => read(column).selected);
    for (const listener of listeners) listener();
  };
  const write = (column: number, marked: ReadonlyMap<string, Row>, total: number | undefined): void => {
    const next = describe(marked, total, matching);
    columns.set(column, next.selected.count > 0 ? next : empty);
    notify();
  };
  const has: SelectionStore<Row>['has'] = (row, column) =>
    read(column).marked.has(rowId(row)) !== read(column).selected.allMatching;
  const set: SelectionStore<Row>['set'] = (rows, selected, column = 0) => {
    const before = read(column);
    const marked = new Map(before.marked);
    const barred = new Set(selected ? outgoing().map(rowId) : []);
    for (const row of rows) {
      if (barred.has(rowId(row))) continue;
      if (selected === before.selected.allMatching) marked.delete(rowId(row));
      else marked.set(rowId(row), row);
    }
    write(column, marked, before.total);
  };
  return {
    get: (column) => read(column).selected,
    all: () => all,
    has,
    set,
    toggle(row, { column = 0, range = [] } = {}) {
      const ids = range.map(rowId);
      const ends = [anchors.get(column), rowId(row)].map((id) => (id === undefined ? -1 : ids.indexOf(id)));
      anchors.set(column, rowId(row));
      set(ends.includes(-1) ? [row] : range.slice(Math.min(...ends), Math.max(...ends) + 1), !has(row, column), column);
    },
    selectMatching: (count) => write(0, new Map(), count),
    clear() {
      columns.clear();
      anchors.clear();
      notify();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

function describe<Row extends Keyed>(
  marked: ReadonlyMap<string, Row>,
  total: number | undefined,
  matching: Matching,
): Column<Row> {
  const rows = [...marked.values()];
  const keys = rows.map((row) => row._key);
  if (total === undefined)
    return { marked, selected: { count: keys.length, rows, allMatching: false, request: { keys } } };
  const count = total - keys.length;
  const request = { matching, except: keys, expectedCount: count };
  return { marked, total, selected: { count, rows: [], allMatching: true, request } };
}
