import type { TablePage } from '@rowcall/tables/protocol';
import { dehydrate, HydrationBoundary, QueryClient, useQuery } from '@tanstack/react-query';
import { act, render, renderHook, waitFor } from '@testing-library/react';
import { createHydrationHelpers } from '@trpc/react-query/rsc';
import type { inferRouterInputs } from '@trpc/server';
import { createTRPCOptionsProxy, type TRPCOptionsProxy } from '@trpc/tanstack-react-query';
import type { ReactNode } from 'react';
import { renderToReadableStream, renderToString } from 'react-dom/server';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { type DataTableOptions, useDataTable } from '../../index.ts';
import { PrefetchTable } from '../../server.ts';
import { createDepotApi } from '../../testing/depot-api.tsx';

type Api = ReturnType<typeof createDepotApi>;
type Input = Extract<inferRouterInputs<Api['router']>['tables']['crates'], object>;

const TYPED: Input = {
  sort: [{ id: 'weight', desc: true }],
  filters: { weight: { gte: 20 } },
  search: 'crate',
  page: 2,
};
const TYPED_URL = 'page=2&sort=-weight&q=crate&weight.gte=20';
const STATES = [
  ['no argument', undefined, '1,2 of 7'],
  ['{}', {}, '1,2 of 7'],
  ['a typed state', TYPED, '5,4 of 6'],
  ['a state that spells out its defaults', { page: 1, search: '', sort: [{ id: 'name', desc: false }] }, '1,2 of 7'],
] as [string, Input | undefined, string][];

const report = console.error;

// The server's streaming renderer and the browser's share this process, which React remarks on for each provider.
beforeEach(() => {
  const expected = /^(Detected multiple renderers|A query that was dehydrated as pending)/;
  const spy = vi.spyOn(console, 'error').mockImplementation((...parts) => {
    if (!expected.test(String(parts[0]))) report(...parts);
  });
  return () => spy.mockRestore();
});

/** As tRPC's guide to server components sets it up. */
function newCache(): QueryClient {
  return new QueryClient({
    defaultOptions: { queries: { staleTime: 30_000 }, dehydrate: { shouldDehydrateQuery: () => true } },
  });
}

function summary(page: TablePage<{ _key: number }> | undefined): string {
  if (!page) return 'nothing';
  return `${page.rows.map((row) => row._key)} of ${page.count?.exact ? page.count.value : 'more'}`;
}

function Plain({ api, input }: { api: Api; input?: Input }): ReactNode {
  const { data, error } = api.trpc.tables.crates.useQuery(input, { retry: false });
  return <p>{error?.data?.code ?? summary(data)}</p>;
}

function WithOptions({ proxy, input }: { proxy: TRPCOptionsProxy<Api['router']>; input?: Input }): ReactNode {
  return <p>{summary(useQuery(proxy.tables.crates.queryOptions(input)).data)}</p>;
}

function Watched({ api, drawn }: { api: Api; drawn: string[] }): ReactNode {
  drawn.push(summary(api.trpc.tables.crates.useQuery().data));
  return null;
}

function Stock({ api, depot }: { api: Api; depot: string }): ReactNode {
  return useDataTable(api.trpc, 'stock', { input: { depot } }).rows.length;
}

function Hook({ api, options }: { api: Api; options?: DataTableOptions<Input> }): ReactNode {
  return <p>{summary(useDataTable(api.trpc, 'crates', options).page)}</p>;
}

/** Draws the page on the server, then hydrates it with another cache and waits until that has nothing to fetch. */
async function visit(api: Api, page: ReactNode, onStarted?: () => void): Promise<{ html: string; shown: string }> {
  const streaming = renderToReadableStream(api.withProviders(page, newCache()));
  if (onStarted) setTimeout(onStarted);
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = await new Response(await streaming).text();
  const html = container.textContent;
  const cache = newCache();
  const onRecoverableError = vi.fn();
  await act(async () => render(api.withProviders(page, cache), { container, hydrate: true, onRecoverableError }));
  await waitFor(() => expect([cache.isFetching(), container.textContent === 'nothing']).toEqual([0, false]));
  expect(onRecoverableError).not.toHaveBeenCalled();
  return { html, shown: container.textContent };
}

function prefetched(api: Api, props: object, children: ReactNode): Promise<ReactNode> {
  // Each test gives either `state` or `searchParams`.
  return PrefetchTable({ client: api.client, table: 'crates', children, ...(props as { state: Input }) });
}

describe('PrefetchTable', () => {
  test.each(STATES)('fills both kinds of plain query and the hook, for %s', async (_, input, rows) => {
    const api = createDepotApi();
    const proxy = createTRPCOptionsProxy<Api['router']>({ client: api.client, queryClient: newCache() });
    const state = input ?? {};
    const children = (
      <>
        <Plain api={api} input={input} />
        <WithOptions proxy={proxy} input={input} />
        <Hook api={api} options={{ state, onStateChange() {} }} />
      </>
    );
    const page = await prefetched(api, { state }, children);
    expect(await visit(api, page)).toEqual({ html: rows.repeat(3), shown: rows.repeat(3) });
    expect(api.pageCalls()).toBe(1);
  });

  test.each([
    ["the URL's state", { searchParams: TYPED_URL, deferCount: false }, TYPED, '5,4 of 6'],
    ['an empty URL', { searchParams: {}, deferCount: false }, undefined, '1,2 of 7'],
    ['initialState', { searchParams: {}, initialState: TYPED, deferCount: false }, TYPED, '5,4 of 6'],
    ['a page that shows its count', { searchParams: 'page=4' }, { page: 4 }, '7 of 7'],
    ['a query that defers its count', { searchParams: {} }, { deferCount: true }, '1,2 of more'],
  ])('fills a plain query for %s', async (_, props, input, rows) => {
    const api = createDepotApi();
    const page = await prefetched(api, props, <Plain api={api} input={input} />);
    expect([await visit(api, page), api.pageCalls()]).toEqual([{ html: rows, shown: rows }, 1]);
  });

  test.each([
    ['a count that was deferred', { searchParams: {} }, {}, '1,2 of 7'],
    ['another state', { state: TYPED }, undefined, '1,2 of 7'],
    ["a stale URL's lenient answer", { searchParams: 'sort=gone', deferCount: false }, {}, '1,2 of 7'],
    ['an answer to a bad sort', { state: { sort: [{ id: 'gone' }] } }, { sort: [{ id: 'gone' }] }, 'BAD_REQUEST'],
    ['an answer to what a URL cannot say', { state: { pageSize: 0 } }, { pageSize: 0 }, 'BAD_REQUEST'],
  ])('does not give a plain query %s', async (_, props, input, shown) => {
    const api = createDepotApi();
    const page = await prefetched(api, props, <Plain api={api} input={input as Input} />);
    expect(await visit(api, page)).toEqual({ html: 'nothing', shown });
  });

  test('still draws the hook for a state that a plain query would be refused, or could not hash', async () => {
    const api = createDepotApi();
    for (const state of [{ sort: [{ id: 'gone' }] }, { filters: { weight: { gte: 10n } } }] as object[] as Input[]) {
      const page = await prefetched(api, { state }, <Hook api={api} options={{ state, onStateChange() {} }} />);
      expect(renderToString(api.withProviders(page))).toBe('<p>1,2 of 7</p>');
    }
  });

  test('fills the keys of its own `input` and `keyPrefix` only', async () => {
    const api = createDepotApi();
    const queryClient = newCache();
    const options = { client: api.client, queryClient, keyPrefix: 'app' };
    const { stock } = createTRPCOptionsProxy<Api['router'], { keyPrefix: true }>(options).tables;
    const props = { table: 'stock', state: {}, input: { depot: 'east' }, keyPrefix: 'app', views: false };
    render(api.withProviders(await prefetched(api, props, null), queryClient));
    expect(queryClient.getQueryData(stock.queryKey({ depot: 'east' }))?.rows).toHaveLength(7);
    expect(queryClient.getQueryData(stock.queryKey({ depot: 'west' }))).toBeUndefined();
    expect(queryClient.getQueryData(stock.queryKey())).toBeUndefined();
  });

  test("never draws one user's rows for the next, and leaves none behind", async () => {
    const api = createDepotApi();
    const cache = newCache();
    const drawn: string[] = [];
    const pageOf = async (user: string): Promise<ReactNode> =>
      api.withProviders(await prefetched(api, { state: {}, user }, <Watched api={api} drawn={drawn} />), cache);
    const view = render(await pageOf('ann'));
    api.crates.splice(0, 2);
    const next = await pageOf('bob');
    drawn.length = 0;
    view.rerender(next);
    expect(new Set(drawn)).toEqual(new Set(['3,4 of 5']));
    view.unmount();
    await waitFor(() => expect(cache.getQueryCache().getAll()).toEqual([]));
  });
});

describe.each(['@trpc/react-query', '@trpc/tanstack-react-query'])('the prefetch of %s', (integration) => {
  function prefetch(api: Api, input: Input | undefined): { done: Promise<void>; around(page: ReactNode): ReactNode } {
    const queryClient = newCache();
    if (integration === '@trpc/react-query') {
      const { trpc, HydrateClient } = createHydrationHelpers<Api['router']>(api.caller, () => queryClient);
      return { done: trpc.tables.crates.prefetch(input), around: (children) => HydrateClient({ children }) };
    }
    const trpc = createTRPCOptionsProxy({ router: api.router, ctx: {}, queryClient });
    return {
      done: queryClient.prefetchQuery(trpc.tables.crates.queryOptions(input)),
      around: (children) => <HydrationBoundary state={dehydrate(queryClient)}>{children}</HydrationBoundary>,
    };
  }
  const held = (state: Input): DataTableOptions<Input> => ({ state, onStateChange() {} });

  describe.each(['awaited', 'pending'])('%s', (timing) => {
    test.each<[string, Input | undefined, DataTableOptions<Input>, string, string]>([
      ...STATES.map(([name, input, rows]): [string, Input | undefined, DataTableOptions<Input>, string, string] => [
        name,
        input,
        held(input ?? {}),
        '',
        rows,
      ]),
      ['an empty URL', undefined, {}, '', '1,2 of 7'],
      ["the URL's state", TYPED, { searchParams: TYPED_URL }, TYPED_URL, '5,4 of 6'],
      ["the URL's text", { searchParams: TYPED_URL }, { searchParams: TYPED_URL }, TYPED_URL, '5,4 of 6'],
      ['initialState', TYPED, { initialState: TYPED }, '', '5,4 of 6'],
      ['a user', {}, { user: 'ann' }, '', '1,2 of 7'],
      ['an infinite table', {}, { paging: 'infinite' }, '', '1,2 of 7'],
    ])('fills the hook for %s', async (_, input, options, url, rows) => {
      history.replaceState(null, '', `/?${url}`);
      const api = createDepotApi();
      const gate = Promise.withResolvers<void>();
      if (timing === 'pending') api.server.gate = gate.promise;
      const { done, around } = prefetch(api, input);
      if (timing === 'awaited') await done;
      const seen = await visit(api, around(<Hook api={api} options={options} />), gate.resolve);
      expect([seen, api.pageCalls()]).toEqual([{ html: rows, shown: rows }, 1]);
    });
  });

  test('is waited for after a navigation, while it is pending', async () => {
    const api = createDepotApi();
    const gate = Promise.withResolvers<void>();
    api.server.gate = gate.promise;
    const view = render(api.withProviders(prefetch(api, {}).around(<Hook api={api} />), newCache()));
    gate.resolve();
    await view.findByText('1,2 of 7');
    expect(api.pageCalls()).toBe(1);
  });

  test('is left alone if it is for another state, and the hook asks for itself if it fails', async () => {
    for (const input of [TYPED, { pageSize: 0 }]) {
      const api = createDepotApi();
      const view = render(api.withProviders(prefetch(api, input).around(<Hook api={api} />), newCache()));
      await view.findByText('1,2 of 7');
      expect(api.pageCalls()).toBe(2);
      view.unmount();
    }
  });

  test('does not reach a second user', async () => {
    const api = createDepotApi();
    const cache = newCache();
    const { done, around } = prefetch(api, {});
    await done;
    const view = render(api.withProviders(around(<Hook api={api} options={{ user: 'ann' }} />), cache));
    expect(view.container.textContent).toBe('1,2 of 7');
    api.crates.splice(0, 2);
    view.rerender(api.withProviders(around(<Hook api={api} options={{ user: 'bob' }} />), cache));
    expect(view.container.textContent).toBe('nothing');
    await view.findByText('3,4 of 5');
  });
});

test('a hook that names its user does not take what a plain query read before', async () => {
  const api = createDepotApi();
  const cache = newCache();
  const view = render(api.withProviders(<Plain api={api} />, cache));
  await view.findByText('1,2 of 7');
  view.rerender(api.withProviders(<Hook api={api} options={{ user: 'bob' }} />, cache));
  expect(view.container.textContent).toBe('nothing');
});

test('the hook takes neither the rows of another `input` nor those that were invalidated', async () => {
  const api = createDepotApi();
  const queryClient = newCache();
  const { stock } = createTRPCOptionsProxy({ router: api.router, ctx: {}, queryClient }).tables;
  for (const depot of ['east', 'north']) await queryClient.prefetchQuery(stock.queryOptions({ depot }));
  await queryClient.invalidateQueries(stock.queryFilter({ depot: 'north' }));
  const drawn = (depot: string): string =>
    renderToString(api.withProviders(<Stock api={api} depot={depot} />, queryClient));
  expect(['east', 'west', 'north'].map(drawn)).toEqual(['7', '0', '0']);
});

test("a refresh reaches the server, rather than wait for a plain query's older request", async () => {
  const api = createDepotApi();
  const cache = newCache();
  const { result, rerender } = renderHook(() => useDataTable(api.trpc, 'plain'), {
    wrapper: ({ children }) => api.withProviders(children, cache),
  });
  await waitFor(() => expect(result.current.rows).toHaveLength(2));
  void cache.prefetchQuery({
    queryKey: [['tables', 'plain'], { type: 'query' }],
    queryFn: () => new Promise(() => {}),
  });
  rerender();
  api.crates.shift();
  act(() => result.current.refresh());
  await waitFor(() => expect(result.current.rows[0]?._key).toBe(2));
});

test('a plain query does not cut an infinite table back to its first page', async () => {
  const api = createDepotApi();
  const queryClient = newCache();
  const { result, rerender } = renderHook(() => useDataTable(api.trpc, 'plain', { paging: 'infinite' }), {
    wrapper: ({ children }) => api.withProviders(children, queryClient),
  });
  await waitFor(() => expect(result.current.hasMore).toBe(true));
  act(() => result.current.loadMore());
  await waitFor(() => expect(result.current.rows).toHaveLength(4));
  const { plain } = createTRPCOptionsProxy({ router: api.router, ctx: {}, queryClient }).tables;
  queryClient.setQueryData(plain.queryKey(), await api.caller.tables.plain(), { updatedAt: Date.now() + 1 });
  rerender();
  // The second render reads what the first one's effects put into the cache.
  rerender();
  expect(result.current.rows).toHaveLength(4);
});

test('a hook without a user does not take what the hook read for one', async () => {
  const api = createDepotApi();
  const cache = newCache();
  const view = render(api.withProviders(<Hook api={api} options={{ user: 'ann' }} />, cache));
  await view.findByText('1,2 of 7');
  expect(renderToString(api.withProviders(<Hook api={api} />, cache))).toBe('<p>nothing</p>');
});
