'use client';

import type { ReactNode } from 'react';
import type { Keyed } from '../base/values/row-id.ts';
import type { ActionOverrides } from '../features/actions/action-types.ts';
import { TableActions } from '../features/actions/table-actions.tsx';
import { TableColumns } from '../features/columns/table-columns.tsx';
import { type ExportProps, TableExport } from '../features/export/table-export.tsx';
import { TableFilterChips } from '../features/filters/table-filter-chips.tsx';
import { TableFilters } from '../features/filters/table-filters.tsx';
import { TableGroupBy } from '../features/groups/table-group-by.tsx';
import { type PageSizeProps, TablePageSize } from '../features/paging/table-page-size.tsx';
import { TablePager } from '../features/paging/table-pager.tsx';
import { TableSummary } from '../features/paging/table-summary.tsx';
import { TableNotice } from '../features/search/table-notice.tsx';
import { type SearchProps, TableSearch } from '../features/search/table-search.tsx';
import { TableSelectionBar } from '../features/selection/table-selection-bar.tsx';
import { TableViews } from '../features/views/table-views.tsx';
import type { TypedPartProps } from '../model/table-model.ts';
import { type QueryTableOptions, useQueryTable } from '../model/use-query-table.ts';
import type { PartRenderer } from './grid/overridable.tsx';
import { Overridable } from './grid/overridable.tsx';
import { type GridProps, TableGrid } from './grid/table-grid.tsx';
import { TableFooter, TableToolbar } from './table-bars.tsx';
import { type RootProps, TableRoot } from './table-root.tsx';

interface LayoutProps<Row extends Keyed, Inputs, Dialogs extends string = string, Values = unknown>
  extends RootProps,
    ActionOverrides<Row, Inputs, Dialogs>,
    GridProps<Row, Values>,
    SearchProps,
    ExportProps,
    PageSizeProps {
  /** `false` hides the search box. Default: `true`. */
  search?: boolean;
  /** `false` hides the choice of page size. Default: `true`. */
  pageSizeSelector?: boolean;
  /** `false` hides the "Columns" menu and those of the headers, and lets no header be dragged. Default: `true`. */
  columnMenu?: boolean;
  /** Draws what is in the bar above the rows. */
  renderToolbar?: PartRenderer<Row>;
  /** Draws what is in the bar below the rows: the summary, the page size and the pager. */
  renderPagination?: PartRenderer<Row>;
}

/** Either the `table` of `useDataTable`, or a `query` of the caller's own with its `state` and `onStateChange`. */
export type DataTableProps<
  Row extends Keyed,
  State extends object = object,
  Inputs = Record<string, unknown>,
  Dialogs extends string = string,
  Values = unknown,
> = NoInfer<LayoutProps<Row, Inputs, Dialogs, Values>> &
  ((TypedPartProps<Row, Inputs, Dialogs> & { table: { readonly '~values'?: Values } }) | QueryTableOptions<Row, State>);

/**
 * A whole table: search, filters, views, columns, actions, rows, summaries and pager. Needs `@rowcall/ui/styles.css`.
 *
 * @example
 * <DataTable table={useDataTable(trpc, 'servers')} />
 */
export function DataTable<
  Row extends Keyed,
  State extends object,
  Inputs = Record<string, unknown>,
  Dialogs extends string = string,
  Values = unknown,
>(given: DataTableProps<Row, State, Inputs, Dialogs, Values>): ReactNode {
  // The names of the dialogs were checked against this table; from here on any will do.
  const props = given as DataTableProps<Row, State, Inputs>;
  return 'table' in props ? <Layout<Row, Inputs> {...props} /> : <QueryLayout<Row, Inputs> {...props} />;
}

function QueryLayout<Row extends Keyed, Inputs>(
  props: LayoutProps<Row, Inputs> & QueryTableOptions<Row, object>,
): ReactNode {
  // A query of the caller's own tells no inputs.
  const table = useQueryTable(props) as TypedPartProps<Row, Inputs>['table'];
  return <Layout<Row, Inputs> {...props} table={table} />;
}

function Layout<Row extends Keyed, Inputs>(props: LayoutProps<Row, Inputs> & TypedPartProps<Row, Inputs>): ReactNode {
  const { table, searchDelay, pageSizes, visibleColumns, hiddenColumns, renderToolbar, renderPagination } = props;
  const { filterLayout = 'toolbar', search = true, pageSizeSelector = true, columnMenu = true } = props;
  const choice = { visibleColumns, hiddenColumns };
  return (
    <TableRoot<Row, Inputs> {...props}>
      <TableToolbar>
        <Overridable table={table} renderer={renderToolbar}>
          {search && <TableSearch table={table} searchDelay={searchDelay} />}
          <div className="rc-tools">
            <TableGroupBy table={table} />
            <TableViews table={table} />
            {columnMenu && <TableColumns table={table} {...choice} />}
            <TableExport table={table} exportUrl={props.exportUrl} {...choice} />
            <TableActions table={table} />
          </div>
          <TableFilters table={table} layout={filterLayout} {...choice} />
        </Overridable>
        <TableFilterChips table={table} layout={filterLayout} />
      </TableToolbar>
      <TableNotice table={table} />
      <TableGrid {...props} />
      <TableFooter>
        <Overridable table={table} renderer={renderPagination}>
          <TableSummary table={table} />
          {pageSizeSelector && table.paging.mode !== 'infinite' && (
            <TablePageSize table={table} pageSizes={pageSizes} />
          )}
          <TablePager table={table} label={props.label} />
        </Overridable>
      </TableFooter>
      {/* It floats above the footer. Coming after it, it leaves the pager as few Tabs away as ever. */}
      {props.selectable !== false && <TableSelectionBar table={table} />}
    </TableRoot>
  );
}
