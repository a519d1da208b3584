import type { Matching, TablePage, TableTotals } from '@rowcall/tables/protocol';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { isEqual } from '../provider/is-equal.ts';
import type { TableApi } from '../trpc/use-table-api.ts';
import type { Freshness } from './use-rows.ts';

interface Totals {
  totals: TableTotals | undefined;
  totalsError: { message: string } | null;
  /** Has the totals read for a table that would not by itself. */
  requestCount(): void;
  refresh(): void;
}

/** The totals behind `page`, read if its count is inexact, a column has summaries, or they are requested. */
export function useTotals(
  api: TableApi,
  page: TablePage | undefined,
  matching: Matching,
  freshness: Freshness,
): Totals {
  const [requested, setRequested] = useState<unknown>();
  const isNeeded =
    page !== undefined &&
    (page.count?.exact === false ||
      page.table.columns.some((column) => column.summaries.length > 0) ||
      (page.count === null && isEqual(requested, [api.scope, matching])));
  // Totals are left out while hydrating, because the server drew the page without them.
  const enabled = freshness.enabled && isNeeded;
  const query = useQuery({ ...api.totals(matching), ...freshness, enabled });
  return {
    totals: enabled ? query.data : undefined,
    totalsError: enabled ? query.error : null,
    requestCount: () => setRequested([api.scope, matching]),
    refresh() {
      if (enabled) void query.refetch();
    },
  };
}
