'use client';

import type { TablePage, TableState } from '@rowcall/tables/protocol';
import type { Keyed } from '../trpc/inference.ts';
import type { TableModel } from './table-model.ts';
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
}

/** The model of a table whose query the caller makes, and whose state the caller holds. */
export function useQueryTable<Row extends Keyed, State extends object>(
  options: QueryTableOptions<Row, State>,
): TableModel<Row, State>;
export function useQueryTable(options: QueryTableOptions<Keyed, TableState>): TableModel<Keyed> {
  const { query, state, onStateChange, totals } = options;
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
  });
}
