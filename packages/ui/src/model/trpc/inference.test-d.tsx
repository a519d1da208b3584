import type { TRPCOptionsProxy } from '@trpc/tanstack-react-query';
import { expectTypeOf } from 'vitest';
import { DataTable, useDataTable } from '../../index.ts';
import { PrefetchTable } from '../../server.ts';
import { createPartsApi, type Part } from '../../testing/parts-api.tsx';

import { createStoredApi } from '../../testing/stored-api.tsx';

const { trpc, client, caller, router } = createPartsApi();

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

export function useOptionsProxy(proxy: TRPCOptionsProxy<typeof router>): void {
  expectTypeOf(useDataTable(proxy, 'parts').rows).toEqualTypeOf<readonly Part[]>();
  expectTypeOf(useDataTable(proxy, 'parts').state).toEqualTypeOf(useDataTable(trpc, 'parts').state);
  useDataTable(proxy, 'stock', { input: { shop: 'north' } });
  // @ts-expect-error: the procedure requires a shop.
  useDataTable(proxy, 'stock');
  // @ts-expect-error: this is a method of the proxy, and no table.
  useDataTable(proxy, 'pathKey');
}

const stored = createStoredApi();

export function useActionInputs(proxy: TRPCOptionsProxy<typeof stored.router>): void {
  type Inputs = { remove: { reason: string } | undefined } | undefined;
  expectTypeOf(useDataTable(proxy, 'items')['~inputs']).toEqualTypeOf<Inputs>();
  expectTypeOf(useDataTable(stored.trpc, 'items')['~inputs']).toEqualTypeOf<Inputs>();
}

export function useStores(): void {
  useDataTable(trpc, 'parts', {
    state: { sort: [{ id: 'name' }] },
    onStateChange: (state) => expectTypeOf(state.sort?.[0]?.id).toEqualTypeOf<'name' | 'madeAt' | undefined>(),
  });
  // @ts-expect-error: a state that nobody can change.
  useDataTable(trpc, 'parts', { state: {} });
  // @ts-expect-error: the state is in one place only.
  useDataTable(trpc, 'parts', { store: 'memory', state: {}, onStateChange() {} });
  // @ts-expect-error: there is no such mode.
  useDataTable(trpc, 'parts', { paging: 'endless' });
}
