import type { AnyRow, GroupKey, TableDescription, TableGroups, TablePage, TableState } from '@rowcall/tables/protocol';
import { hashKey, type QueryClient } from '@tanstack/react-query';
import { isBarred } from '../../base/failures/is-barred.ts';
import { rowId } from '../../base/values/row-id.ts';
import { toJson } from '../../base/values/to-json.ts';
import { matchingOf } from '../conditions/matching-of.ts';
import { OFFLINE } from '../data/use-rows.ts';
import { groupsInput } from '../trpc/groups-input.ts';
import type { Request, TableApi } from '../trpc/use-table-api.ts';
import { completeChange } from './complete-change.ts';
import type { GroupContents, Grouped, ShownGroup } from './group-types.ts';

export { keepPages, recallPages } from './kept-pages.ts';

export interface Reading {
  api: TableApi;
  queryClient: QueryClient;
  table: TableDescription;
  isInfinite: boolean;
  /** How many rows match, if that is known. */
  whole: number | undefined;
  /** The page of each open group, by its id. Under `''`, how many pages an infinite table has. */
  pages: Readonly<Record<string, number>>;
  goTo(id: string, page: number): void;
  /** Gains the requests whose answers were looked for, by the hash of their key. */
  requests: Map<string, Request<unknown>>;
  /** The last answer inside each open group, which stays on show while another page or order loads. */
  kept: Map<string, unknown>;
}

type Keys = NonNullable<TableState['openGroups']>[number];

interface Answer<Data> extends Pick<GroupContents, 'isLoading' | 'error' | 'retry'> {
  data: Data | undefined;
}

/** Each open group lengthens the URL, which servers limit. Past this many, the earliest close. */
const MOST_OPEN = 100;

const idOf = (keys: Keys): string => `group:${toJson(keys)}`;

function lookFor<Data>({ queryClient, requests, kept }: Reading, request: Request<Data>, id?: string): Answer<Data> {
  const { queryKey } = request;
  requests.set(hashKey(queryKey), request);
  const query = queryClient.getQueryState<Data>(queryKey);
  const error = query?.error ?? (query?.fetchStatus === 'paused' && !query.data ? OFFLINE : null);
  if (id && query?.data) kept.set(id, query.data);
  return {
    // A group is either of subgroups or of rows, for as long as `kept` lasts.
    data: id ? (isBarred(error) ? undefined : (kept.get(id) as Data | undefined)) : query?.data,
    isLoading: !query?.data && !error,
    error,
    retry: () => void queryClient.refetchQueries({ queryKey, exact: true }),
  };
}

/** The first page that `state` needs of its top level. */
export function readTop(reading: Reading, state: TableState, page = state.page ?? 1): Answer<TableGroups> {
  return lookFor(reading, reading.api.groups(groupsInput(state, reading.table, [], page)));
}

/** The groups of `state`, and what is inside the open ones, as far as the query cache has them. */
export function readGroups(reading: Reading, state: TableState): Grouped {
  const { api, table, pages } = reading;
  const { groupBy = [], openGroups = [], sort } = state;
  const pageSize = state.pageSize ?? table.settings.pageSize;
  const expanded = Object.fromEntries(openGroups.map((keys) => [idOf(keys), true]));
  const keysById = new Map(openGroups.map((keys) => [idOf(keys), keys]));
  const places = new Map<string, readonly string[]>();
  const allRows: AnyRow[] = [];
  const seen = new Set<string>();

  // A group or a row that moved between two requests is kept where it was first seen.
  const groupsOf = (answer: TableGroups, whole: number | undefined, above?: ShownGroup): ShownGroup[] =>
    answer.groups.flatMap((given, index) => {
      const outer = above?.within ?? [];
      const within = [...outer, { ...groupBy[outer.length], key: given.key } as GroupKey];
      const keys = within.map(({ key }) => key);
      const id = idOf(keys);
      if (seen.has(id)) return [];
      seen.add(id);
      keysById.set(id, keys);
      const group: ShownGroup = {
        ...given,
        id,
        within,
        path: [...(above?.path ?? []), id],
        share: whole ? Math.min(1, given.count / whole) : undefined,
        position: (answer.page - 1) * pageSize + index + 1,
        contents: undefined,
      };
      if (expanded[id]) group.contents = contentsOf(group);
      return group;
    });

  const contentsOf = (group: ShownGroup): GroupContents => {
    const page = pages[group.id] ?? 1;
    const empty = { groups: [], rows: [], page, pageSize, total: 0, goTo: reading.goTo.bind(null, group.id) };
    if (group.within.length < groupBy.length) {
      const { data, ...status } = lookFor(reading, api.groups(groupsInput(state, table, group.within, page)), group.id);
      const found = data && { groups: groupsOf(data, group.count, group), page: data.page, total: data.total };
      return { ...empty, ...status, ...found };
    }
    const within = [...(state.within ?? []), ...group.within];
    const request = api.rows({ ...matchingOf(state), within, ...(sort && { sort }), page, pageSize, deferCount: true });
    const { data, ...status } = lookFor<TablePage>(reading, request, group.id);
    const rows = (data?.rows ?? []).filter((row) => !places.has(rowId(row)) && places.set(rowId(row), group.path));
    allRows.push(...rows);
    const total = data?.count?.exact ? data.count.value : group.count;
    return { ...empty, ...status, rows, page: data?.page ?? page, total };
  };

  const answers = reading.isInfinite
    ? Array.from({ length: pages[''] ?? 1 }, (_, index) => readTop(reading, state, index + 1))
    : [readTop(reading, state)];
  const missing = answers.findIndex(({ data }) => !data);
  const loaded = answers.slice(0, missing < 0 ? undefined : missing).flatMap(({ data }) => data ?? []);
  const total = loaded.at(-1)?.total ?? 0;
  const counts = loaded.flatMap(({ groups }) => groups.map(({ count }) => count));
  const whole = counts.length === total ? counts.reduce((sum, count) => sum + count, 0) : reading.whole;
  const failed = answers.find(({ error }) => error);
  return {
    state,
    top: {
      groups: loaded.flatMap((answer) => groupsOf(answer, whole)),
      rows: allRows,
      page: loaded.at(-1)?.page ?? 1,
      pageSize,
      total,
      isLoading: answers.some(({ isLoading }) => isLoading),
      error: failed?.error ?? null,
      goTo: (page) => reading.goTo('', page),
      retry: () => failed?.retry(),
    },
    places,
    expanded,
    openGroupsOf(next) {
      const open = Object.keys(next)
        .filter((id) => next[id])
        .map((id) => keysById.get(id))
        .filter((keys) => keys !== undefined)
        // What was open inside a group closes with it.
        .filter((keys) => keys.every((_, depth) => next[idOf(keys.slice(0, depth + 1))]));
      return open.length > 0 ? open.slice(-MOST_OPEN) : undefined;
    },
    complete: (change, before) => completeChange(change, before, table),
  };
}
