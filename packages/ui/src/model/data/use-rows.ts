import { pickTableParams, type TablePage } from '@rowcall/tables/protocol';
import {
  hashKey,
  type InfiniteData,
  type QueryKey,
  useInfiniteQuery,
  useQuery,
  useQueryClient,
} from '@tanstack/react-query';
import { useEffect, useMemo, useState } from 'react';
import { useStable } from '../../base/values/use-stable.ts';
import { type Prefetch, useSeed } from '../prefetch/prefetch-boundary.tsx';
import { usePlainPage } from '../prefetch/use-plain-page.ts';
import { type Position, positionAfter } from '../state/paging.ts';
import { hasTimedOut, resending } from '../trpc/resending.ts';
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
  /** The server's own request for these rows timed out, and the person has not asked again. */
  awaitsRetry: boolean;
  /** Whether tRPC's own prefetch, or a plain query, has read these rows. */
  isAdopted: boolean;
  refresh(): void;
  /** Reads another page ahead of time. */
  prefetch(params: string): void;
  /** Only for an infinite table. */
  more?: { exists: boolean; load(): void };
}

/** React Query holds a request back while the browser is offline, and sends it when the network returns. */
export const OFFLINE: Error = new TypeError('The browser is offline.');

const FIRST: Position = {};

/** A list that is left keeps so many pages, for a person who comes back. Once stale, each costs a request. */
const KEPT_PAGES = 20;

/** Reads one page, or the pages of an infinite table as one. Those are refreshed in turn, each from the one before. */
export function useRows(
  api: TableApi,
  params: string,
  isInfinite: boolean,
  given: Freshness,
  prefetch: Prefetch | undefined,
  isHydrating: boolean,
): Rows {
  const queryClient = useQueryClient();
  // What timed out on the server would do so again, so it waits until the person asks for it.
  const [retried, setRetried] = useState<Prefetch>();
  const awaitsRetry = prefetch?.timedOut === true && prefetch.params === params && retried !== prefetch;
  const freshness = { ...given, enabled: given.enabled && !awaitsRetry };
  const keyOf = (at: string): QueryKey => (isInfinite ? api.pagesKey(at) : api.page(at).queryKey);
  const dataOf = (page?: TablePage | null): object | null | undefined =>
    page && isInfinite ? { pages: [page], pageParams: [FIRST] } : page;
  useSeed(prefetch, keyOf(prefetch?.params ?? ''), dataOf(prefetch?.page));
  const plain = usePlainPage(api, params, isHydrating);
  // A list that has grown would be cut back to its first page.
  const hasList = isInfinite && queryClient.getQueryData(keyOf(params));
  useSeed(
    { fetchedAt: plain.updatedAt, receivedAt: plain.updatedAt },
    keyOf(params),
    hasList ? null : dataOf(plain.page),
  );
  const read = async (at: string, signal: AbortSignal): Promise<TablePage> =>
    // Only the first answer may be borrowed: a refresh must reach the server.
    (plain.wait && !queryClient.getQueryData(keyOf(params)) && (await plain.wait())) ||
    api.page(at).queryFn({ signal });

  const one = useQuery({
    ...api.page(params),
    queryFn: ({ signal }) => read(params, signal),
    ...freshness,
    enabled: freshness.enabled && !isInfinite,
  });
  const pagesKey = useStable(api.pagesKey(params), (a, b) => hashKey(a) === hashKey(b));
  const many = useInfiniteQuery({
    queryKey: pagesKey,
    queryFn: ({ pageParam, signal }) => read(paramsAt(params, pageParam), signal),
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
      const left = queryClient.getQueryState<InfiniteData<TablePage>>(pagesKey);
      if (!left?.data || left.data.pages.length <= KEPT_PAGES) return;
      const first = { pages: left.data.pages.slice(0, 1), pageParams: [FIRST] };
      queryClient.setQueryData(pagesKey, first, { updatedAt: left.isInvalidated ? 1 : left.dataUpdatedAt });
    },
    [queryClient, pagesKey],
  );

  const [query, data] = isInfinite ? [many, joined] : [one, one.data];
  if (awaitsRetry && data) setRetried(prefetch);
  return {
    data,
    error: query.error ?? (query.isPaused && (isInfinite || !data) ? OFFLINE : null),
    isFetching: query.isFetching,
    awaitsRetry,
    isAdopted: plain.page !== undefined,
    refresh() {
      setRetried(prefetch);
      void (isInfinite && many.isFetchNextPageError ? many.fetchNextPage() : query.refetch());
    },
    prefetch(next) {
      const request = api.page(next);
      if (!hasTimedOut(queryClient, request.queryKey))
        void queryClient.prefetchQuery({ ...request, staleTime: given.staleTime });
    },
    ...(isInfinite && {
      more: { exists: many.hasNextPage, load: () => void many.fetchNextPage({ cancelRefetch: false }) },
    }),
  };
}

function paramsAt(params: string, { page, cursor }: Position): string {
  const all = new URLSearchParams(params);
  if (cursor) all.set('cursor', cursor);
  if (page) all.set('page', String(page));
  return pickTableParams(all);
}
