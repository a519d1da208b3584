'use client';

import type { GroupsInput, StoredState, TableGroups, TablePage } from '@rowcall/tables/protocol';
import { hashKey, type QueryKey, useQueryClient } from '@tanstack/react-query';
import { createContext, type ReactNode, useContext, useLayoutEffect, useMemo } from 'react';
import type { Address } from '../state/address.ts';

interface ServerAnswer {
  name: string;
  prefix: string;
  user: string | undefined;
  input: object | undefined;
  address: Address;
  /** The `searchParams` input that `page` answers. */
  params: string;
  /** `null` when the request failed. */
  page: TablePage | null;
  /** Whether it failed by taking too long. */
  timedOut: boolean;
  /** The top level of a grouped table. */
  groups?: { input: GroupsInput; answer: TableGroups } | undefined;
  stored: StoredState | null;
  /** By the server's clock. */
  fetchedAt: number;
}

export interface Prefetch extends ServerAnswer {
  /** By the browser's clock, which decides when the answer is stale. */
  receivedAt: number;
}

const Prefetches = createContext<readonly Prefetch[]>([]);

/** Hands what the server read to the table below. */
export function PrefetchBoundary({ answer, children }: { answer: ServerAnswer; children: ReactNode }): ReactNode {
  const outer = useContext(Prefetches);
  const prefetch = useMemo(() => ({ ...answer, receivedAt: Date.now() }), [answer]);
  const prefetches = useMemo(() => [prefetch, ...outer], [prefetch, outer]);
  return <Prefetches value={prefetches}>{children}</Prefetches>;
}

/** What was read for this table, unless it was for another user or `input`. */
export function usePrefetch(
  name: string,
  { prefix = '', user, input }: { prefix?: string; user?: string; input?: object },
): Prefetch | undefined {
  return useContext(Prefetches).find(
    (prefetch) =>
      prefetch.name === name &&
      prefetch.prefix === prefix &&
      (user === undefined || prefetch.user === user) &&
      hashKey([prefetch.input ?? {}]) === hashKey([input ?? {}]),
  );
}

/** Puts a part of a prefetch into the query cache, unless the cache has a newer answer. Call it before the query. */
export function useSeed(
  prefetch: Partial<Pick<Prefetch, 'fetchedAt' | 'receivedAt'>> | undefined,
  queryKey: QueryKey,
  data: object | null | undefined,
): void {
  const { fetchedAt = 0, receivedAt = 0 } = prefetch ?? {};
  const queryClient = useQueryClient();
  const hash = hashKey(queryKey);
  // biome-ignore lint/correctness/useExhaustiveDependencies: `hash` stands for the key, and the times for its data.
  const seed = useMemo(() => {
    if (!data) return undefined;
    const put = (): unknown => queryClient.setQueryData(queryKey, data, { updatedAt: receivedAt });
    // Nobody observes a query that does not exist yet, so it is safe to create while rendering, as the first HTML needs.
    if (!queryClient.getQueryState(queryKey)) put();
    return (): void => {
      const cachedAt = queryClient.getQueryState(queryKey)?.dataUpdatedAt ?? 0;
      if (cachedAt < Math.min(fetchedAt, receivedAt)) put();
    };
  }, [fetchedAt, receivedAt, hash, queryClient]);
  useLayoutEffect(() => seed?.(), [seed]);
}
