import type { TablePage } from '@rowcall/tables/protocol';
import { type Query, useQueryClient } from '@tanstack/react-query';
import type { TableApi } from '../trpc/use-table-api.ts';

interface PlainPage {
  page?: TablePage | undefined;
  updatedAt?: number | undefined;
  /** Set while the answer is on its way. Gives `undefined` if it fails. */
  wait?(): Promise<TablePage | undefined>;
}

/**
 * The answer that a plain query or tRPC's own prefetch has for `params`. For the first HTML, and to hydrate it, this
 * suspends until one that is on its way has arrived.
 */
export function usePlainPage(api: TableApi, params: string, isHydrating: boolean): PlainPage {
  const cache = useQueryClient().getQueryCache();
  const isComing = ({ state, queryHash }: Query): unknown =>
    cache.get(queryHash) && !state.data && state.fetchStatus === 'fetching' && !state.fetchFailureCount;
  const query = api
    .plainQueries(params, isHydrating)
    .find((one) => isComing(one) || (one.state.data && !one.state.isInvalidated));
  if (!query) return {};
  // The key is that of this table's procedure.
  const read = (): TablePage | undefined => query.state.data as TablePage | undefined;
  if (read()) return { page: read(), updatedAt: query.state.dataUpdatedAt };
  // The query's own promise would sit through its retries, which for a hydrated query only repeat the failure.
  const wait = (): Promise<TablePage | undefined> =>
    new Promise((resolve) => {
      const stop = cache.subscribe(check);
      function check(): void {
        if (query && isComing(query)) return;
        stop();
        resolve(read());
      }
      check();
    });
  if (isHydrating) throw wait();
  return { wait };
}
