import { createTables } from '@rowcall/tables';
import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { renderHook } from '@testing-library/react';
import { createTRPCClient, httpLink } from '@trpc/client';
import { type AnyTRPCRouter, initTRPC } from '@trpc/server';
import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import superjson from 'superjson';
import { afterEach, expect, it, vi } from 'vitest';
import { useTableApi } from './use-table-api.ts';

afterEach(() => void vi.restoreAllMocks());

type End = { transformer?: typeof superjson };

function readPage(server: End, link: End): Promise<unknown> {
  const t = initTRPC.create(server as Required<End>);
  const tables = createTables({ procedure: t.procedure });
  const events = tables.from([{ id: 1, at: new Date(0) }]).columns((c) => [c.dateTime('at')]);
  const router: AnyTRPCRouter = t.router(tables.mount({ events }));
  const client = createTRPCClient<AnyTRPCRouter>({
    links: [
      httpLink<AnyTRPCRouter>({
        ...(link as Required<End>),
        url: 'http://localhost/trpc',
        fetch: (url) => fetchRequestHandler({ endpoint: '/trpc', req: new Request(url), router }),
      }),
    ],
  });
  const { result } = renderHook(() => useTableApi({ useUtils: () => ({ client }) }, 'events', undefined, undefined), {
    wrapper: ({ children }) => <QueryClientProvider client={new QueryClient()}>{children}</QueryClientProvider>,
  });
  return result.current.page('').queryFn({ signal: new AbortController().signal });
}

it('names the fix when only the server has superjson', async () => {
  await expect(readPage({ transformer: superjson }, {})).rejects.toThrow('"transformer: superjson" on the tRPC link');
});

it('warns when neither end has superjson, and not when both have', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  await readPage({ transformer: superjson }, { transformer: superjson });
  expect(warn).not.toHaveBeenCalled();
  await readPage({}, {});
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('Dates arrived as text'));
});
