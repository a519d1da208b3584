import { focusManager, onlineManager, QueryClient } from '@tanstack/react-query';
import { act, render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import type { ReactNode } from 'react';
import { beforeAll, expect, test } from 'vitest';
import { DataTable, type PagingMode, useDataTable } from '../../index.ts';
import { PrefetchTable } from '../../server.ts';
import { createShopApi } from '../../testing/shop-api.tsx';
import { retry } from './resending.ts';

type Api = ReturnType<typeof createShopApi>;

function Orders({ api, paging }: { api: Api; paging?: PagingMode }): ReactNode {
  return <DataTable table={useDataTable(api.trpc, 'orders', { paging })} filterLayout="header" />;
}

function failing(path: string, code: 'TIMEOUT' | 'SERVICE_UNAVAILABLE' = 'TIMEOUT'): Api {
  const api = createShopApi();
  api.server.failing = { path, code };
  return api;
}

const impatient = (): QueryClient => new QueryClient({ defaultOptions: { queries: { retryDelay: 0 } } });

/** Leaves the window and the network, comes back, and gives the number of requests that this has started. */
async function comeBack(queryClient: QueryClient): Promise<number> {
  const started = new Set<string>();
  const stop = queryClient.getQueryCache().subscribe(({ query }) => {
    if (query.state.fetchStatus !== 'idle') started.add(query.queryHash);
  });
  await act(async () => {
    focusManager.setFocused(false);
    focusManager.setFocused(true);
    onlineManager.setOnline(false);
    onlineManager.setOnline(true);
  });
  stop();
  return started.size;
}

beforeAll(() => import('../../features/filters/filter-overlays.tsx'), 60_000);

test.each([
  ['TIMEOUT', 'pages', 1, 0],
  ['TIMEOUT', 'infinite', 1, 0],
  ['SERVICE_UNAVAILABLE', 'pages', 2, 1],
] as const)('after %s, a table of %s has sent %i, and sends %i on coming back', async (code, paging, sent, again) => {
  const api = failing('tables.orders', code);
  const queryClient = impatient();
  render(api.withProviders(<Orders api={api} paging={paging} />, queryClient));
  await screen.findByText(code === 'TIMEOUT' ? /took too long/ : /not available/);
  expect([api.calls.length, await comeBack(queryClient)]).toEqual([sent, again]);
});

test('options that time out are asked for once', async () => {
  const api = failing('tableFacets.orders');
  render(api.withProviders(<Orders api={api} />, impatient()));
  await userEvent.click(await screen.findByRole('button', { name: 'Filter Status' }));
  await screen.findByText(/The options could not be loaded/);
  expect(api.calls).toEqual(['tables.orders', 'tableFacets.orders']);
});

test.each(['client', 'caller'] as const)("what timed out for the server's %s waits for the person", async (kind) => {
  const api = failing('tables.orders');
  const props = { client: api[kind], table: 'orders', searchParams: {}, views: false, onError() {} } as const;
  const queryClient = impatient();
  render(api.withProviders(await PrefetchTable({ ...props, children: <Orders api={api} /> }), queryClient));
  expect(queryClient.isFetching()).toBe(0);
  api.server.failing = undefined;
  await userEvent.click(screen.getByRole('button', { name: 'Try again' }));
  await screen.findByText('order 1');
  expect(api.calls).toHaveLength(2);
});

test.each([
  [504, false],
  [408, false],
  [502, true],
])("a proxy's own %i is tried again: %s", (status, again) => {
  expect(retry(0, Object.assign(new Error('Not JSON'), { meta: { response: { status } } }))).toBe(again);
});
