import type { Matching, TablePage, TableTotals } from '@rowcall/tables/protocol';
import { useQuery, useQueryClient } from '@tanstack/react-query';
import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import { isEqual } from '../../base/values/is-equal.ts';
import { contradicts } from '../state/paging.ts';
import type { TableApi } from '../trpc/use-table-api.ts';
import type { Freshness } from './use-rows.ts';

interface Totals {
  /** The page that was given, with the exact count once the totals have brought it. */
  page: TablePage | undefined;
  totals: TableTotals | undefined;
  totalsError: { message: string } | null;
  /** Whether the count is from before an action, and is being read again. */
  isRecounting: boolean;
  /** Has the totals read for a table that would not by itself. */
  requestCount(): void;
  refresh(): void;
}

/**
 * The totals behind `page`, read if its count is inexact, a column has summaries, or they are requested. `shown` chose
 * the rows of `page`; `asked` differs from it while other rows load.
 */
export function useTotals(
  api: TableApi,
  page: TablePage | undefined,
  { shown, asked }: { shown: Matching; asked: Matching },
  freshness: Freshness,
): Totals {
  const queryClient = useQueryClient();
  const [requested, setRequested] = useState<unknown>();
  const isRequested = isEqual(requested, [api.scope, shown]);
  const request = (): void => setRequested([api.scope, shown]);
  // Remembered, or a visit to the last page, which knows its count, would switch the query off and on and count again.
  if (page?.count?.exact === false && !isRequested) request();
  // Totals are left out while hydrating, because the server drew the page without them.
  const isNeeded =
    freshness.enabled &&
    page !== undefined &&
    (isRequested || page.table.columns.some((column) => column.summaries.length > 0));
  // Following `asked` aborts a count as soon as its conditions are left. The next one waits for its rows.
  const enabled = isNeeded && isEqual(shown, asked);
  const { data, error, isFetching, refetch } = useQuery({ ...api.totals(asked), ...freshness, enabled });
  const cached = isNeeded ? queryClient.getQueryState<TableTotals>(api.totals(shown).queryKey) : undefined;
  const totals = enabled ? data : cached?.data;

  const contradicting = page && totals && contradicts(page, totals.filtered) ? page : undefined;
  const recount = useEffectEvent(() => {
    if (enabled && !error) void refetch({ cancelRefetch: false });
  });
  useEffect(() => {
    if (contradicting) recount();
  }, [contradicting]);

  // After a failure the cache still has the earlier figures, which may no longer hold.
  const filtered = contradicting || (enabled ? error : cached?.error) ? undefined : totals?.filtered;
  const counted = useMemo(
    () =>
      page?.count?.exact === false && filtered !== undefined
        ? { ...page, count: { value: filtered, exact: true } }
        : page,
    [page, filtered],
  );
  return {
    page: counted,
    totals,
    totalsError: enabled ? error : null,
    isRecounting: isFetching && cached?.isInvalidated === true && !page?.count?.exact,
    requestCount() {
      if (page?.count === null && !isRequested) request();
    },
    refresh() {
      if (enabled) void refetch();
    },
  };
}
