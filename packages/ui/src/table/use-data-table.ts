'use client';

import { encodeTableState, type TableState } from '@rowcall/tables/protocol';
import { hashKey } from '@tanstack/react-query';
import { useMemo, useState } from 'react';
import { usePrefetch } from '../prefetch/prefetch-boundary.tsx';
import { isEqual } from '../provider/is-equal.ts';
import { readState } from '../state/read-state.ts';
import type { UrlOptions } from '../state/requested-params.ts';
import { useUrlStore } from '../state/use-url-store.ts';
import type {
  ActionInputsOf,
  InputOf,
  InputOption,
  RowOf,
  StateOf,
  TableName,
  TablesReactClient,
  VanillaOf,
} from '../trpc/inference.ts';
import { usePageQuery, useTotalsQuery } from '../trpc/queries.ts';
import { useMutate } from '../trpc/use-mutate.ts';
import { matchingOf } from './matching-of.ts';
import type { TableModel } from './table-model.ts';
import { useLastDefined } from './use-last-defined.ts';
import { useTableModel } from './use-table-model.ts';

interface Options<State> extends UrlOptions<State> {
  /** Milliseconds for which an answer is shown again without a new request. Default: 30,000. */
  staleTime?: number;
}

/** The options of `useDataTable`, for a table whose procedure takes `Input`. */
export type DataTableOptions<Input> = Options<StateOf<Input>> & InputOption<Input>;

type OptionsArgument<Input> =
  InputOption<Input> extends { input: object }
    ? [options: DataTableOptions<Input>]
    : [options?: DataTableOptions<Input>];

/** Why a prefetch failed stays on the server. */
const PREFETCH_FAILED = { message: '' };

/**
 * Reads the table `name` with the state that the URL holds. Each change is one history entry and one request; the old
 * rows stay until the new ones arrive, and a request that is no longer wanted is aborted.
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
  const options = (given ?? {}) as Options<TableState> & { input?: object };
  const { input, staleTime = 30_000 } = options;
  const prefetch = usePrefetch(name, options.prefix);
  const { params, ready, write } = useUrlStore(options, prefetch);
  const query = usePageQuery(trpc, name, { ...input, searchParams: params }, { enabled: ready, staleTime });

  const { data } = query;
  // Rows of another table, or read with another `input` such as another organisation, never stand in for these.
  const scope = hashKey([name, input]);
  const answer = useMemo(
    () => data && { scope, page: data, state: readState(params, data.table, data.ignored) },
    [scope, data, params],
  );
  const last = useLastDefined(answer);
  const shown = last?.scope === scope ? last : undefined;
  const state = useMemo(
    () => answer?.state ?? (shown ? readState(params, shown.page.table) : {}),
    [answer, shown, params],
  );

  const needsTotals = shown?.page.count?.exact === false;
  const matching = matchingOf(shown?.state);
  const [counted, setCounted] = useState<unknown>();
  const wantsCount = shown?.page.count === null && isEqual(counted, [scope, matching]);
  const totals = useTotalsQuery(
    trpc,
    name,
    { ...input, ...matching },
    { enabled: ready && (needsTotals || wantsCount), staleTime },
  );

  const mutate = useMutate(trpc, name, input);
  const prefetchFailed = prefetch?.page === null && prefetch.input.searchParams === params && !shown;
  return useTableModel({
    page: shown?.page,
    isCurrent: answer !== undefined,
    // Totals are left out while hydrating, because the server drew the page without them.
    filtered: ready && needsTotals ? totals.data?.filtered : undefined,
    error: query.error ?? (prefetchFailed ? PREFETCH_FAILED : null),
    totalsError: ready && needsTotals ? totals.error : null,
    isFetching: query.isFetching,
    mutate,
    scope,
    uncounted:
      shown?.page.count === null
        ? { filtered: wantsCount ? totals.data?.filtered : undefined, request: () => setCounted([scope, matching]) }
        : undefined,
    state,
    setState(next, writeOptions) {
      const table = shown?.page.table;
      write(encodeTableState(next, table), table ?? { filters: [] }, writeOptions);
    },
    refresh() {
      void query.refetch();
      if (needsTotals || wantsCount) void totals.refetch();
    },
  });
}
