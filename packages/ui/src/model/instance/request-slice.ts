import type {
  AnyFilters,
  FilterDescription,
  FilterValue,
  Sort,
  TableDescription,
  TableState,
} from '@rowcall/tables/protocol';
import { type ColumnFiltersState, functionalUpdate, type SortingState } from '@tanstack/react-table';
import { isEqual } from '../../base/values/is-equal.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import { useStable } from '../../base/values/use-stable.ts';
import { appliedValue, isActive, withValue } from '../conditions/filter-state.ts';
import type { Paging } from '../state/paging.ts';
import type { WriteOptions } from '../state/state-store.ts';
import type { Slice } from './features.ts';

export interface RequestSources {
  description: TableDescription | undefined;
  state: TableState;
  /** With the changes of the current event. */
  latestState(): TableState;
  paging: Paging;
  canGroup?: boolean | undefined;
  update(change: TableState, options?: WriteOptions): void;
}

const MAX_SORT_KEYS = 8;

/** Sorting, grouping, pagination, search and filters. They are the table's state, and the server does the work. */
export function useRequestSlice<Row extends Keyed>(sources: RequestSources): Slice<Row> {
  const { description, state, latestState, paging, canGroup = false, update } = sources;
  const defaultSort = description?.settings.sort;
  const sortingOf = ({ sort }: TableState): SortingState => toSorting(sort?.length ? sort : defaultSort);
  const all = description?.filters ?? [];
  const sorting = useStable(sortingOf(state), isEqual);
  const columnFilters = useStable(toColumnFilters(all, state.filters), isEqual);
  const { page, pageSize, previous, next: following } = paging;
  // A page that was read by cursor has no number. It counts as the second if there are rows before it.
  const pageIndex = page === null ? Number(previous !== null) : page - 1;
  const pagination = useStable({ pageIndex, pageSize }, isEqual);
  const grouping = useStable((canGroup && state.groupBy?.map(({ id }) => id)) || [], isEqual);
  return {
    state: { sorting, grouping, pagination, columnFilters, globalFilter: state.search ?? '' },
    manualSorting: true,
    manualGrouping: true,
    enableGrouping: canGroup,
    groupedColumnMode: false,
    manualPagination: true,
    manualFiltering: true,
    // Until the count arrives, only the next page is known to exist.
    pageCount: (page !== null && paging.mode !== 'infinite' && paging.pageCount) || (following ? -1 : pageIndex + 1),
    rowCount: paging.count?.exact ? paging.count.value : undefined,
    sortDescFirst: false,
    maxMultiSortColCount: description?.settings.limits?.sortKeys ?? MAX_SORT_KEYS,
    // Removing the default sort would bring it straight back, and the click would do nothing.
    enableSortingRemoval: !isEqual(sorting, toSorting(defaultSort)),
    getColumnCanGlobalFilter: ({ id }) => description?.columns.some((one) => one.id === id && one.searchable) ?? false,
    onSortingChange(updater) {
      // A default sort may use a field that a request is not allowed to name.
      const next = functionalUpdate(updater, sortingOf(latestState())).filter(({ id }) =>
        description?.columns.some((column) => column.id === id && column.sortable),
      );
      update({ sort: next.length > 0 ? next : undefined });
    },
    onGroupingChange(updater) {
      const { groupBy: now = [] } = latestState();
      const ids = functionalUpdate(
        updater,
        now.map(({ id }) => id),
      );
      const groupBy = ids.flatMap((id) => {
        const { grouping } = description?.columns.find((column) => column.id === id) ?? {};
        const [bucket] = grouping?.buckets ?? [];
        return grouping ? (now.find((level) => level.id === id) ?? { id, ...(bucket && { bucket }) }) : [];
      });
      if (canGroup) update({ groupBy: groupBy.length > 0 ? groupBy : undefined });
    },
    onPaginationChange(updater) {
      const latest = latestState();
      const now =
        latest === state ? pagination : { pageIndex: (latest.page ?? 1) - 1, pageSize: latest.pageSize ?? pageSize };
      const next = functionalUpdate(updater, now);
      const step = next.pageIndex - now.pageIndex;
      const byCursor = page === null && (step === 1 ? following : step === -1 && previous);
      if (next.pageSize === now.pageSize) return update(byCursor || { page: next.pageIndex + 1 });
      update({ pageSize: next.pageSize, page: next.pageIndex + 1 });
    },
    onGlobalFilterChange: (updater) =>
      update({ search: String(functionalUpdate(updater, latestState().search ?? '') ?? '') || undefined }),
    onColumnFiltersChange(updater) {
      const { filters } = latestState();
      update({ filters: withColumnFilters(all, filters, functionalUpdate(updater, toColumnFilters(all, filters))) });
    },
  };
}

function toSorting(sort: readonly Sort[] = []): SortingState {
  return sort.map(({ id, desc = false }) => ({ id, desc }));
}

/** A column's first filter goes by the column's id, and any other by its own name. */
function idOf(filter: FilterDescription, all: readonly FilterDescription[]): string {
  return filter.column && all.find(({ column }) => column === filter.column) === filter ? filter.column : filter.name;
}

function toColumnFilters(all: readonly FilterDescription[], filters: AnyFilters | undefined): ColumnFiltersState {
  return all
    .filter((one) => isActive(one, filters))
    .map((one) => ({ id: idOf(one, all), value: appliedValue(one, filters) }));
}

/** Groups of `and`, `or` and `not` are no column filters, and stay. */
function withColumnFilters(
  all: readonly FilterDescription[],
  filters: AnyFilters | undefined,
  given: ColumnFiltersState,
): AnyFilters | undefined {
  const unknown = given.find(({ id }) => !all.some((one) => idOf(one, all) === id));
  if (unknown)
    throw new Error(
      `"${unknown.id}" has no filter. Add .filterable() to its column, and wait until the table is described.`,
    );
  return all.reduce((changed, filter) => {
    const value = toOperators(filter, given.find(({ id }) => id === idOf(filter, all))?.value);
    return isEqual(value, appliedValue(filter, filters)) ? changed : withValue(changed, filter, value);
  }, filters);
}

/** Takes operators, or the plain values of TanStack Table's own filters: a text, a list, or `[min, max]`. */
function toOperators({ operators }: FilterDescription, value: unknown): FilterValue {
  const isSet = (one: unknown): boolean => one !== undefined && one !== null && one !== '';
  const operand = (): object => {
    if (!Array.isArray(value)) {
      if (typeof value === 'object' && !(value instanceof Date)) return value ?? {};
      if (operators.includes('contains')) return { contains: value };
      return operators.includes('eq') ? { eq: value } : { in: isSet(value) ? [value] : undefined };
    }
    return operators.includes('gte') ? { gte: value[0], lte: value[1] } : { in: value.length > 0 ? value : undefined };
  };
  return Object.fromEntries(Object.entries(operand()).filter(([, one]) => isSet(one)));
}
