import type { AnyRow, ColumnDescription } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { DataTable, type DataTableProps } from '../index.ts';
import { readPage } from './parts-api.tsx';

type FixedTableProps = Omit<Extract<DataTableProps<AnyRow>, { table: object }>, 'table'> & {
  columns: readonly ColumnDescription[];
  rows: AnyRow[];
  app?: Record<string, unknown>;
  refetch?: () => void;
  onStateChange?: (state: object) => void;
};

/** A table of the given rows, in São Paulo's zone, with no server behind it. */
export function FixedTable({
  columns,
  rows,
  app = {},
  refetch = () => {},
  onStateChange = () => {},
  ...props
}: FixedTableProps): ReactNode {
  const page = readPage(undefined);
  const settings = { ...page.table.settings, sort: [], timeZone: 'America/Sao_Paulo', app };
  const data = { ...page, rows, table: { ...page.table, columns, settings } };
  const query = { data, error: null, isFetching: false, isPlaceholderData: false, refetch };
  return <DataTable {...props} query={query} state={{}} onStateChange={onStateChange} />;
}
