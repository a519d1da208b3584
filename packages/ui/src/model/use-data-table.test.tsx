import type { TableState } from '@rowcall/tables/protocol';
import { QueryClient } from '@tanstack/react-query';
import { act, renderHook, waitFor } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import { useQueryTable } from '../index.ts';
import { createStoredApi, VIEW } from '../testing/stored-api.tsx';

test('a gesture on page 2 is one history entry and one request, for page 1', async () => {
  history.replaceState(null, '', '/?page=2&view=grid');
  const api = createStoredApi();
  const table = await api.mount();
  const entries = history.length;
  await table.does((model) => model.update({ search: '7' }));
  await table.shows(7);
  expect([location.search, history.length - entries]).toEqual(['?view=grid&q=7', 1]);
  expect(api.asked()).toEqual(['page=2', 'q=7']);
});

test('state in memory neither reads nor writes the URL', async () => {
  history.replaceState(null, '', '/?page=3');
  const table = await createStoredApi().mount({ store: 'memory' });
  expect(table.keys()).toEqual([1, 2]);
  await table.does((model) => model.update({ page: 2 }));
  await table.shows(3, 4);
  expect(location.search).toBe('?page=3');
});

test("a caller's state is told of each gesture, moves only when the caller does, and has no default view", async () => {
  const onStateChange = vi.fn<(state: TableState) => void>();
  const api = createStoredApi({ stored: { views: [VIEW], defaultView: VIEW.id } });
  const table = await api.mount({ state: {}, onStateChange });
  await table.does((model) => model.update({ page: 2 }));
  expect(onStateChange.mock.calls).toEqual([[{ page: 2 }]]);
  expect(table.keys()).toEqual([1, 2]);
  table.rerender({ state: { page: 2 }, onStateChange });
  await table.shows(3, 4);
  expect([location.search, api.asked()]).toEqual(['', ['', 'page=2']]);
});

test.each([
  [true, '?cursor=2'],
  [false, '?page=2'],
])('simple paging, with cursors %s, goes to %s', async (cursors, url) => {
  const table = await createStoredApi({ cursors }).mount({ paging: 'simple' });
  await table.does((model) => model.update(model.paging.next ?? {}));
  await table.shows(3, 4);
  expect(location.search).toBe(url);
});

test.each([true, false])(
  'an infinite table, with cursors %s, grows and has no gap after an action',
  async (cursors) => {
    history.replaceState(null, '', '/?page=3');
    const api = createStoredApi({ cursors });
    const table = await api.mount({ paging: 'infinite' });
    await table.does((model) => [model.loadMore(), model.loadMore()]);
    await table.shows(1, 2, 3, 4);
    expect(api.asked()).toEqual(['', cursors ? 'cursor=2' : 'page=2']);
    await table.does((model) => model.mutate('remove', { key: 2 }));
    await table.shows(1, 3, 4, 5);
    await table.does((model) => model.loadMore());
    await table.shows(1, 3, 4, 5, 6, 7);
    expect(table.result.current.hasMore).toBe(false);

    await table.does((model) => model.update({ search: '7' }));
    await table.shows(7);
    expect(location.search).toBe('?q=7');
    await table.does((model) => model.update({ search: undefined }));
    await table.shows(1, 3, 4, 5, 6, 7);
  },
);

test('a very long list starts at its top again, rather than cost a request for each page', async () => {
  const api = createStoredApi();
  api.server.items = Array.from({ length: 44 }, (_, index) => ({ _key: index + 1, name: `item ${index + 1}` }));
  const table = await api.mount({ paging: 'infinite' });
  for (let pages = 2; pages <= 21; pages++) {
    await table.does((model) => model.loadMore());
    await waitFor(() => expect(table.keys()).toHaveLength(pages * 2), { interval: 1 });
  }
  await table.does((model) => model.update({ search: '44' }));
  await table.shows(44);
  await table.does((model) => model.update({ search: undefined }));
  await table.shows(1, 2);
});

test('the next page is read on intent only, and not again on arrival', async () => {
  const api = createStoredApi();
  const table = await api.mount({ timeZone: 'Asia/Tokyo' });
  expect(api.asked()).toEqual(['tz=Asia/Tokyo']);
  await table.does((model) => model.prefetchNext());
  await waitFor(() => expect(api.asked()).toHaveLength(2));
  await table.does((model) => model.update({ page: 2 }));
  await table.shows(3, 4);
  expect(api.asked()).toEqual(['tz=Asia/Tokyo', 'page=2&tz=Asia/Tokyo']);
});

test("the table's own zone can be chosen over the timeZone option", async () => {
  const table = await createStoredApi().mount({ timeZone: 'Asia/Tokyo' });
  await table.does((model) => model.update({ timeZone: 'UTC' }));
  expect(table.result.current.state.timeZone).toBe('UTC');
});

test('polling brings new rows and summaries', async () => {
  const api = createStoredApi({ summaries: true });
  const table = await api.mount({ pollInterval: 20 });
  api.server.items.shift();
  await table.shows(2, 3);
  await waitFor(() => expect(table.result.current.totals?.summaries).toEqual({ name: { count: 6 } }));
});

test("one user's rows are not shown to the next", async () => {
  const api = createStoredApi();
  const table = await api.mount({ user: 'first' });
  api.server.items = api.server.items.slice(5);
  table.rerender({ user: 'second' });
  expect(table.keys()).toEqual([]);
  await table.shows(6, 7);
});

test("a caller's own infinite query makes an infinite table, whose layout is kept in memory", async () => {
  const api = createStoredApi();
  const queryClient = new QueryClient();
  const { result } = renderHook(
    () => {
      const query = api.trpc.tables.items.useInfiniteQuery({}, { getNextPageParam: (page) => page.nextCursor });
      return useQueryTable({ query, state: {}, onStateChange() {} });
    },
    { wrapper: ({ children }) => api.withProviders(children, queryClient) },
  );
  await waitFor(() => expect(result.current.hasMore).toBe(true));
  act(() => result.current.loadMore());
  act(() => result.current.setLayout({ order: ['name'] }));
  await waitFor(() => expect(result.current.rows).toHaveLength(4));
  expect(result.current).toMatchObject({ paging: { mode: 'infinite' }, layout: { order: ['name'] } });
});
