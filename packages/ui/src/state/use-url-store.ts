import { replaceTableParams } from '@rowcall/tables/protocol';
import { useLayoutEffect, useState, useSyncExternalStore } from 'react';
import type { Prefetch } from '../prefetch/prefetch-boundary.tsx';
import { readSearch, subscribeToLocation, writeSearch } from './browser-location.ts';
import { requestedParams, type UrlOptions } from './requested-params.ts';
import type { StateStore } from './state-store.ts';

export function useUrlStore(options: UrlOptions, prefetch: Prefetch | undefined): StateStore {
  const search = useSyncExternalStore(subscribeToLocation, readSearch, () => null);
  // A router renders the next page before it changes the URL, so the location counts only once that render is committed.
  const [committed, setCommitted] = useState<Prefetch | undefined | null>(null);
  useLayoutEffect(() => setCommitted(prefetch), [prefetch]);
  const ready = search !== null && committed === prefetch;

  return {
    ready,
    params: ready ? requestedParams(search, options) : (prefetch?.input.searchParams ?? requestedParams('', options)),
    write(params, table, { history = 'push' } = {}) {
      // An empty URL would bring the initial state back, which the person has just left.
      const written = params === '' && requestedParams('', options) !== '' ? 'page=1' : params;
      writeSearch(replaceTableParams(readSearch(), written, table, options.prefix), history);
    },
  };
}
