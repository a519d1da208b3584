import type { ColumnLayout, TableInput } from '@rowcall/tables/protocol';
import {
  type ActionDialogProps,
  type ActionFormProps,
  type ClassNames,
  DataTable,
  type DataTableOptions,
  type DataTableProps,
  type DetailProps,
  drawnColumns,
  type FilterLayout,
  HeaderFilter,
  type HeaderProps,
  type PagingMode,
  type QueryTableOptions,
  type RowProps,
  type Selected,
  TableActions,
  TableColumns,
  TableExport,
  TableFilterChips,
  TableFilters,
  TableFooter,
  TableGrid,
  type TableModel,
  TableNotice,
  TablePager,
  TablePageSize,
  TableRoot,
  TableSearch,
  TableSelectionBar,
  TableSummary,
  TableToolbar,
  TableViews,
  useDataTable,
  useQueryTable,
  useSelection,
} from '@rowcall/ui';
import type { TRPCClient } from '@trpc/client';
import type { inferRouterInputs, inferRouterOutputs } from '@trpc/server';
import { useState } from 'react';
import type { AppRouter } from '../server/router.ts';
import { events } from './registry.tsx';
import { trpc, useTRPC } from './trpc.tsx';

export type Invoice = inferRouterOutputs<AppRouter>['tables']['invoices']['rows'][number];
export type InvoiceInput = Extract<inferRouterInputs<AppRouter>['tables']['invoices'], object>;

const classNames: ClassNames = {
  root: 'my-root',
  toolbar: 'my-toolbar',
  search: 'my-search',
  grid: 'my-grid',
  table: 'my-table',
  head: 'my-head',
  headerCell: 'my-headerCell',
  row: 'my-row',
  cell: 'my-cell',
  detail: 'my-detail',
  totals: 'my-totals',
  selection: 'my-selection',
  footer: 'my-footer',
  pager: 'my-pager',
};

const Detail = ({ row, rowIndex }: DetailProps<Invoice>) => <p>{`Detail ${rowIndex} of ${row.title}`}</p>;

const Row = ({ row, columnCount, children }: RowProps<Invoice>) => (
  <>
    {children}
    {row.urgent && (
      <tr>
        <td colSpan={columnCount}>Hurry</td>
      </tr>
    )}
  </>
);

const TotalHeader = ({ column, index, sortState, onSort }: HeaderProps<'total'>) => (
  <button
    type="button"
    onClick={() => onSort(column.id, { add: false })}
  >{`${column.name} ${index} ${sortState.active ? sortState.direction : 'unsorted'}`}</button>
);

const Preview = ({ action, row, close }: ActionDialogProps<Invoice>) => (
  <button type="button" onClick={close}>{`Close ${row?.title}, ${action.props?.pages} pages`}</button>
);

const Archive = ({ selection, submit, errors, pending }: ActionFormProps<Invoice, { reason: string }>) => (
  <button type="button" disabled={pending} onClick={() => submit({ reason: errors.reason ? 'Long enough' : 'x' })}>
    {errors.reason ? 'Give a longer reason' : `Archive these ${selection?.count}`}
  </button>
);

/** Gives `DataTable` every prop that it takes beside a model. */
export function Invoices({
  options = {},
  filterLayout = 'both',
}: {
  options?: DataTableOptions<InvoiceInput>;
  filterLayout?: FilterLayout;
}) {
  const table = useDataTable(trpc, 'invoices', options);
  return (
    <DataTable
      table={table}
      label="Invoices"
      filterLayout={filterLayout}
      search
      searchDelay={0}
      pageSizeSelector
      pageSizes={[2, 7]}
      columnMenu
      resizable
      selectable
      hiddenColumns={['note']}
      maxHeight="70vh"
      responsive
      striped
      bordered
      compact
      hover
      theme="dark"
      className="invoices"
      classNames={classNames}
      exportUrl="/files"
      nullText="(none)"
      emptyText="No invoices."
      locale="en-GB"
      messages={{ showDetails: 'Unfold' }}
      iconResolver={() => null}
      cellRenderers={{ _customer_name: ({ value, row }) => <b>{`${value.toUpperCase()} #${row.id}`}</b> }}
      renderCell={({ name, value, displays, defaultRender }) =>
        name === 'status' && value === 'draft' ? `Draft, ${displays.length} displays` : defaultRender()
      }
      headerRenderers={{ total: TotalHeader }}
      renderHeader={({ column, defaultRender }) => <div data-head={column.name}>{defaultRender()}</div>}
      renderRow={Row}
      renderDetail={Detail}
      renderEmpty={({ table, defaultRender }) => (
        <>
          {defaultRender()}
          <p>{`Nothing has ${table.state.search}`}</p>
        </>
      )}
      renderToolbar={({ defaultRender }) => (
        <>
          {defaultRender()}
          <p>Above</p>
        </>
      )}
      renderPagination={({ table, defaultRender }) => (
        <>
          {defaultRender()}
          <p>{`Below ${table.rows.length}`}</p>
        </>
      )}
      rowClassName={(row, index) => row.urgent && `urgent-${index}`}
      onRowClick={(row, event) => events.push(`${event.type} ${row.id}`)}
      actions={(row) => <a href={`/history/${row.id}`}>History</a>}
      dialogs={{ preview: Preview }}
      forms={{ archive: Archive }}
    />
  );
}

export function Displays() {
  return (
    <DataTable
      table={useDataTable(trpc, 'displays', { store: 'memory' })}
      search={false}
      pageSizeSelector={false}
      columnMenu={false}
      exportUrl={false}
      filterLayout="none"
    />
  );
}

function Basket({ table }: { table: Pick<TableModel<Invoice>, 'selection'> }) {
  const selected: Selected<Invoice> = useSelection(table, 0);
  return <p>{`Basket: ${selected.rows.map(({ title }) => title)}`}</p>;
}

/** The parts, arranged by the app. */
export function Parts({ paging }: { paging: PagingMode }) {
  const table = useDataTable(useTRPC(), 'invoices', { paging, prefix: 'parts' });
  const choice = { visibleColumns: ['title', 'status', 'total'], hiddenColumns: ['total'] } as const;
  return (
    <TableRoot table={table} hover={false} dialogs={{ preview: Preview }} forms={{ archive: Archive }}>
      <TableToolbar>
        <TableSearch table={table} searchDelay={0} />
        <TableFilters table={table} layout="toolbar" {...choice} />
        <TableViews table={table} />
        <TableColumns table={table} {...choice} />
        <TableExport table={table} exportUrl="/files" {...choice} />
        <TableActions table={table} />
      </TableToolbar>
      <aside>
        <HeaderFilter table={table} column={{ id: 'status' }} layout="header" />
      </aside>
      <TableFilterChips table={table} />
      <TableNotice table={table} />
      <TableGrid table={table} maxHeight={480} {...choice} />
      <TableSelectionBar table={table} />
      <TableFooter>
        <TableSummary table={table} />
        <TablePageSize table={table} pageSizes={[2]} />
        <TablePager table={table} label="Parts" />
      </TableFooter>
      <Basket table={table} />
      <p>{`Drawn: ${drawnColumns(table, choice).map(({ name }) => name)}`}</p>
    </TableRoot>
  );
}

/** The app makes the query, and holds the state and the layout. */
export function useOwnQuery(client: TRPCClient<AppRouter>) {
  const [state, onStateChange] = useState<InvoiceInput>({ pageSize: 2 });
  const [layout, onLayoutChange] = useState<ColumnLayout>({});
  const options: QueryTableOptions<Invoice, InvoiceInput> = {
    query: trpc.tables.invoices.useQuery(state),
    totals: trpc.tableTotals.invoices.useQuery(state).data,
    state,
    onStateChange,
    layout,
    onLayoutChange,
    paging: 'pages',
    facets: ({ search, optionSearch }, signal) =>
      client.tableFacets.invoices.query({ filter: 'status', search, optionSearch }, { signal }),
    mutate: (_action, { key }) => client.tableActions.invoices.pay.mutate({ key: Number(key) }),
    onPrefetch: (next: Pick<TableInput, 'page'>) => events.push(`prefetch ${next.page}`),
  };
  return useQueryTable(options);
}

export function OwnInfiniteQuery() {
  const [state, onStateChange] = useState<InvoiceInput>({ pageSize: 3 });
  const query = trpc.tables.invoices.useInfiniteQuery(state, { getNextPageParam: (page) => page.nextCursor });
  const props: DataTableProps<Invoice, InvoiceInput> = { query, state, onStateChange, visibleColumns: ['title'] };
  return <DataTable {...props} />;
}

export function Bins({ state }: { state: { pageSize?: number } }) {
  const { rows, storageProblem } = useDataTable(trpc, 'bins', {
    input: { depot: 'east' },
    state,
    onStateChange: () => {},
  });
  if (storageProblem)
    return (
      <button
        type="button"
        onClick={storageProblem.retry}
      >{`${storageProblem.during}: ${storageProblem.error.message}`}</button>
    );
  return <p>{rows.map(({ item }) => item)}</p>;
}
