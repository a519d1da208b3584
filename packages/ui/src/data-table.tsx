'use client';

import type { ReactNode } from 'react';
import type { ActionOverrides } from './actions/action-types.ts';
import { TableActions } from './actions/table-actions.tsx';
import type { PartRenderer } from './overrides/override-types.ts';
import { Overridable } from './overrides/render.tsx';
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

interface LayoutProps<Row extends Keyed, Inputs>
  extends RootProps,
    ActionOverrides<Row, Inputs>,
    GridProps<Row>,
    SearchProps,
    PageSizeProps {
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

/** A whole table: search, actions, sortable headers, rows, summary, page size and pager. Needs `@rowcall/ui/styles.css`. */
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
  const { table, searchDelay, pageSizes, renderToolbar, renderPagination } = props;
  return (
    <TableRoot<Row, Inputs> {...props}>
      <div className="rc-toolbar">
        <Overridable table={table} renderer={renderToolbar}>
          <TableSearch table={table} searchDelay={searchDelay} />
          <TableActions table={table} />
        </Overridable>
      </div>
      <TableNotice table={table} />
      {props.selectable !== false && <TableSelectionBar table={table} />}
      <TableGrid {...props} />
      <div className="rc-footer">
        <Overridable table={table} renderer={renderPagination}>
          <TableSummary table={table} />
          <TablePageSize table={table} pageSizes={pageSizes} />
          <TablePager table={table} />
        </Overridable>
      </div>
    </TableRoot>
  );
}
