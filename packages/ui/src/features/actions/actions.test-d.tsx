import { expectTypeOf } from 'vitest';
import { DataTable, TableRoot, useDataTable, useSelection } from '../../index.ts';
import { createActionsApi } from '../../testing/actions-api.tsx';
import type { Part } from '../../testing/parts-api.tsx';

const { trpc } = createActionsApi({});

export function useTypedActions(): void {
  const table = useDataTable(trpc, 'parts');
  expectTypeOf(useSelection(table).rows).toEqualTypeOf<readonly Part[]>();
  <DataTable
    table={table}
    actions={(row) => row.name}
    dialogs={{ details: ({ row }) => row?.madeAt.toISOString() }}
    forms={{
      archive: ({ submit, row }) => {
        expectTypeOf(submit).parameter(0).toEqualTypeOf<{ reason: string }>();
        expectTypeOf(row).toEqualTypeOf<Part | undefined>();
        return null;
      },
    }}
  />;
  // @ts-expect-error: there is no such mutation.
  <DataTable table={table} forms={{ archiv: () => null }} />;
  // @ts-expect-error: a reason is text.
  <TableRoot table={table} forms={{ archive: ({ submit }) => void submit({ reason: 1 }) }}>
    …
  </TableRoot>;
}
