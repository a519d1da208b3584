import { pickTableParams, type TablePage } from '@rowcall/tables/protocol';
import { hashKey, type InfiniteData, useInfiniteQuery, useQuery, useQueryClient } from '@tanstack/react-query';
import { useEffect, useMemo } from 'react';
import { useStable } from '../../base/values/use-stable.ts';
import { type Prefetch, useSeed } from '../prefetch/prefetch-boundary.tsx';
import { type Position, positionAfter } from '../state/paging.ts';
import { resending } from '../trpc/resending.ts';
import type { TableApi } from '../trpc/use-table-api.ts';
import { joinPages } from './join-pages.ts';

export interface Freshness {
  enabled: boolean;
  staleTime: number;
  refetchInterval: number | false;
}

interface Rows {
  data: TablePage | undefined;
  error: { message: string } | null;
  isFetching: boolean;
  refresh(): void;
  /** Only for an infinite table. */
  more?: { exists: boolean; load(): void };
}

const FIRST: Position = {};

/** Reads one page, or the pages of an infinite table as one. Those are refreshed in turn, each from the one before. */
export function useRows(
  api: TableApi,
  params: string,
  isInfinite: boolean,
  freshness: Freshness,
  prefetch: Prefetch | undefined,
): Rows {
  const queryClient = useQueryClient();
  const seeded = prefetch?.params ?? '';
  const seed = prefetch?.page;
  useSeed(
    prefetch,
    isInfinite ? api.pagesKey(seeded) : api.page(seeded).queryKey,
    seed && isInfinite ? { pages: [seed], pageParams: [FIRST] } : seed,
  );

  const one = useQuery({ ...api.page(params), ...freshness, enabled: freshness.enabled && !isInfinite });
  const pagesKey = useStable(api.pagesKey(params), (a, b) => hashKey(a) === hashKey(b));
  const many = useInfiniteQuery({
    queryKey: pagesKey,
    queryFn: ({ pageParam, signal }) => api.page(paramsAt(params, pageParam)).queryFn({ signal }),
    initialPageParam: FIRST,
    // A page past the end is answered with the last one again.
    getNextPageParam: (last, _, asked) => (asked.page && asked.page !== last.page ? null : positionAfter(last)),
    ...freshness,
    enabled: freshness.enabled && isInfinite,
    ...resending(queryClient, pagesKey),
  });
  const pages = many.data?.pages;
  const joined = useMemo(() => pages && joinPages(pages), [pages]);

  useEffect(
    () => () => {
      // Coming back starts at the top, and must not cost a request for each page that was once scrolled through.
      const left = queryClient.getQueryState<InfiniteData<TablePage>>(pagesKey);
      if (!left?.data || left.data.pages.length === 1) return;
      const first = { pages: left.data.pages.slice(0, 1), pageParams: [FIRST] };
      queryClient.setQueryData(pagesKey, first, { updatedAt: left.isInvalidated ? 1 : left.dataUpdatedAt });
    },
    [queryClient, pagesKey],
  );

  if (!isInfinite) {
    return { data: one.data, error: one.error, isFetching: one.isFetching, refresh: () => void one.refetch() };
  }
  return {
    data: joined,
    error: many.error,
    isFetching: many.isFetching,
    refresh: () => void (many.isFetchNextPageError ? many.fetchNextPage() : many.refetch()),
    more: { exists: many.hasNextPage, load: () => void many.fetchNextPage({ cancelRefetch: false }) },
  };
}

function paramsAt(params: string, { page, cursor }: Position): string {
  const all = new URLSearchParams(params);
  if (cursor) all.set('cursor', cursor);
  if (page) all.set('page', String(page));
  return pickTableParams(all);
}
