import type { AnyRow, Matching, Selection } from '@rowcall/tables/protocol';
import type { Keyed } from '../../base/values/row-id.ts';
import { rowId } from '../../base/values/row-id.ts';
import { isTicked, type Marks, selectionOf, sumOf, type TickedGroup } from './marks.ts';

/** What is selected at one moment. */
export interface Selected<Row extends Keyed = AnyRow> {
  /** How many rows are selected, on all pages. */
  count: number;
  /** The rows that were ticked, as they were then. Empty under `allMatching`, and while a group is ticked. */
  rows: readonly Row[];
  /** Whether every matching row is selected, but for single exceptions. False once a whole group is left out. */
  allMatching: boolean;
  /** The `selection` of a batch mutation. */
  request: Selection<Row['_key']>;
}

/**
 * A table's selection. A change to it draws nothing again by itself: `useSelection` subscribes to it. `column` counts
 * the checkbox columns from 0, the default; each has a selection of its own.
 */
export interface SelectionStore<Row extends Keyed = AnyRow> {
  /**
   * What is selected now. A component that must follow it calls `useSelection`.
   *
   * @example
   * const { count } = table.selection.get();
   */
  get(column?: number): Selected<Row>;
  /**
   * By column, as far as the last one that has been used.
   *
   * @example
   * const counts = table.selection.all().map(({ count }) => count);
   */
  all(): readonly Selected<Row>[];
  /**
   * Whether a row is selected.
   *
   * @example
   * const isTicked = table.selection.has(row);
   */
  has(row: Row, column?: number): boolean;
  /**
   * Rows that are about to be replaced, while the table is `updating`, cannot be selected.
   *
   * @example
   * table.selection.set(table.rows, true);
   */
  set(rows: readonly Row[], selected: boolean, column?: number): void;
  /**
   * With `range`, the rows on show, does the same to those between this row and the one toggled before it.
   *
   * @example
   * table.selection.toggle(row, { range: table.rows });
   */
  toggle(row: Row, options?: { column?: number; range?: readonly Row[] }): void;
  /**
   * Selects all the rows of the search and filters, in the first column. `count` is their exact number.
   *
   * @example
   * if (table.matchingCount !== null) table.selection.selectMatching(table.matchingCount);
   */
  selectMatching(count: number): void;
  /**
   * Ticks or unticks all the rows of these groups, loaded or not, in the first column.
   * @example
   * table.selection.setGroups(table.groups ?? [], true);
   */
  setGroups(groups: readonly TickedGroup[], selected: boolean): void;
  /**
   * How many of a group's rows are selected in the first column.
   *
   * @example
   * const isWhole = table.selection.countIn(group) === group.count;
   */
  countIn(group: TickedGroup): number;
  /** For Rowcall's own parts: the same groups and exceptions have turned out to hold this many rows. */
  '~recount'(count: number): void;
  /**
   * Empties every column.
   *
   * @example
   * table.selection.clear();
   */
  clear(): void;
  /**
   * Calls the listener after each change, until the returned function is called.
   *
   * @example
   * useEffect(() => table.selection.subscribe(onChange), [table.selection, onChange]);
   */
  subscribe(listener: () => void): () => void;
}

interface Column<Row extends Keyed> extends Marks<Row> {
  selected: Selected<Row>;
}

interface Grouping {
  /** The ids of the groups around each row that has been on show, by the row's id. */
  places: ReadonlyMap<string, readonly string[]>;
  /** False while the groups on show are about to be replaced. */
  isCurrent(): boolean;
}

/** `outgoing` gives the rows on show that are about to be replaced. */
export function createSelectionStore<Row extends Keyed>(
  matching: Matching,
  outgoing: () => readonly Row[] = () => [],
  grouping?: Grouping,
): SelectionStore<Row> {
  const columns = new Map<number, Column<Row>>();
  const anchors = new Map<number, string>();
  const listeners = new Set<() => void>();
  const describe = (marks: Marks<Row>): Column<Row> => ({ ...marks, selected: selectionOf(marks, matching) });
  const empty = describe({ marked: new Map() });
  const read = (column = 0): Column<Row> => columns.get(column) ?? empty;
  let all: readonly Selected<Row>[] = [];
  const notify = (): void => {
    all = Array.from({ length: Math.max(-1, ...columns.keys()) + 1 }, (_, column) => read(column).selected);
    for (const listener of listeners) listener();
  };
  const write = (column: number, marks: Marks<Row>): void => {
    const next = describe(marks);
    // A correction belongs to the ticked groups, and must not outlive them.
    if ('keys' in next.selected.request) next.correction = 0;
    columns.set(column, next.selected.count > 0 ? next : empty);
    notify();
  };
  const pathOf = (row: Row): readonly string[] => grouping?.places.get(rowId(row)) ?? [];
  const has: SelectionStore<Row>['has'] = (row, column) => isTicked(read(column), [...pathOf(row), rowId(row)]);
  const set: SelectionStore<Row>['set'] = (rows, selected, column = 0) => {
    const before = read(column);
    const marked = new Map(before.marked);
    const barred = new Set(selected ? outgoing().map(rowId) : []);
    for (const row of rows) {
      if (barred.has(rowId(row))) continue;
      const path = pathOf(row);
      if (selected === isTicked(before, path)) marked.delete(rowId(row));
      else marked.set(rowId(row), { row, path, selected, count: 1 });
    }
    write(column, { ...before, marked });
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
    setGroups(groups, selected) {
      if (!grouping?.isCurrent()) return;
      const marked = new Map(read().marked);
      const next = { ...read(), marked };
      for (const { id, within, path, count } of groups) {
        for (const [inner, mark] of marked) if (mark.path.includes(id)) marked.delete(inner);
        if (selected !== isTicked(next, path)) marked.set(id, { within, path, selected, count });
      }
      write(0, next);
    },
    countIn({ id, path, count }) {
      const inside = [...read().marked].flatMap(([inner, mark]) =>
        inner !== id && mark.path.includes(id) ? mark : [],
      );
      return Math.max(0, Math.min(count, (isTicked(read(), path) ? count : 0) + sumOf(inside)));
    },
    selectMatching: (total) => write(0, { marked: new Map(), total }),
    '~recount'(count) {
      const { correction = 0, selected } = read();
      write(0, { ...read(), correction: correction + count - selected.count });
    },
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
