import type { ColumnDescription, ColumnLayout, Sort, TableDescription, TableState } from '@rowcall/tables/protocol';
import {
  type ColumnDef,
  columnVisibilityFeature,
  functionalUpdate,
  type ReactTable,
  rowPaginationFeature,
  rowSortingFeature,
  type SortingState,
  useTable,
} from '@tanstack/react-table';
import { useMemo } from 'react';
import type { Keyed } from '../../base/values/row-id.ts';
import { rowId } from '../../base/values/row-id.ts';
import { arrangeColumns } from '../columns/arrange-columns.ts';
import type { Paging } from '../state/paging.ts';

interface Features {
  columnVisibilityFeature: typeof columnVisibilityFeature;
  rowPaginationFeature: typeof rowPaginationFeature;
  rowSortingFeature: typeof rowSortingFeature;
}

export type TableInstance<Row extends Keyed> = ReactTable<Features, Row>;

const features: Features = { columnVisibilityFeature, rowPaginationFeature, rowSortingFeature };

const MAX_SORT_KEYS = 8;

interface Options<Row> {
  rows: readonly Row[];
  description: TableDescription | undefined;
  state: TableState;
  paging: Paging;
  layout?: ColumnLayout;
  update(change: TableState): void;
}

/** TanStack Table in manual mode: it reads the state from the store, and its changes go back there. */
export function useTableInstance<Row extends Keyed>(options: Options<Row>): TableInstance<Row> {
  const { rows, description, state, paging, layout, update } = options;
  const described = description?.columns;
  const { columns, columnVisibility } = useMemo(() => {
    const drawable = arrangeColumns({ description: described && { columns: described }, layout: layout ?? {} });
    return {
      columns: drawable.map(({ column }) => toColumnDef<Row>(column)),
      columnVisibility: Object.fromEntries(drawable.map(({ column, visible }) => [column.id, visible])),
    };
  }, [described, layout]);

  const defaultSort = description?.settings.sort;
  const sort = state.sort?.length ? state.sort : defaultSort;
  const sorting = useMemo(() => toSorting(sort), [sort]);
  const { page, pageSize } = paging;
  const pagination = useMemo(() => ({ pageIndex: (page ?? 1) - 1, pageSize }), [page, pageSize]);

  return useTable({
    features,
    columns,
    data: rows,
    getRowId: rowId,
    state: { sorting, pagination, columnVisibility },
    manualSorting: true,
    manualPagination: true,
    pageCount: paging.pageCount ?? -1,
    sortDescFirst: false,
    maxMultiSortColCount: description?.settings.limits?.sortKeys ?? MAX_SORT_KEYS,
    // Removing the default sort would bring it straight back, and the click would do nothing.
    enableSortingRemoval: JSON.stringify(sorting) !== JSON.stringify(toSorting(defaultSort)),
    onSortingChange: (updater) => {
      // A default sort may use a field that a request is not allowed to name.
      const next = functionalUpdate(updater, sorting).filter(({ id }) =>
        described?.some((column) => column.id === id && column.sortable),
      );
      update({ sort: next.length > 0 ? next : undefined });
    },
    onPaginationChange: (updater) => {
      const next = functionalUpdate(updater, pagination);
      update(next.pageSize === pageSize ? { page: next.pageIndex + 1 } : { pageSize: next.pageSize });
    },
  });
}

function toSorting(sort: readonly Sort[] = []): SortingState {
  return sort.map(({ id, desc = false }) => ({ id, desc }));
}

function toColumnDef<Row extends Keyed>(column: ColumnDescription): ColumnDef<Features, Row> {
  return {
    id: column.id,
    header: column.label,
    accessorFn: (row) => Reflect.get(row, column.name),
    enableSorting: column.sortable,
  };
}
