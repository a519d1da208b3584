'use client';

import type {
  AnyRow,
  ColumnLayout,
  FacetsInput,
  TableFacets,
  TableInput,
  TablePage,
  TableTotals,
} from '@rowcall/tables/protocol';
import { useId, useMemo, useState } from 'react';
import { isEqual } from '../base/values/is-equal.ts';
import type { Keyed } from '../base/values/row-id.ts';
import { toJson } from '../base/values/to-json.ts';
import { useLastDefined } from '../base/values/use-last-defined.ts';
import { joinPages } from './data/join-pages.ts';
import { OFFLINE } from './data/use-rows.ts';
import type { TableModel } from './table-model.ts';
import { batchSent } from './trpc/batches.ts';
import type { Mutate } from './trpc/use-table-api.ts';
import { useTableModel } from './use-table-model.ts';

/** The options of `useQueryTable`. */
export interface QueryTableOptions<Row extends Keyed, State extends object> {
  /** The result of `useQuery` for `tables.<table>`, or of `useInfiniteQuery` for an infinite table. */
  query: {
    data: TablePage<Row> | { pages: TablePage<Row>[] } | undefined;
    error: { message: string } | null;
    isFetching: boolean;
    isPlaceholderData: boolean;
    /** React Query holds the request back, because the browser is offline. */
    isPaused?: boolean;

    refetch(): unknown;
    hasNextPage?: boolean;
    fetchNextPage?(): unknown;
  };
  /** The input of that query. Fields that are not the table's own are passed on unchanged. */
  state: State;
  /** Told each new state, which the caller then passes as `state`. */
  onStateChange(state: NoInfer<State>): void;
  /** Default: `pages`. An infinite query makes an infinite table. */
  paging?: 'pages' | 'simple';
  /** The answer of `tableTotals.<table>` for that state. Without it, no summaries, and an inexact count stays so. */
  totals?: TableTotals;
  /** Calls `tableFacets.<table>`. Without it, checklists have no counts. */
  facets?(request: FacetsInput, signal: AbortSignal): Promise<TableFacets>;
  /** Calls the table's mutations, after which `query` is refetched. Needed if it has any. */
  mutate?: Mutate;
  /** The layout of the columns, if the caller holds it. Default: it is kept in memory. */
  layout?: ColumnLayout;
  /** Told each new layout. */
  onLayoutChange?(layout: ColumnLayout): void;
  /** Told the state that the person is about to ask for, so that the caller can read it ahead of time. */
  onPrefetch?(state: NoInfer<State>): void;
}

/**
 * The model of a table whose query the caller makes, and whose state the caller holds.
 *
 * @example
 * const table = useQueryTable({ query: trpc.tables.servers.useQuery(state), state, onStateChange: setState });
 */
export function useQueryTable<Row extends Keyed, State extends object>(
  options: QueryTableOptions<Row, State>,
): TableModel<Row, State>;
export function useQueryTable(options: QueryTableOptions<Keyed, TableInput>): TableModel<Keyed> {
  const { query, state, onStateChange, totals, facets, mutate, onLayoutChange, onPrefetch } = options;
  const { page, pageSize, cursor, sort, search, filters, timeZone, within, deferCount, ...ownInput } = state;
  const { data, fetchNextPage } = query;
  const joined = useMemo(() => (data && 'pages' in data ? joinPages(data.pages) : data), [data]);
  const [layout, setLayout] = useState<ColumnLayout>({});
  const id = useId();
  const [mutations, setMutations] = useState(0);
  const isCurrent = data !== undefined && !query.isPlaceholderData;
  const last = useLastDefined(joined);
  const asked = useChangeCount(ownInput);
  const [answered, setAnswered] = useState(asked);
  if (isCurrent && answered !== asked) setAnswered(asked);
  const table = useChangeCount(last?.table.name);
  // An action would be sent with the new input, under which an old row's key may name another record.
  const isForeign = answered !== asked;
  const shown = useMemo(() => (last && isForeign ? withActionsDisabled(last) : last), [last, isForeign]);
  return useTableModel({
    mode: fetchNextPage ? 'infinite' : (options.paging ?? 'pages'),
    page: shown,
    canGroup: false,
    isCurrent,
    input: Object.keys(ownInput).length > 0 ? ownInput : undefined,
    error: query.error ?? (query.isPaused && !isCurrent ? OFFLINE : null),
    isFetching: query.isFetching,
    more: fetchNextPage && { exists: query.hasNextPage === true, load: () => void fetchNextPage() },
    totals,
    totalsError: null,
    requestCount() {},
    state,
    setState: (next) => onStateChange(next),
    prefetch: onPrefetch,
    refresh: () => void query.refetch(),
    scope: [table, asked, answered].join(),
    layout: options.layout ?? layout,
    setLayout(next) {
      setLayout(next);
      onLayoutChange?.(next);
    },
    views: undefined,
    storageProblem: null,
    facetsQuery:
      facets &&
      ((request) => ({
        // The caller's state may hold bigints, which React Query cannot put in a key.
        queryKey: ['rowcall-facets', id, mutations, toJson([joined?.table.name, ownInput, request])],
        async queryFn({ signal }) {
          // The same render may start the caller's query, whose rows would wait for the options in one batch.
          await batchSent();
          signal.throwIfAborted();
          return facets(request, signal);
        },
      })),
    async mutate(action, request) {
      if (!mutate) throw new Error('A table with a query of its own needs the "mutate" option to run a mutation.');
      try {
        return await mutate(action, request);
      } finally {
        setMutations((count) => count + 1);
        await query.refetch();
      }
    },
  });
}

/** How often a value has changed in content since it was first defined. */
function useChangeCount(value: unknown): number {
  const [seen, setSeen] = useState({ value, count: 0 });
  if (!isEqual(seen.value, value)) setSeen({ value, count: seen.count + Number(seen.value !== undefined) });
  return seen.count;
}

function withActionsDisabled(page: TablePage<Keyed>): TablePage<Keyed> {
  const rows = page.rows.map((row: Pick<AnyRow, '_key' | '_actions'>) => ({
    ...row,
    _actions: row._actions?.map((action) => ({ ...action, disabled: action.disabled ?? true })),
  }));
  return { ...page, rows };
}
