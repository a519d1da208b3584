import type { AnyRow, ColumnDescription, ColumnLayout } from '@rowcall/tables/protocol';
import { screen } from '@testing-library/react';
import { type ReactNode, useMemo, useState } from 'react';
import { DataTable, type DataTableProps, type TableModel, useQueryTable } from '../index.ts';
import { column, readPage } from './parts-api.tsx';

type StagedTableProps = Omit<Extract<DataTableProps<AnyRow>, { table: object }>, 'table'> & {
  columns?: readonly ColumnDescription[];
  rows?: AnyRow[];
  layout?: ColumnLayout;
  onLayout?(layout: ColumnLayout): void;
  /** Takes the place of these fields of the model. */
  stage?(table: TableModel): Partial<TableModel>;
};

export const toolColumns: readonly ColumnDescription[] = [
  column('name', ['text']),
  column('size', ['number']),
  column('maker', ['text']),
  column('note', ['text'], { visibility: 'optional' }),
  column('secret', ['data'], { visibility: 'hidden' }),
];

export function tools(count: number): AnyRow[] {
  return Array.from({ length: count }, (_, key) => ({ _key: key, name: `tool ${key}`, size: key, maker: 'Acme' }));
}

const twoTools = tools(2);

/** A table with no server behind it, whose layout is kept in memory and whose model a test can change. */
export function StagedTable(props: StagedTableProps): ReactNode {
  const { columns = toolColumns, rows = twoTools, layout: initial = {}, onLayout, stage, ...rest } = props;
  const [layout, setLayout] = useState(initial);
  const data = useMemo(() => {
    const page = readPage(undefined);
    const settings = { ...page.table.settings, sort: [], checkboxes: [{ parameter: 'id' }] };
    return { ...page, rows, table: { ...page.table, columns, settings } };
  }, [rows, columns]);
  const query = { data, error: null, isFetching: false, isPlaceholderData: false, refetch() {} };
  const table = useQueryTable<AnyRow, object>({ query, state: {}, onStateChange() {} });
  const change = (next: ColumnLayout): void => {
    setLayout(next);
    onLayout?.(next);
  };
  return <DataTable {...rest} table={{ ...table, layout, setLayout: change, ...stage?.(table) }} />;
}

export function headers(): (string | undefined)[] {
  return screen.getAllByRole('columnheader').flatMap(({ dataset }) => dataset.column ?? []);
}
