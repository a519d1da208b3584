import type { ColumnLayout, TablePage, TableState } from '@rowcall/tables/protocol';
import { useState } from 'react';
import { useSelectionStore } from '../selection/use-selection.ts';
import type { WriteOptions } from '../state/state-store.ts';
import type { Keyed } from '../trpc/inference.ts';
import { matchingOf } from './matching-of.ts';
import { describePaging } from './paging.ts';
import type { Mutate, TableModel } from './table-model.ts';
import { useTableInstance } from './use-table-instance.ts';

interface Sources<Row> {
  page: TablePage<Row> | undefined;
  /** Whether `page` answers `state`, rather than an earlier one. */
  isCurrent: boolean;
  /** The exact number of rows behind `page`, if it was asked for separately. */
  filtered: number | undefined;
  error: { message: string } | null;
  totalsError?: { message: string } | null;
  isFetching: boolean;
  state: TableState;
  setState(state: TableState, options?: WriteOptions): void;
  refresh(): void;
  mutate: Mutate;
  /** What else decides which rows there are. The selection ends when it changes. */
  scope: unknown;
  /** The exact number of rows behind a `page` that has no count, and how to ask for it. */
  uncounted?: { filtered: number | undefined; request(): void };
}

const NONE: readonly never[] = [];

/** Builds the model from a page and a state, wherever each of them is kept. */
export function useTableModel<Row extends Keyed>(sources: Sources<Row>): TableModel<Row> {
  const { page, isCurrent, filtered, error, totalsError = null, isFetching, state, setState, refresh } = sources;
  const rows = page?.rows ?? NONE;
  const description = page?.table;
  const paging = describePaging(page, isCurrent ? undefined : state, filtered);
  const update = (change: TableState, options?: WriteOptions): void => {
    const fields = Object.entries({ ...state, page: undefined, cursor: undefined, ...change });
    setState(Object.fromEntries(fields.filter(([, value]) => value !== undefined)), options);
  };
  const [layout, setLayout] = useState<ColumnLayout>({});
  const instance = useTableInstance({ rows, description, state, paging, update });
  const status = error ? 'error' : !page ? 'loading' : isCurrent ? 'ready' : 'updating';
  const ignored = (isCurrent && page?.ignored) || NONE;
  const selection = useSelectionStore<Row>(matchingOf(state), sources.scope);
  const exactCount = paging.count?.exact ? paging.count.value : sources.uncounted?.filtered;
  return {
    layout,
    setLayout,
    totals: undefined,
    hasMore: paging.next !== null,
    loadMore() {},
    prefetchNext() {},
    facetsQuery: () => undefined,
    selection,
    matchingCount: isCurrent ? (exactCount ?? null) : null,
    requestCount: () => sources.uncounted?.request(),
    mutate: sources.mutate,
    rows,
    page,
    description,
    state,
    update,
    paging,
    status,
    error,
    totalsError,
    isFetching,
    refresh,
    ignored,
    instance,
  };
}
