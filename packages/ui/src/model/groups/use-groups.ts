import type { TableDescription, TableState } from '@rowcall/tables/protocol';
import { useQueries, useQueryClient } from '@tanstack/react-query';
import { useLayoutEffect, useMemo, useState } from 'react';
import { type OnDemand, onDemand, useOnDemand } from '../../base/overlays/on-demand.ts';
import { toJson } from '../../base/values/to-json.ts';
import { matchingOf } from '../conditions/matching-of.ts';
import type { Freshness } from '../data/use-rows.ts';
import { type Prefetch, useSeed } from '../prefetch/prefetch-boundary.tsx';
import type { TableApi } from '../trpc/use-table-api.ts';
import type { Grouped } from './group-types.ts';
import type { Reading } from './read-groups.ts';

export const readerCode: OnDemand<typeof import('./read-groups.ts')> = onDemand(() => import('./read-groups.ts'));

interface Sources {
  api: TableApi;
  table: TableDescription | undefined;
  /** The last state that the server has accepted. */
  accepted: TableState | undefined;
  /** Whether a grouping is asked for, which may not have been accepted yet. */
  isWanted: boolean;
  isInfinite: boolean;
  /** How many rows match `accepted`. */
  whole: number | undefined;
  freshness: Freshness;
  prefetch: Prefetch | undefined;
}

interface Groups {
  /** `undefined` while plain rows are on show, or nothing. */
  grouped: Grouped | undefined;
  /** Whether what is on show answers `accepted`. */
  isCurrent: boolean;
  /** The table opened with groups, and they have not arrived. */
  isBlank: boolean;
  error: { message: string } | null;
  isFetching: boolean;
  refresh(): void;
}

/** Reads the top level and the open groups. What was on show stays until the top level of the next state is there. */
export function useGroups({ api, table, accepted, isWanted, freshness, prefetch, ...given }: Sources): Groups {
  'use no memo';
  const { scope } = api;
  const queryClient = useQueryClient();
  const seed = prefetch?.groups;
  useSeed(prefetch, seed ? api.groups(seed.input).queryKey : [], seed?.answer);
  const { module: reader, ...code } = useOnDemand(readerCode, isWanted);
  const [last, setLast] = useState<{ scope: string; state: TableState }>();
  const [turned, setTurned] = useState({ list: '', pages: {} });

  const requests: Reading['requests'] = new Map();
  const base = reader && table && { ...given, api, queryClient, table, requests };
  const idle = { pages: {}, kept: new Map(), goTo() {} };
  const top = accepted?.groupBy && base && reader.readTop({ ...base, ...idle }, accepted);
  const isCurrent = !accepted?.groupBy || top?.data !== undefined;
  const state = isCurrent ? accepted : last?.scope === scope ? last.state : undefined;
  if (state && state !== last?.state) setLast({ scope, state });

  const list = toJson([scope, { ...state, openGroups: undefined }]);
  const pages = turned.list === list ? turned.pages : {};
  if (turned.list !== list && Object.keys(turned.pages).length > 0) setTurned({ list, pages });
  const members = toJson([scope, matchingOf(state), state?.groupBy]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a group of other members starts without the old ones.
  const kept = useMemo(() => new Map<string, unknown>(), [members]);
  useLayoutEffect(() => {
    const left = reader?.recallPages(list);
    if (left) setTurned({ list, pages: left });
  }, [reader, list]);
  const goTo = (id: string, page: number): void => {
    const next = { ...pages, [id]: page };
    setTurned({ list, pages: next });
    reader?.keepPages(list, next);
  };
  const whole = isCurrent ? given.whole : undefined;
  const grouped = state?.groupBy && base && reader.readGroups({ ...base, whole, pages, kept, goTo }, state);

  // The answers are read from the cache, because those of one level decide what is asked of the next.
  const queries = useQueries({
    queries: [...requests.values()].map((request) => ({
      ...request,
      ...freshness,
      notifyOnChangeProps: 'all' as const,
    })),
  });
  return {
    grouped,
    isCurrent,
    isBlank: !isCurrent && !state,
    error: code.error ?? top?.error ?? (isCurrent ? grouped?.top.error : null) ?? null,
    isFetching: queries.some(({ isFetching }) => isFetching),
    refresh() {
      code.retry();
      for (const query of queries) void query.refetch();
    },
  };
}
