'use client';

import type { ReactNode } from 'react';
import type { ActionOverrides } from './actions/action-types.ts';
import { TableActions } from './actions/table-actions.tsx';
import { TableColumns } from './columns/table-columns.tsx';
import { type ExportProps, TableExport } from './export/table-export.tsx';
import { TableFilterChips } from './filters/table-filter-chips.tsx';
import { TableFilters } from './filters/table-filters.tsx';
import type { PartRenderer } from './overrides/override-types.ts';
import { Overridable } from './overrides/render.tsx';
import { TableFooter, TableToolbar } from './parts/table-bars.tsx';
import { type GridProps, TableGrid } from './parts/table-grid.tsx';
import { TableNotice } from './parts/table-notice.tsx';
import { type PageSizeProps, TablePageSize } from './parts/table-page-size.tsx';
import { TablePager } from './parts/table-pager.tsx';
import { type RootProps, TableRoot } from './parts/table-root.tsx';
import { type SearchProps, TableSearch } from './parts/table-search.tsx';
import { TableSummary } from './parts/table-summary.tsx';
import { TableSelectionBar } from './selection/table-selection-bar.tsx';
import type { TypedPartProps } from './table/table-model.ts';
import { type QueryTableOptions, useQueryTable } from './table/use-query-table.ts';
import type { Keyed } from './trpc/inference.ts';
import { TableViews } from './views/table-views.tsx';

interface LayoutProps<Row extends Keyed, Inputs>
  extends RootProps,
    ActionOverrides<Row, Inputs>,
    GridProps<Row>,
    SearchProps,
    ExportProps,
    PageSizeProps {
  /** `false` hides the search box. Default: `true`. */
  search?: boolean;
  /** `false` hides the choice of page size. Default: `true`. */
  pageSizeSelector?: boolean;
  /** `false` hides the "Columns" menu. Default: `true`. */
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
> = NoInfer<LayoutProps<Row, Inputs>> & (TypedPartProps<Row, Inputs> | QueryTableOptions<Row, State>);

/** A whole table: search, filters, views, columns, actions, rows, summaries and pager. Needs `@rowcall/ui/styles.css`. */
export function DataTable<Row extends Keyed, State extends object, Inputs = Record<string, unknown>>(
  props: DataTableProps<Row, State, Inputs>,
): ReactNode {
  return 'table' in props ? <Layout<Row, Inputs> {...props} /> : <QueryLayout<Row, Inputs> {...props} />;
}

function QueryLayout<Row extends Keyed, Inputs>(
  props: LayoutProps<Row, Inputs> & QueryTableOptions<Row, object>,
): ReactNode {
  const { '~inputs': _, ...table } = useQueryTable(props);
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
          <TableFilters table={table} layout={filterLayout} {...choice} />
          <div className="rc-tools">
            <TableViews table={table} />
            {columnMenu && <TableColumns table={table} {...choice} />}
            <TableExport table={table} exportUrl={props.exportUrl} {...choice} />
            <TableActions table={table} />
          </div>
        </Overridable>
      </TableToolbar>
      <TableFilterChips table={table} />
      <TableNotice table={table} />
      <TableGrid {...props} />
      {props.selectable !== false && <TableSelectionBar table={table} />}
      <TableFooter>
        <Overridable table={table} renderer={renderPagination}>
          <TableSummary table={table} />
          {pageSizeSelector && table.paging.mode !== 'infinite' && (
            <TablePageSize table={table} pageSizes={pageSizes} />
          )}
          <TablePager table={table} label={props.label} />
        </Overridable>
      </TableFooter>
    </TableRoot>
  );
}
