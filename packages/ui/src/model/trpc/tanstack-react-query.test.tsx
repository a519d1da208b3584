import { QueryClient, QueryClientProvider, useMutation, useQuery } from '@tanstack/react-query';
import { act, renderHook, waitFor } from '@testing-library/react';
import { createTRPCContext } from '@trpc/tanstack-react-query';
import { describe, expect, test } from 'vitest';
import { useDataTable } from '../../index.ts';
import { createDepotApi } from '../../testing/depot-api.tsx';

type Router = ReturnType<typeof createDepotApi>['router'];

const { TRPCProvider, useTRPC } = createTRPCContext<Router, { keyPrefix: true }>();

describe.each([undefined, 'app'])('useTRPC() with the key prefix %s', (keyPrefix) => {
  /** The hook, beside a plain query and a plain mutation of the same table. */
  async function open() {
    const api = createDepotApi();
    const queryClient = new QueryClient();
    const { result } = renderHook(
      () => {
        const trpc = useTRPC();
        const table = useDataTable(trpc, 'crates');
        const facets = useQuery({ queryKey: [], queryFn: () => ({ options: [] }), ...table.facetsQuery('status') });
        const sealed = useQuery(trpc.tables.crates.queryOptions({ filters: { status: { eq: 'sealed' } } }));
        const rename = useMutation(trpc.tableActions.crates.rename.mutationOptions());
        const counts = Object.fromEntries(facets.data?.options.map(({ value, count }) => [value, count]) ?? []);
        return { trpc, table, counts, sealed: sealed.data?.count?.value, rename };
      },
      {
        wrapper: ({ children }) => (
          <QueryClientProvider client={queryClient}>
            <TRPCProvider trpcClient={api.client} queryClient={queryClient} keyPrefix={keyPrefix as string}>
              {children}
            </TRPCProvider>
          </QueryClientProvider>
        ),
      },
    );
    const shows = (...names: string[]): Promise<void> =>
      waitFor(() => expect(result.current.table.rows.map(({ name }) => name)).toEqual(names));
    await shows('crate 1', 'crate 2');
    return { api, queryClient, result, shows };
  }

  test('reads pages, totals and facets for the current state', async () => {
    const { result, shows } = await open();
    await waitFor(() => expect(result.current.table.paging.count).toEqual({ value: 7, exact: true }));
    act(() => result.current.table.update({ sort: [{ id: 'weight', desc: true }], filters: { weight: { gt: 20 } } }));
    await shows('crate 7', 'crate 6');
    act(() => result.current.table.update({ page: 2 }));
    await shows('crate 5', 'crate 4');
    const totals = { total: 7, filtered: 5, summaries: { weight: { sum: 250 } } };
    await waitFor(() => expect(result.current).toMatchObject({ table: { totals }, counts: { open: 3, sealed: 2 } }));
  });

  test('an action refreshes the rows, the facets and a plain query', async () => {
    const { result } = await open();
    await waitFor(() => expect(result.current).toMatchObject({ counts: { open: 4 }, sealed: 3 }));
    const outcome = await act(() => result.current.table.mutate('seal', { selection: { keys: [1, 3] } }));
    expect(outcome).toMatchObject({ affected: 2, skipped: 0 });
    await waitFor(() => expect(result.current).toMatchObject({ counts: { open: 2, sealed: 5 }, sealed: 5 }));
    expect(result.current.table.rows[0]?.status).toBe('sealed');
    const missing = result.current.table.mutate('rename', { key: 99, input: { name: 'x' } });
    await act(() => expect(missing).rejects.toMatchObject({ data: { code: 'NOT_FOUND' } }));
  });

  test("the app's own invalidation reaches the rows and the totals", async () => {
    const { api, queryClient, result, shows } = await open();
    await waitFor(() => expect(result.current.table.totals?.total).toBe(7));
    await act(() => result.current.rename.mutateAsync({ key: 1, input: { name: 'first' } }));
    await act(() => queryClient.invalidateQueries(result.current.trpc.tables.crates.queryFilter()));
    await shows('first', 'crate 2');
    api.crates.pop();
    await act(() => queryClient.invalidateQueries(result.current.trpc.tableTotals.pathFilter()));
    await waitFor(() => expect(result.current.table.totals?.total).toBe(6));
  });

  test('saves a view on the server, and opens it', async () => {
    const { api, result, shows } = await open();
    act(() => result.current.table.update({ search: '7' }));
    await shows('crate 7');
    await act(async () => result.current.table.views?.create('Last'));
    const { views } = await api.caller.tableViews.crates.get();
    expect(views).toMatchObject([{ name: 'Last', searchParams: expect.stringContaining('q=7') }]);
    act(() => result.current.table.views?.open(null));
    await shows('crate 1', 'crate 2');
    act(() => result.current.table.views?.open(views[0]?.id ?? null));
    await shows('crate 7');
  });
});
