import { expectTypeOf } from 'vitest';
import { DataTable, TableGrid, useDataTable } from '../index.ts';
import { createPartsApi, type Part } from '../testing/parts-api.tsx';

const { trpc } = createPartsApi();

export function useTypedOverrides(): void {
  const table = useDataTable(trpc, 'parts');
  <DataTable
    table={table}
    cellRenderers={{
      madeAt: ({ value, row }) => {
        expectTypeOf(value).toEqualTypeOf<Date>();
        expectTypeOf(row).toEqualTypeOf<Part>();
        return null;
      },
    }}
    renderCell={({ name, value }) => (name === 'madeAt' ? value.toISOString() : value.toUpperCase())}
    renderHeader={({ column }) => {
      expectTypeOf(column.name).toEqualTypeOf<'name' | 'madeAt'>();
      return null;
    }}
    renderRow={({ row }) => row.madeAt.getTime()}
    rowClassName={(row) => row.name}
    onRowClick={(row) => expectTypeOf(row).toEqualTypeOf<Part>()}
  />;

  // @ts-expect-error: there is no such column.
  <DataTable table={table} cellRenderers={{ price: () => null }} />;
  // @ts-expect-error: the key is not a column.
  <TableGrid table={table} cellRenderers={{ _key: () => null }} />;
  // @ts-expect-error: there is no such column.
  <DataTable table={table} headerRenderers={{ name: () => null, price: () => null }} />;
}

export function useOwnQuery(): void {
  const own = { query: trpc.tables.parts.useQuery(), state: {}, onStateChange: () => {} };
  <DataTable {...own} cellRenderers={{ madeAt: ({ value }) => value.toISOString() }} />;
  // @ts-expect-error: a name is a string.
  <DataTable {...own} cellRenderers={{ name: ({ value }) => value.toISOString() }} />;
}
