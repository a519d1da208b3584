'use client';

import type { ReactNode } from 'react';
import { type GridProps, TableGrid } from './parts/table-grid.tsx';
import { TableNotice } from './parts/table-notice.tsx';
import { type PageSizeProps, TablePageSize } from './parts/table-page-size.tsx';
import { TablePager } from './parts/table-pager.tsx';
import { type RootProps, TableRoot } from './parts/table-root.tsx';
import { type SearchProps, TableSearch } from './parts/table-search.tsx';
import { TableSummary } from './parts/table-summary.tsx';
import type { PartProps } from './table/table-model.ts';
import { type QueryTableOptions, useQueryTable } from './table/use-query-table.ts';
import type { Keyed } from './trpc/inference.ts';

type LayoutProps = RootProps & GridProps & SearchProps & PageSizeProps;

/** Either the `table` of `useDataTable`, or a `query` of the caller's own with its `state` and `onStateChange`. */
export type DataTableProps<Row extends Keyed, State extends object = object> = LayoutProps &
  (PartProps<Row> | QueryTableOptions<Row, State>);

/** A whole table: search, sortable headers, rows, summary, page size and pager. Needs `@rowcall/ui/styles.css`. */
export function DataTable<Row extends Keyed, State extends object>(props: DataTableProps<Row, State>): ReactNode {
  return 'table' in props ? <Layout {...props} /> : <QueryLayout {...props} />;
}

function QueryLayout<Row extends Keyed>(props: LayoutProps & QueryTableOptions<Row, object>): ReactNode {
  return <Layout {...props} table={useQueryTable(props)} />;
}

function Layout<Row extends Keyed>(props: LayoutProps & PartProps<Row>): ReactNode {
  const { table, label, searchDelay, pageSizes, ...root } = props;
  return (
    <TableRoot {...root} table={table}>
      <div className="rc-toolbar">
        <TableSearch table={table} searchDelay={searchDelay} />
      </div>
      <TableNotice table={table} />
      <TableGrid table={table} label={label} />
      <div className="rc-footer">
        <TableSummary table={table} />
        <TablePageSize table={table} pageSizes={pageSizes} />
        <TablePager table={table} />
      </div>
    </TableRoot>
  );
}
