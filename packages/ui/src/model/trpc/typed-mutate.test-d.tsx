import type { ActionOutcome, RowKey, Selection } from '@rowcall/tables/protocol';
import type { TRPCOptionsProxy } from '@trpc/tanstack-react-query';
import { expectTypeOf } from 'vitest';
import { DataTable, type TableModel, TablePager, TableRoot, useDataTable, useSelection } from '../../index.ts';
import { createDepotApi } from '../../testing/depot-api.tsx';

const { trpc, router } = createDepotApi();

export function useMutations(): void {
  const table = useDataTable(trpc, 'crates');
  expectTypeOf(table.mutate('tally', {})).resolves.toEqualTypeOf<ActionOutcome<number>>();
  expectTypeOf(table.mutate('rename', { key: 1, input: { name: 'a' } })).resolves.toEqualTypeOf<
    ActionOutcome<string>
  >();
  table.mutate('seal', { selection: useSelection(table).request });
  table.mutate('seal', { selection: { matching: { filters: { status: { eq: 'open' } } }, expectedCount: 4 } });
  useDataTable(trpc, 'stock', { input: { depot: 'east' } }).mutate('weigh', { key: 1 });

  // @ts-expect-error: there is no such mutation.
  table.mutate('talyl', {});
  // @ts-expect-error: a dialog is no mutation.
  table.mutate('help', {});
  // @ts-expect-error: a name is text.
  table.mutate('rename', { key: 1, input: { name: 1 } });
  // @ts-expect-error: the input is missing.
  table.mutate('rename', { key: 1 });
  // @ts-expect-error: the key is missing.
  table.mutate('rename', { input: { name: 'a' } });
  // @ts-expect-error: a key is a number.
  table.mutate('rename', { key: '1', input: { name: 'a' } });
  // @ts-expect-error: a batch action takes a selection.
  table.mutate('seal', { key: 1 });
  // @ts-expect-error: a key is a number.
  table.mutate('seal', { selection: { keys: ['1'] } });
  // @ts-expect-error: a global action takes no key.
  table.mutate('tally', { key: 1 });
  // @ts-expect-error: this table has no mutations.
  useDataTable(trpc, 'plain').mutate('tally', {});
}

export function useRunTimeValues(name: string, key: RowKey, selection: Selection, input: unknown): void {
  const table = useDataTable(trpc, 'crates');
  expectTypeOf(table.mutate(name, { key, input })).resolves.toEqualTypeOf<ActionOutcome>();
  table.mutate('rename', { key, input });
  table.mutate('seal', { selection });
  expectTypeOf(table).toExtend<TableModel<(typeof table.rows)[number], typeof table.state>>();
  <TablePager table={table} />;
}

export function useDialogsAndForms(byName: Record<string, () => null>): void {
  const table = useDataTable(trpc, 'crates');
  const plain = useDataTable(trpc, 'plain');
  <DataTable table={table} dialogs={{ help: () => null, history: () => null, details: ({ row }) => row?.name }} />;
  <DataTable table={table} dialogs={byName} forms={{ rename: ({ submit }) => void submit({ name: 'a' }) }} />;
  <DataTable table={plain} dialogs={byName} forms={{}} />;
  // @ts-expect-error: there is no such dialog.
  <DataTable table={table} dialogs={{ help: () => null, detials: () => null }} />;
  // @ts-expect-error: a mutation is no dialog.
  <TableRoot table={table} dialogs={{ rename: () => null }}>
    …
  </TableRoot>;
  // @ts-expect-error: a dialog is no mutation.
  <DataTable table={table} forms={{ help: () => null }} />;
  // @ts-expect-error: this table has no dialogs.
  <DataTable table={plain} dialogs={{ help: () => null }} />;
  // @ts-expect-error: this table has no mutations.
  <DataTable table={plain} forms={{ rename: () => null }} />;
}

export function useOptionsProxy(proxy: TRPCOptionsProxy<typeof router>): void {
  const table = useDataTable(proxy, 'crates');
  expectTypeOf(table.mutate('tally', {})).resolves.toEqualTypeOf<ActionOutcome<number>>();
  <DataTable table={table} dialogs={{ details: () => null }} />;
  // @ts-expect-error: a name is text.
  table.mutate('rename', { key: 1, input: { name: 1 } });
  // @ts-expect-error: there is no such dialog.
  <DataTable table={table} dialogs={{ detials: () => null }} />;
}
