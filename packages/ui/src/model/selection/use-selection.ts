'use client';

import type { Matching } from '@rowcall/tables/protocol';
import { useInsertionEffect, useState, useSyncExternalStore } from 'react';
import { isEqual } from '../../base/values/is-equal.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import type { EntryMemory } from '../state/entry-memory.ts';
import { createSelectionStore, type Selected, type SelectionStore } from './selection-store.ts';

/**
 * What is selected in a checkbox column, by default the first. The component is drawn again when that changes.
 *
 * @example
 * const { count, rows } = useSelection(table);
 */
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

interface OnShow<Row> {
  /** The rows that are about to be replaced. */
  outgoing: readonly Row[];
  /** The groups that each row is in. Only while the groups on show are those that are asked for. */
  places: ReadonlyMap<string, readonly string[]> | undefined;
}

interface Owned<Row extends Keyed> {
  owner: unknown;
  held: OnShow<Row>;
  places: Map<string, readonly string[]>;
  store: SelectionStore<Row>;
}

/** One store for as long as the same rows are asked for, in any order and on any page. Back finds it in `memory`. */
export function useSelectionStore<Row extends Keyed>(
  /** `undefined` until the table is described, and the state can be read. */
  matching: Matching | undefined,
  scope: unknown,
  onShow: OnShow<Row>,
  memory: EntryMemory | undefined,
): SelectionStore<Row> {
  const owner = [matching, scope];
  const create = (): Owned<Row> => {
    const kept = memory?.recall<Owned<Row>>('selection');
    if (kept && isEqual(kept.owner, owner)) return kept;
    const held = { ...onShow };
    const places = new Map<string, readonly string[]>();
    const grouping = { places, isCurrent: () => held.places !== undefined };
    return { owner, held, places, store: createSelectionStore(matching ?? {}, () => held.outgoing, grouping) };
  };
  const [current, setCurrent] = useState(create);
  if (!isEqual(current.owner, owner)) setCurrent(create());
  // The checkboxes of this very render need them, and a ticked row keeps its place once its group is closed.
  else for (const [id, path] of onShow.places ?? []) current.places.set(id, path);
  useInsertionEffect(() => {
    Object.assign(current.held, onShow);
    if (matching) memory?.keep('selection', current);
  });
  return current.store;
}
