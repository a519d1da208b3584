import { createTables } from '@rowcall/tables';
import type { Counting } from '@rowcall/tables/protocol';
import { QueryClient, useQuery } from '@tanstack/react-query';
import { act, render, renderHook, screen, waitFor } from '@testing-library/react';
import { createTRPCClient, httpBatchLink } from '@trpc/client';
import { initTRPC, TRPCError } from '@trpc/server';
import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import { createTRPCOptionsProxy } from '@trpc/tanstack-react-query';
import type { ReactNode } from 'react';
import { renderToString } from 'react-dom/server';
import superjson from 'superjson';
import { expect, test, vi } from 'vitest';
import { DataTable, type PagingMode, TablePager, TableSummary, useDataTable, useQueryTable } from '../../index.ts';
import { PrefetchTable } from '../../server.ts';
import { connect } from '../../testing/connect.tsx';

/** A real table of five rows, two to a page, behind a batching link. Its totals can be held or failed. */
function createApi(counting: Counting = 'auto') {
  const item = (id: number) => ({ id, name: `item ${id}`, status: 'open' });
  const server: { items: ReturnType<typeof item>[]; gate?: Promise<void>; timesOut?: boolean } = {
    items: [1, 2, 3, 4, 5].map(item),
  };
  const t = initTRPC.create({ transformer: superjson });
  const procedure = t.procedure.use(async ({ path, next }) => {
    if (path.startsWith('tableTotals')) {
      await server.gate;
      if (server.timesOut) throw new TRPCError({ code: 'TIMEOUT' });
    }
    return next();
  });
  const tables = createTables({ procedure });
  const items = tables
    .from(() => server.items)
    .columns((c) => [c.text('name').searchable(), c.enum('status', { open: {} }).filterable()])
    .pageSize(2)
    .count(counting)
    .globalActions((a) => [a.mutation('drop', { run: () => void server.items.pop() })]);
  const router = t.router(tables.mount({ items }));
  const batches: { routers: string; signal?: AbortSignal | null }[] = [];
  const link = httpBatchLink<typeof router>({
    url: 'http://localhost/trpc',
    transformer: superjson,
    fetch(url, init) {
      const req = new Request(url, { ...(init as RequestInit), signal: null });
      batches.push({ routers: new URL(req.url).pathname.replace(/^\/trpc\/|\.items/g, ''), signal: init?.signal });
      return fetchRequestHandler({ endpoint: '/trpc', req, router });
    },
  });
  const queryClient = new QueryClient();
  const client = createTRPCClient<typeof router>({ links: [link] });
  const { withProviders } = connect(router);
  return {
    server,
    batches,
    queryClient,
    client,
    caller: router.createCaller({}),
    trpc: createTRPCOptionsProxy<typeof router>({ client, queryClient }),
    wrapper: ({ children }: { children: ReactNode }) => withProviders(children, queryClient),
    sent: () => batches.map(({ routers }) => routers),
    add: (id: number) => server.items.push(item(id)),
    idle: () => waitFor(() => expect(queryClient.isFetching()).toBe(0)),
    /** Holds the totals back until the function that it gives is called. */
    hold(): () => void {
      const { promise, resolve } = Promise.withResolvers<void>();
      server.gate = promise;
      return resolve;
    },
  };
}

type Api = ReturnType<typeof createApi>;

type Options = { paging?: PagingMode; staleTime?: number };

function useItems(api: Api, options: Options) {
  return useDataTable(api.trpc, 'items', { store: 'memory', ...options });
}

type Model = ReturnType<typeof useItems>;

function Footer({ api, options, onRender }: { api: Api; options: Options; onRender(table: Model): void }): ReactNode {
  const table = useItems(api, options);
  onRender(table);
  return (
    <>
      <TableSummary table={table} />
      <TablePager table={table} />
    </>
  );
}

function Items({ api }: { api: Api }): ReactNode {
  return <DataTable table={useDataTable(api.trpc, 'items')} />;
}

function open(api: Api, options: Options = {}): () => Model {
  const onRender = vi.fn<(table: Model) => void>();
  render(<Footer {...{ api, options, onRender }} />, api);
  return () => onRender.mock.lastCall?.[0] as Model;
}

const reads = (summary: string) => waitFor(() => expect(screen.getByRole('status').textContent).toBe(summary));
const isOff = (name: string): boolean => screen.getByRole('button', { name }).getAttribute('aria-disabled') === 'true';

test.each(['auto', 'exact'] as const)('a table that counts "%s" is paged before its one count', async (counting) => {
  const api = createApi(counting);
  const release = api.hold();
  const table = open(api);
  await reads('1–2');
  expect(table()).toMatchObject({ status: 'ready', matchingCount: null, paging: { count: { exact: false } } });
  expect([isOff('Next page'), isOff('Last page')]).toEqual([false, true]);
  act(() => table().update({ page: 2 }));
  await reads('3–4');
  release();
  await reads('3–4 of 5');
  const count = { value: 5, exact: true };
  expect(table()).toMatchObject({ matchingCount: 5, page: { count }, paging: { count, pageCount: 3 } });
  expect(api.sent()).toEqual(['tables', 'tableTotals', 'tables']);
});

test('paging to the last page and back does not count again, however stale the count', async () => {
  const api = createApi();
  const table = open(api, { staleTime: 0 });
  await reads('1–2 of 5');
  act(() => table().update({ page: 3 }));
  await reads('5–5 of 5');
  act(() => table().update({ page: 2 }));
  await reads('3–4 of 5');
  await api.idle();
  expect(api.sent()).toEqual(['tables', 'tableTotals', 'tables', 'tables']);
});

test('a table that does not count asks for no totals', async () => {
  const api = createApi('none');
  open(api);
  await reads('1–2');
  await api.idle();
  expect(api.sent()).toEqual(['tables']);
});

test('a new search aborts the count before its own rows arrive, and a single page needs none', async () => {
  const api = createApi();
  api.hold();
  const table = open(api);
  await waitFor(() => expect(api.sent()).toEqual(['tables', 'tableTotals']));
  act(() => table().update({ search: '4' }));
  expect([table().status, api.batches[1]?.signal?.aborted]).toEqual(['updating', true]);
  await reads('1–1 of 1');
  await api.idle();
  expect(api.sent()).toEqual(['tables', 'tableTotals', 'tables']);
});

test('the rows of an earlier search keep their count while the next ones load', async () => {
  const table = open(createApi());
  await reads('1–2 of 5');
  act(() => table().update({ search: '4' }));
  expect(table()).toMatchObject({ status: 'updating', matchingCount: null, paging: { count: { value: 5 } } });
});

test('an action brings its rows without the count, and the old count cannot be selected', async () => {
  const api = createApi();
  const table = open(api);
  await reads('1–2 of 5');
  const release = api.hold();
  await act(() => table().mutate('drop', {}));
  await waitFor(() => expect(table()).toMatchObject({ isFetching: false, matchingCount: null }));
  release();
  await reads('1–2 of 4');
  expect([table().matchingCount, api.sent().slice(3)]).toEqual([4, ['tables', 'tableTotals']]);
});

test('a count that could not be renewed is withdrawn, and the rows can still be paged', async () => {
  const api = createApi();
  const table = open(api);
  await reads('1–2 of 5');
  api.server.timesOut = true;
  act(() => table().refresh());
  await reads('1–2');
  expect(screen.getByRole('alert').textContent).toContain('The rows could not be counted.');
  expect([table().matchingCount, isOff('Last page')]).toEqual([null, true]);
  act(() => table().update({ page: 2 }));
  await reads('3–4');
  act(() => table().update({ page: 3 }));
  await reads('5–5 of 5');
  expect(api.sent().filter((routers) => routers === 'tableTotals')).toHaveLength(2);
});

test('a count that a later page disproves is withdrawn and read again', async () => {
  const api = createApi();
  const table = open(api);
  await reads('1–2 of 5');
  for (const id of [6, 7]) api.add(id);
  const release = api.hold();
  act(() => table().update({ page: 3 }));
  await reads('5–6');
  expect(isOff('Next page')).toBe(false);
  release();
  await reads('5–6 of 7');
});

test.each([
  ['simple', '5 rows'],
  ['infinite', '1–4 of 5'],
] as const)('%s paging goes on by cursor, with one count', async (paging, summary) => {
  const api = createApi();
  const table = open(api, { paging });
  await reads('1–2 of 5');
  act(() => (paging === 'simple' ? table().update(table().paging.next ?? {}) : table().loadMore()));
  await reads(summary);
  expect(api.sent()).toEqual(['tables', 'tableTotals', 'tables']);
});

test('a prefetched page is in the HTML without its count, which is all that the browser asks for', async () => {
  const api = createApi('exact');
  const children = await PrefetchTable({
    client: api.caller,
    table: 'items',
    searchParams: {},
    views: false,
    children: <Items api={api} />,
  });
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = renderToString(api.wrapper({ children }));
  expect(container.querySelector('.rc-summary')?.textContent).toBe('1–2');
  render(api.wrapper({ children }), { container, hydrate: true });
  await screen.findByText('1–2 of 5');
  expect(api.sent()).toEqual(['tableTotals']);
});

test('rows never share a batch with totals or options, whichever is asked for first', async () => {
  const api = createApi();
  const table = open(api);
  await reads('1–2 of 5');
  const options = () => api.queryClient.fetchQuery(table().facetsQuery('status') ?? { queryKey: [] });
  await act(() => Promise.all([options(), api.queryClient.invalidateQueries()]));
  expect(api.sent().slice(2)).toEqual(['tables', 'tableFacets,tableTotals']);

  await act(async () => {
    void options();
    // The options are now with the link, which has not yet sent them.
    await Promise.resolve();
    await api.queryClient.refetchQueries(api.trpc.tables.pathFilter());
  });
  expect(api.sent().slice(4)).toEqual(['tableFacets', 'tables']);
});

test("a caller's own query can defer its count, and its options stay out of its batch", async () => {
  const api = createApi();
  const state = { deferCount: true };
  const { result } = renderHook(() => {
    const query = useQuery(api.trpc.tables.items.queryOptions(state));
    const totals = useQuery(api.trpc.tableTotals.items.queryOptions({}, { enabled: query.isSuccess })).data;
    const facets = (request: { filter: string }) => api.client.tableFacets.items.query(request as { filter: 'status' });
    return useQueryTable({ query, state, onStateChange() {}, totals, facets });
  }, api);
  await waitFor(() => expect(result.current.matchingCount).toBe(5));
  expect(result.current.input).toBeUndefined();
  const options = result.current.facetsQuery('status')?.queryFn({ signal: new AbortController().signal });
  act(() => result.current.refresh());
  await act(() => options);
  expect(api.sent()).toEqual(['tables', 'tableTotals', 'tables', 'tableFacets']);
});
