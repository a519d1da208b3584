'use client';

import type { TablePage, TableState } from '@rowcall/tables/protocol';
import type { Keyed } from '../trpc/inference.ts';
import type { Mutate, TableModel } from './table-model.ts';
import { useLastDefined } from './use-last-defined.ts';
import { useTableModel } from './use-table-model.ts';

export interface QueryTableOptions<Row extends Keyed, State extends object> {
  /** The result of `trpc.tables.<table>.useQuery(state)`. */
  query: {
    data: TablePage<Row> | undefined;
    error: { message: string } | null;
    isFetching: boolean;
    isPlaceholderData: boolean;
    refetch(): unknown;
  };
  /** The input of that query. Fields that are not the table's own are passed on unchanged. */
  state: State;
  onStateChange(state: NoInfer<State>): void;
  /** The answer of `tableTotals.<table>` for that state. Without it, an inexact count reads "10,000+". */
  totals?: { filtered: number };
  /** Calls the table's mutations, after which `query` is refetched. Needed if it has any. */
  mutate?: Mutate;
}

/** The model of a table whose query the caller makes, and whose state the caller holds. */
export function useQueryTable<Row extends Keyed, State extends object>(
  options: QueryTableOptions<Row, State>,
): TableModel<Row, State>;
export function useQueryTable(options: QueryTableOptions<Keyed, TableState>): TableModel<Keyed> {
  const { query, state, onStateChange, totals, mutate } = options;
  const { page, pageSize, cursor, sort, search, filters, timeZone, ...ownInput } = state;
  const isCurrent = query.data !== undefined && !query.isPlaceholderData;
  return useTableModel({
    page: useLastDefined(query.data),
    isCurrent,
    filtered: totals?.filtered,
    error: query.error,
    isFetching: query.isFetching,
    state,
    setState: (next) => onStateChange(next),
    refresh: () => void query.refetch(),
    scope: ownInput,
    async mutate(action, request) {
      if (!mutate) throw new Error('A table with a query of its own needs the "mutate" option to run a mutation.');
      try {
        return await mutate(action, request);
      } finally {
        await query.refetch();
      }
    },
  });
}
