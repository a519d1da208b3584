import { expectTypeOf } from 'vitest';
import { DataTable, useDataTable } from '../index.ts';
import { PrefetchTable } from '../server.ts';
import { createPartsApi, type Part } from '../testing/parts-api.tsx';

const { trpc, client, caller } = createPartsApi();

export function useInferredTable(): void {
  const table = useDataTable(trpc, 'parts');
  expectTypeOf(table.rows).toEqualTypeOf<readonly Part[]>();
  table.update({ sort: [{ id: 'madeAt' }], filters: { name: { eq: 'bolt' } } });
  <DataTable table={table} />;

  // @ts-expect-error: there is no such table.
  useDataTable(trpc, 'prats');
  // @ts-expect-error: there is no such sort key.
  table.update({ sort: [{ id: 'price' }] });
  // @ts-expect-error: the filter has no such operator.
  useDataTable(trpc, 'parts', { initialState: { filters: { name: { gt: 'a' } } } });
}

export function useExtraInput(): void {
  useDataTable(trpc, 'stock', { input: { shop: 'north' } });
  // @ts-expect-error: the procedure requires a shop.
  useDataTable(trpc, 'stock');
  // @ts-expect-error: a shop is a string.
  useDataTable(trpc, 'stock', { input: { shop: 1 } });
  // @ts-expect-error: this procedure takes nothing extra.
  useDataTable(trpc, 'parts', { input: { shop: 'north' } });
}

export function prefetching(): void {
  const rest = { searchParams: {}, children: null };
  <PrefetchTable {...rest} client={client} table="parts" initialState={{ sort: [{ id: 'name' }] }} />;
  <PrefetchTable {...rest} client={caller} table="stock" input={{ shop: 'north' }} />;
  // @ts-expect-error: the procedure requires a shop.
  <PrefetchTable {...rest} client={caller} table="stock" />;
  // @ts-expect-error: there is no such table.
  <PrefetchTable {...rest} client={client} table="prats" />;
}
