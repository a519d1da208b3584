'use client';

import type { TableState } from '@rowcall/tables/protocol';
import { useQueryClient } from '@tanstack/react-query';
import { useEffectEvent, useLayoutEffect, useMemo, useState } from 'react';
import { useLastDefined } from '../base/values/use-last-defined.ts';
import { matchingOf } from './conditions/matching-of.ts';
import { useRows } from './data/use-rows.ts';
import { useTotals } from './data/use-totals.ts';
import { type Prefetch, usePrefetch } from './prefetch/prefetch-boundary.tsx';
import { saysNothing } from './state/address.ts';
import { createNavigation } from './state/navigation.ts';
import { readState } from './state/read-state.ts';
import { type RequestOptions, requestedParams } from './state/requested-params.ts';
import { type StoreOptions, useStateStore } from './state/use-state-store.ts';
import { useTakeBack } from './state/use-take-back.ts';
import type { TableModel } from './table-model.ts';
import type {
  ActionInputsOf,
  InputOf,
  InputOption,
  RowOf,
  StateOf,
  TableName,
  TablesReactClient,
  VanillaOf,
} from './trpc/inference.ts';
import { hasTimedOut } from './trpc/resending.ts';
import { useTableApi } from './trpc/use-table-api.ts';
import { useTableModel } from './use-table-model.ts';
import { storageKey } from './views/browser-preferences.ts';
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
 */
export function useDataTable<Trpc extends TablesReactClient, Name extends TableName<VanillaOf<Trpc>>>(
  trpc: Trpc,
  name: Name,
  ...options: OptionsArgument<InputOf<VanillaOf<Trpc>, Name>>
): TableModel<
  RowOf<VanillaOf<Trpc>, Name>,
  StateOf<InputOf<VanillaOf<Trpc>, Name>>,
  ActionInputsOf<VanillaOf<Trpc>, Name>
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
  const { address, ready } = store;

  // The request depends on what is stored, and only an answer says where that is.
  const [learnt, setLearnt] = useState<{ scope: string; storesViews: boolean }>();
  const storesViews = learnt?.scope === scope ? learnt.storesViews : prefetch?.page?.table.settings.storesViews;
  const browserKey = storageKey(name, options.prefix, user);
  const storage = useStoredState({ api, prefetch, storesViews, browserKey, user, ready, staleTime });
  const { stored } = storage;

  const params = requestedParams(address, stored, options);
  const freshness = { enabled: ready, staleTime, refetchInterval: pollInterval ?? (false as const) };
  // What timed out on the server would do so again, so it waits until the person asks for it.
  const [retried, setRetried] = useState<Prefetch>();
  const awaitsRetry = prefetch?.timedOut === true && prefetch.params === params && retried !== prefetch;
  const rows = useRows(api, params, mode === 'infinite', { ...freshness, enabled: ready && !awaitsRetry }, prefetch);
  if (awaitsRetry && rows.data) setRetried(prefetch);
  const settings = rows.data?.table.settings;
  if (settings && settings.storesViews !== storesViews) setLearnt({ scope, storesViews: settings.storesViews });
  // Rows that a default view is about to replace are not shown.
  const awaitsViews = settings?.storesViews && !storage.isSettled && !prefetch?.page && saysNothing(address);
  const paramsOf = (next: TableState): string =>
    createNavigation(store, stored, rows.data?.table, options).paramsOf(next);
  const { instead, refused, record, leave } = useTakeBack(scope, params, rows.data?.ignored, paramsOf);
  const data = awaitsViews || instead ? undefined : rows.data;

  const answer = useMemo(
    () => data && { scope, page: data, state: readState(params, data.table, data.ignored) },
    [scope, data, params],
  );
  const last = useLastDefined(answer);
  const shown = last?.scope === scope ? last : undefined;
  const table = shown?.page.table;
  const state = useMemo(() => answer?.state ?? (table ? readState(params, table) : {}), [answer, table, params]);

  const totals = useTotals(api, shown?.page, { shown: matchingOf(shown?.state), asked: matchingOf(state) }, freshness);
  const navigation = createNavigation(store, stored, table, options);
  const views = useViews({ storage, navigation, address, state, table, options });
  const takeBack = useEffectEvent(() => {
    if (!instead) return;
    leave();
    navigation.go(instead.state, { history: 'replace' });
  });
  const refusedParams = instead && params;
  useLayoutEffect(() => {
    if (refusedParams !== undefined) takeBack();
  }, [refusedParams]);

  const prefetchFailed = awaitsRetry || (prefetch?.page === null && prefetch.params === params && !shown);
  return useTableModel({
    ...totals,
    ...views,
    input: options.input,
    storageProblem: storage.problem,
    mode,
    isCurrent: answer !== undefined,
    error: rows.error ?? (prefetchFailed ? PREFETCH_FAILED : null),
    isFetching: rows.isFetching,
    more: rows.more,
    mutate: api.mutate,
    scope,
    refused,
    state,
    facetsQuery: api.facets,
    prefetch(next) {
      const request = api.page(navigation.paramsOf(next));
      if (!hasTimedOut(queryClient, request.queryKey)) void queryClient.prefetchQuery({ ...request, staleTime });
    },
    setState(next, writeOptions) {
      if (shown) record({ scope, params: navigation.paramsOf(next), state: next, accepted: shown.state });
      if (options.state || next.pageSize === state.pageSize) return navigation.go(next, writeOptions);
      const usual = options.initialState?.pageSize ?? table?.settings.pageSize;
      const pageSize = next.pageSize === usual ? undefined : next.pageSize;
      storage.prefer({ pageSize });
      navigation.go(next, writeOptions, { ...stored, preferences: { ...stored.preferences, pageSize } });
    },
    refresh() {
      setRetried(prefetch);
      rows.refresh();
      totals.refresh();
    },
  });
}
