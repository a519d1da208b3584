'use client';

import type { TableDescription, TableState } from '@rowcall/tables/protocol';
import { useQueryClient } from '@tanstack/react-query';
import { matchingOf } from './conditions/matching-of.ts';
import { useAnswer } from './data/use-answer.ts';
import { useRows } from './data/use-rows.ts';
import { useTotals } from './data/use-totals.ts';
import { useEdits } from './edits/use-edits.ts';
import { useGroups } from './groups/use-groups.ts';
import { usePrefetch } from './prefetch/prefetch-boundary.tsx';
import { saysNothing } from './state/address.ts';
import { entryMemory } from './state/entry-memory.ts';
import { createNavigation, type Navigation } from './state/navigation.ts';
import { type RequestOptions, requestedParams, withoutOpenGroups } from './state/requested-params.ts';
import { type StoreOptions, useStateStore } from './state/use-state-store.ts';
import type { TableModel } from './table-model.ts';
import type {
  ActionInputsOf,
  DialogsOf,
  EditedValuesOf,
  InputOf,
  InputOption,
  MutationsOf,
  RowOf,
  StateOf,
  TableName,
  TablesReactClient,
  VanillaOf,
} from './trpc/inference.ts';
import type { TypedMutate } from './trpc/typed-mutate.ts';
import { useTableApi } from './trpc/use-table-api.ts';
import { useTableModel } from './use-table-model.ts';
import { useStoredState } from './views/use-stored-state.ts';
import { useViews } from './views/use-views.ts';

interface Options<State> extends RequestOptions<State> {
  /** Milliseconds for which an answer is shown again without a new request. Default: 30,000. */
  staleTime?: number;
  /** Milliseconds between refreshes of the rows and totals, while the tab is visible. Default: no polling. */
  pollInterval?: number;
}

/** The options of `useDataTable`, for a table whose procedure takes `Input`. */
export type DataTableOptions<Input> = Options<StateOf<Input>> & StoreOptions<StateOf<Input>> & InputOption<Input>;

type OptionsArgument<Input> =
  InputOption<Input> extends { input: object }
    ? [options: DataTableOptions<Input>]
    : [options?: DataTableOptions<Input>];

/** Why a prefetch failed stays on the server. */
const PREFETCH_FAILED = { message: '' };

/**
 * Reads the table `name` through the result of `createTRPCReact` or of `useTRPC()`, with its state in the URL unless the
 * options say otherwise. Each change is one history entry and one request; the old rows stay until the new ones arrive,
 * and a request that is no longer wanted is aborted. The rows never wait for their count, which follows them.
 *
 * @example
 * const table = useDataTable(trpc, 'servers');
 */
export function useDataTable<Trpc extends TablesReactClient, Name extends TableName<VanillaOf<Trpc>>>(
  trpc: Trpc,
  name: Name,
  ...options: OptionsArgument<InputOf<VanillaOf<Trpc>, Name>>
): TableModel<
  RowOf<VanillaOf<Trpc>, Name>,
  StateOf<InputOf<VanillaOf<Trpc>, Name>>,
  ActionInputsOf<VanillaOf<Trpc>, Name>,
  DialogsOf<VanillaOf<Trpc>, Name>,
  TypedMutate<MutationsOf<VanillaOf<Trpc>, Name>>,
  EditedValuesOf<VanillaOf<Trpc>, Name>
>;
export function useDataTable(trpc: object, name: string, ...[given]: unknown[]): unknown {
  // The signature above has checked the options against this table; from here on any table's will do.
  const options = (given ?? {}) as Options<TableState> & StoreOptions & { input?: object };
  const { paging: mode = 'pages', staleTime = 30_000, pollInterval } = options;
  const queryClient = useQueryClient();
  const prefetch = usePrefetch(name, options);
  const user = options.user ?? prefetch?.user;
  const api = useTableApi(trpc, name, options.input, user);
  const { scope } = api;
  const store = useStateStore(options, prefetch);
  const { address, ready, isHydrating } = store;

  const storage = useStoredState({ api, prefetch, name, prefix: options.prefix, user, ready, staleTime });
  const { stored } = storage;
  const navigate = (table: TableDescription | undefined): Navigation => createNavigation(store, stored, table, options);

  const freshness = { enabled: ready, staleTime, refetchInterval: pollInterval ?? (false as const) };
  const params = requestedParams(address, stored, options);
  const isInfinite = mode === 'infinite';
  const rowParams = withoutOpenGroups(params);
  const rows = useRows(api, rowParams, isInfinite, freshness, prefetch, isHydrating);
  const settings = rows.data?.table.settings;
  storage.describe(settings);
  // Rows that a default view is about to replace are not shown.
  const isPrefetched = prefetch?.page || rows.isAdopted;
  const awaitsViews = settings?.storesViews && !storage.isSettled && !isPrefetched && saysNothing(address);
  const { shown, state, isCurrent, refused, record } = useAnswer(
    scope,
    params,
    awaitsViews ? undefined : rows.data,
    navigate,
  );
  const table = shown?.page.table;
  const totals = useTotals(api, shown?.page, { shown: matchingOf(shown?.state), asked: matchingOf(state) }, freshness);
  const navigation = navigate(table);
  const whole = totals.page?.count?.exact ? totals.page.count.value : totals.totals?.filtered;
  const canGroup = options.canGroup !== false && table?.columns.some(({ grouping }) => grouping) === true;
  const isWanted = canGroup && state.groupBy !== undefined;
  const accepted = canGroup ? shown?.state : undefined;
  const groups = useGroups({ api, table, accepted, isWanted, isInfinite, whole, freshness, prefetch });
  // The bars of a top level that has further pages need the number of all rows.
  if (groups.isCurrent && groups.grouped?.top.groups.some(({ share }) => share === undefined)) totals.requestCount();

  const edits = useEdits(api, table, groups.grouped?.top.rows ?? shown?.page.rows);

  const prefetchFailed = rows.awaitsRetry || (prefetch?.page === null && prefetch.params === rowParams && !shown);
  return useTableModel({
    ...totals,
    ...useViews({ storage, navigation, address, state, table, options }),
    canGroup,
    input: options.input,
    memory: entryMemory(queryClient, `${options.prefix} ${scope}`),
    storageProblem: storage.problem,
    mode,
    isCurrent: isCurrent && groups.isCurrent,
    '~grouped': groups.grouped,
    '~edits': edits,
    isBlank: groups.isBlank,
    error: rows.error ?? (prefetchFailed ? PREFETCH_FAILED : groups.error),
    isFetching: rows.isFetching || groups.isFetching,
    more: rows.more,
    mutate: api.mutate,
    scope,
    refused,
    state,
    facetsQuery: api.facets,
    prefetch: (next) => rows.prefetch(withoutOpenGroups(navigation.paramsOf(next))),
    setState(next, writeOptions) {
      record(next);
      if (options.state || next.pageSize === state.pageSize) return navigation.go(next, writeOptions);
      const usual = options.initialState?.pageSize ?? table?.settings.pageSize;
      const pageSize = next.pageSize === usual ? undefined : next.pageSize;
      storage.prefer({ pageSize });
      navigation.go(next, writeOptions, { ...stored, preferences: { ...stored.preferences, pageSize } });
    },
    refresh() {
      rows.refresh();
      groups.refresh();
      totals.refresh();
    },
  });
}
