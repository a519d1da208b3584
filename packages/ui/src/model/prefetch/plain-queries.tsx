'use client';

import type { TablePage } from '@rowcall/tables/protocol';
import { type QueryKey, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useLayoutEffect, useMemo } from 'react';
import { noteUser } from '../trpc/cache-users.ts';

interface PlainQueriesProps {
  queryKeys: QueryKey[];
  page: TablePage | null;
  user: string | undefined;
  /** By the server's clock. */
  fetchedAt: number;
  children: ReactNode;
}

/** Puts what the server read into the query cache under tRPC's own keys, for the plain queries below. */
export function PlainQueries({ queryKeys, page, user, fetchedAt, children }: PlainQueriesProps): ReactNode {
  const queryClient = useQueryClient();
  const updatedAt = useMemo(() => {
    const now = Date.now();
    const isNewUser = user !== undefined && noteUser(queryClient, user).last !== user;
    // The last user's rows must be gone before this render draws them. Observers are told only after it.
    for (const key of queryKeys)
      if (isNewUser || !queryClient.getQueryState(key)) queryClient.setQueryData(key, page, { updatedAt: now });
    return now;
  }, [queryClient, queryKeys, page, user]);

  useLayoutEffect(() => {
    for (const key of queryKeys) {
      const cachedAt = queryClient.getQueryState(key)?.dataUpdatedAt ?? 0;
      if (cachedAt < Math.min(fetchedAt, updatedAt)) queryClient.setQueryData(key, page, { updatedAt });
    }
    if (user === undefined) return;
    // These keys name no user, so the rows must not wait there for the next one. Queries unsubscribe after this effect.
    return () =>
      void setTimeout(() => {
        for (const queryKey of queryKeys)
          queryClient.removeQueries({ queryKey, exact: true, predicate: (query) => !query.getObserversCount() });
      });
  }, [queryClient, queryKeys, page, user, fetchedAt, updatedAt]);
  return children;
}
