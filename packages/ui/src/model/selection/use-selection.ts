'use client';

import type { Matching } from '@rowcall/tables/protocol';
import { useInsertionEffect, useRef, useState, useSyncExternalStore } from 'react';
import { isEqual } from '../../base/values/is-equal.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import { createSelectionStore, type Selected, type SelectionStore } from './selection-store.ts';

/** What is selected in a checkbox column, by default the first. The component is drawn again when that changes. */
export function useSelection<Row extends Keyed>(table: { selection: SelectionStore<Row> }, column = 0): Selected<Row> {
  return useSelected(table.selection, (selection) => selection.get(column));
}

/** Subscribes to one fact about a selection. `read` must not return a new object each time. */
export function useSelected<Row extends Keyed, Value>(
  store: SelectionStore<Row>,
  read: (store: SelectionStore<Row>) => Value,
): Value {
  const snapshot = (): Value => read(store);
  return useSyncExternalStore(store.subscribe, snapshot, snapshot);
}

/** One store for as long as the same rows are asked for, in any order and on any page. */
export function useSelectionStore<Row extends Keyed>(
  matching: Matching,
  scope: unknown,
  outgoing: readonly Row[],
): SelectionStore<Row> {
  const latest = useRef(outgoing);
  useInsertionEffect(() => {
    latest.current = outgoing;
  });
  const create = (): { owner: unknown; store: SelectionStore<Row> } => ({
    owner: [matching, scope],
    store: createSelectionStore(matching, () => latest.current),
  });
  const [current, setCurrent] = useState(create);
  if (!isEqual(current.owner, [matching, scope])) setCurrent(create());
  return current.store;
}
