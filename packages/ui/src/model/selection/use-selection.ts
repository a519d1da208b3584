'use client';

import type { Matching } from '@rowcall/tables/protocol';
import { useInsertionEffect, useState, useSyncExternalStore } from 'react';
import { isEqual } from '../../base/values/is-equal.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import type { EntryMemory } from '../state/entry-memory.ts';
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

interface Owned<Row extends Keyed> {
  owner: unknown;
  outgoing: { rows: readonly Row[] };
  store: SelectionStore<Row>;
}

/** One store for as long as the same rows are asked for, in any order and on any page. Back finds it in `memory`. */
export function useSelectionStore<Row extends Keyed>(
  /** `undefined` until the table is described, and the state can be read. */
  matching: Matching | undefined,
  scope: unknown,
  outgoing: readonly Row[],
  memory: EntryMemory | undefined,
): SelectionStore<Row> {
  const owner = [matching, scope];
  const create = (): Owned<Row> => {
    const kept = memory?.recall<Owned<Row>>('selection');
    if (kept && isEqual(kept.owner, owner)) return kept;
    const held = { rows: outgoing };
    return { owner, outgoing: held, store: createSelectionStore(matching ?? {}, () => held.rows) };
  };
  const [current, setCurrent] = useState(create);
  if (!isEqual(current.owner, owner)) setCurrent(create());
  useInsertionEffect(() => {
    current.outgoing.rows = outgoing;
    if (matching) memory?.keep('selection', current);
  });
  return current.store;
}
