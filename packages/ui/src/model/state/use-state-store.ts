import type { SearchParams, TableState } from '@rowcall/tables/protocol';
import { useLayoutEffect, useState, useSyncExternalStore } from 'react';
import { type Address, addressInUrl, addressOfState, urlWithAddress } from './address.ts';
import { readSearch, subscribeToLocation, writeSearch } from './browser-location.ts';
import type { StateStore } from './state-store.ts';

export type StoreOptions<State = TableState> =
  | {
      /** Where the state is kept. Default: `url`. */
      store?: 'url' | 'memory';
      /**
       * The page's parameters, from which the server draws the first HTML when tRPC's own prefetch has read the rows.
       * `PrefetchTable` makes it unnecessary. In the browser, the location counts.
       * @example
       * useDataTable(trpc, 'servers', { searchParams: useSearchParams() });
       */
      searchParams?: SearchParams;
      state?: never;
      onStateChange?: never;
    }
  | {
      store?: never;
      searchParams?: never;
      /** The whole state, held by the caller. */
      state: State;
      /** Called once for each gesture. */
      onStateChange(state: State): void;
    };

const EMPTY: Address = { params: '', view: null };

export function useStateStore(
  options: StoreOptions & { prefix?: string },
  prefetch: { address: Address } | undefined,
): StateStore & { isHydrating: boolean } {
  const { searchParams = '', store, state, onStateChange, prefix } = options;
  const inUrl = store !== 'memory' && !state;
  const search = useSyncExternalStore(
    subscribeToLocation,
    () => (inUrl ? readSearch() : ''),
    () => null,
  );
  const [held, setHeld] = useState(EMPTY);
  // A router renders the next page before it changes the URL, so the location counts only once that render is committed.
  const [committed, setCommitted] = useState<object | undefined | null>(null);
  useLayoutEffect(() => setCommitted(prefetch), [prefetch]);
  const isHydrating = search === null;
  const ready = !isHydrating && committed === prefetch;

  if (inUrl) {
    return {
      ready,
      isHydrating,
      address: ready ? addressInUrl(search, prefix) : (prefetch?.address ?? addressInUrl(searchParams, prefix)),
      write: (change) => writeSearch(urlWithAddress(readSearch(), change, prefix), change.history ?? 'push'),
    };
  }
  return {
    ready,
    isHydrating,
    address: state ? addressOfState(state, held.view) : held,
    write({ params, view, state: next }) {
      setHeld({ params, view });
      if (params !== (state && addressOfState(state).params)) onStateChange?.(next);
    },
  };
}
