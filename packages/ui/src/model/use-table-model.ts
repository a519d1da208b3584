import type { FacetsInput, TableState } from '@rowcall/tables/protocol';
import { hasEqualEntries, isEqual } from '../base/values/is-equal.ts';
import type { Keyed } from '../base/values/row-id.ts';
import { useLatest } from '../base/values/use-latest.ts';
import { useStable } from '../base/values/use-stable.ts';
import { withValue } from './conditions/filter-state.ts';
import { matchingOf } from './conditions/matching-of.ts';
import { useTableInstance } from './instance/use-table-instance.ts';
import { useSelectionStore } from './selection/use-selection.ts';
import type { EntryMemory } from './state/entry-memory.ts';
import { contradicts, describePaging, type PagingMode } from './state/paging.ts';
import type { WriteOptions } from './state/state-store.ts';
import type { FacetsQuery, TableModel } from './table-model.ts';

type PassedOn =
  | '~grouped'
  | '~edits'
  | 'canGroup'
  | 'input'
  | 'page'
  | 'state'
  | 'error'
  | 'totals'
  | 'totalsError'
  | 'isFetching'
  | 'refresh'
  | 'requestCount'
  | 'mutate'
  | 'layout'
  | 'setLayout'
  | 'views'
  | 'refused'
  | 'scope'
  | 'storageProblem';

interface Sources<Row extends Keyed> extends Pick<TableModel<Row>, PassedOn> {
  mode: PagingMode;
  /** Whether `page` answers `state`, rather than an earlier one. */
  isCurrent: boolean;
  /** The rows of `page` are not to be shown, because groups are awaited in their place. */
  isBlank?: boolean;
  /** Whether the count is from before an action, so that a selection must not rely on it. */
  isRecounting?: boolean;
  setState(state: TableState, options?: WriteOptions): void;
  /** The further pages of an infinite table. */
  more: { exists: boolean; load(): void } | undefined;
  memory?: EntryMemory;
  prefetch?(state: TableState): void;
  facetsQuery?(request: FacetsInput): FacetsQuery;
}

const NONE: readonly never[] = [];

/** Builds the model from a page and a state, wherever each of them is kept. */
export function useTableModel<Row extends Keyed>(sources: Sources<Row>): TableModel<Row> {
  const {
    mode,
    isCurrent,
    isBlank,
    isRecounting,
    setState,
    more: moreRows,
    prefetch,
    facetsQuery,
    memory,
    ...passedOn
  } = sources;
  const { page, state, error, totals, totalsError, isFetching, refresh, scope } = passedOn;
  const grouped = sources['~grouped'];
  const top = grouped?.top;
  const openRows = useStable(top?.rows ?? NONE, hasEqualEntries);
  const rows = top || isBlank ? openRows : (page?.rows ?? NONE);
  const description = page?.table;
  const filtered = page && totals && !totalsError && !contradicts(page, totals.filtered) ? totals.filtered : undefined;
  // A table that does not count keeps its pager, whatever else its totals were read for.
  // Once another page has failed, the pager speaks of the rows that are there.
  const pending = isCurrent || (error && page) ? undefined : state;
  const rowPaging = describePaging(page, pending, page?.count ? filtered : undefined, mode);
  const topPage = page &&
    top && {
      ...page,
      rows: [...top.groups],
      page: mode === 'infinite' ? 1 : top.page,
      pageSize: top.pageSize,
      count: { value: top.total, exact: true },
      nextCursor: null,
    };
  const paging = topPage || isBlank ? describePaging(topPage, pending, undefined, mode) : rowPaging;
  const more =
    top && moreRows ? { exists: top.page * top.pageSize < top.total, load: () => top.goTo(top.page + 1) } : moreRows;
  const latest = useLatest(state);
  const changed = (change: TableState): TableState => {
    const before = latest.get();
    const whole = grouped && before.groupBy ? grouped.complete(change, before) : change;
    const fields = Object.entries({ ...before, page: undefined, cursor: undefined, ...whole });
    return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
  };
  const update = (change: TableState, options?: WriteOptions): void => {
    const next = changed(change);
    const isRepeated = isEqual(next, latest.get());
    // Changes that are made together are one gesture, and so one history entry.
    const writeOptions = latest.isAhead() ? ({ history: 'replace' } as const) : options;
    if (!isRepeated) latest.set(next);
    setState(next, writeOptions);
    if (isRepeated && error) refresh();
  };
  const matching = matchingOf(state);
  const selection = useSelectionStore<Row>(
    memory && !page ? undefined : matching,
    [scope, state.groupBy],
    { outgoing: isCurrent ? NONE : rows, places: isCurrent ? grouped?.places : undefined },
    memory,
  );
  const headless = useTableInstance({
    ...passedOn,
    rows,
    description,
    paging,
    selection,
    isCurrent,
    update,
    memory,
    latestState: latest.get,
  });
  const exactCount = rowPaging.count?.exact ? rowPaging.count.value : filtered;
  return {
    ...passedOn,
    ...(topPage && { page: { ...topPage, rows: [...rows] } }),
    rows,
    groups: top?.groups,
    description,
    update,
    paging,
    get instance() {
      return headless.forApp();
    },
    '~headless': { instance: headless.instance, layout: sources.layout, setLayout: sources.setLayout },
    isOutdated: page !== undefined && !isCurrent,
    selection,
    status: error ? 'error' : !page || isBlank ? 'loading' : isCurrent ? 'ready' : 'updating',
    ignored: (isCurrent && page?.ignored) || NONE,
    matchingCount: isCurrent && !isRecounting ? (exactCount ?? null) : null,
    hasMore: more ? more.exists : paging.next !== null,
    loadMore() {
      // After a failure only `refresh` asks again, or a list at its end would do so without pause.
      if (more?.exists && isCurrent && !(top ? top.isLoading : isFetching) && !error) more.load();
    },
    prefetchNext() {
      if (isCurrent && paging.next) prefetch?.(changed(paging.next));
    },
    histogramQuery(filter) {
      const own = description?.filters.find(({ name, histogram }) => name === filter && histogram);
      // Without the filter's own value in the key, setting a range asks for nothing new.
      const others = own && matchingOf({ ...state, filters: withValue(state.filters, own, {}) });
      return others && facetsQuery?.({ ...others, filter, histogram: true });
    },
    facetsQuery: (filter, optionSearch, instead) =>
      description?.filters.some(({ name, faceted }) => name === filter && faceted)
        ? facetsQuery?.({
            ...(instead ? matchingOf({ timeZone: state.timeZone, ...instead }) : matching),
            filter,
            ...(optionSearch && { optionSearch }),
          })
        : undefined,
  };
}
