import { functionalUpdate, type RowSelectionState } from '@tanstack/react-table';
import { lookUp } from '../../base/values/look-up.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import { rowId } from '../../base/values/row-id.ts';
import type { SelectionStore } from '../selection/selection-store.ts';
import type { Slice } from './features.ts';

/** The ticked rows of all pages or, under "select all", those on show that are no exception. */
export function toRowSelection<Row extends Keyed>(store: SelectionStore<Row>, rows: readonly Row[]): RowSelectionState {
  const selected = [...store.get().rows, ...rows.filter((row) => store.has(row))];
  return Object.fromEntries(selected.map((row) => [rowId(row), true]));
}

/** Sends changes of `rowSelection` to the first checkbox column. A row that has never been on show cannot be added. */
export function selectionSlice<Row extends Keyed>(
  store: SelectionStore<Row>,
  rows: readonly Row[],
  isCurrent: boolean,
): Slice<Row> {
  return {
    enableRowSelection: isCurrent,
    onRowSelectionChange(updater) {
      const next = functionalUpdate(updater, toRowSelection(store, rows));
      const known = [...store.get().rows, ...rows];
      // A whole new value replaces "select all" too, where a change makes exceptions to it.
      if (typeof updater !== 'function' && 'matching' in store.get().request) store.clear();
      for (const selected of [true, false]) {
        const changed = known.filter(
          (row) => Boolean(lookUp(next, rowId(row))) === selected && store.has(row) !== selected,
        );
        if (changed.length > 0) store.set(changed, selected);
      }
    },
  };
}
