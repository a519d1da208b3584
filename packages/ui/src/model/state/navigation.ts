import {
  encodeTableState,
  type SavedView,
  type StoredState,
  type TableDescription,
  type TableState,
} from '@rowcall/tables/protocol';
import { NO_VIEW, saysNothing } from './address.ts';
import { readState } from './read-state.ts';
import { activeView, openingParams, type RequestOptions, withOptions } from './requested-params.ts';
import type { StateStore, WriteOptions } from './state-store.ts';

export interface Navigation {
  /** The `searchParams` input that going to `state` would send. */
  paramsOf(state: TableState): string;
  /** Changes the state, and stays in the open view. `stored` is given if the same gesture changes it. */
  go(state: TableState, options?: WriteOptions, stored?: StoredState): void;
  /** Goes to what a view holds, or to the table's start without one. */
  open(view: SavedView | undefined): void;
  /** Keeps `state` and puts it under a view, or under none, without a history entry. */
  relabel(state: TableState, view: SavedView | undefined): void;
}

export function createNavigation(
  store: StateStore,
  stored: StoredState,
  table: TableDescription | undefined,
  options: RequestOptions,
): Navigation {
  const encode = (state: TableState): string => {
    // With a zone of the app's, the table's own zone is a choice like any other, and must be written.
    const settings = table && { ...table.settings, ...(options.timeZone && { defaultTimeZone: '' }) };
    return withOptions(encodeTableState(state, settings && { settings }), options);
  };
  const write = (
    change: { params: string; state: TableState } & WriteOptions,
    view: SavedView | undefined,
    now = stored,
  ): void => {
    // Without a marker, the default view or an opening state would come back, which the person has just left.
    const isBare = saysNothing({ params: change.params, view: null });
    const leaves = now.defaultView !== null || (isBare && openingParams(undefined, now, options) !== '');
    store.write({
      ...change,
      view: view?.id ?? (leaves ? NO_VIEW : null),
      table: table ?? { filters: [], columns: [] },
    });
  };
  return {
    paramsOf: encode,
    go: (state, writeOptions, now) =>
      write({ ...writeOptions, params: encode(state), state }, activeView(store.address, stored), now),
    open(view) {
      // Parts that the table no longer has are sent too, so that the server names them to the person.
      const params = openingParams(view, stored, options);
      write({ params, state: table ? readState(params, table) : {} }, view);
    },
    relabel: (state, view) => write({ params: encode(state), state, history: 'replace' }, view),
  };
}
