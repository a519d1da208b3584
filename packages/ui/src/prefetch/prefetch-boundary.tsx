'use client';

import type { TablePage } from '@rowcall/tables/protocol';
import { useQueryClient } from '@tanstack/react-query';
import { createContext, type ReactNode, useContext, useLayoutEffect, useMemo } from 'react';
import { type PageInput, pageQueryKey } from '../trpc/queries.ts';

export interface Prefetch {
  name: string;
  prefix: string;
  input: PageInput;
  /** `null` when the request failed. */
  page: TablePage | null;
  fetchedAt: number;
}

const Prefetches = createContext<readonly Prefetch[]>([]);

/** Puts a page that the server read into the query cache, and tells the table below which URL it was read for. */
export function PrefetchBoundary({ prefetch, children }: { prefetch: Prefetch; children: ReactNode }): ReactNode {
  const queryClient = useQueryClient();
  const outer = useContext(Prefetches);
  const prefetches = useMemo(() => {
    const key = pageQueryKey(prefetch.name, prefetch.input);
    // Nobody observes a query that does not exist yet, so it is safe to create while rendering, as the first HTML needs.
    if (prefetch.page && !queryClient.getQueryState(key)) queryClient.setQueryData(key, prefetch.page);
    return [prefetch, ...outer];
  }, [prefetch, outer, queryClient]);

  useLayoutEffect(() => {
    const key = pageQueryKey(prefetch.name, prefetch.input);
    const cachedAt = queryClient.getQueryState(key)?.dataUpdatedAt ?? 0;
    if (prefetch.page && cachedAt < prefetch.fetchedAt) queryClient.setQueryData(key, prefetch.page);
  }, [prefetch, queryClient]);

  return <Prefetches value={prefetches}>{children}</Prefetches>;
}

export function usePrefetch(name: string, prefix = ''): Prefetch | undefined {
  return useContext(Prefetches).find((prefetch) => prefetch.name === name && prefetch.prefix === prefix);
}
