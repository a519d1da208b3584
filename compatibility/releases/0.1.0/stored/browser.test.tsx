// @vitest-environment happy-dom
import type { ColumnLayout } from '@rowcall/tables/protocol';
import { drawnColumns, useDataTable } from '@rowcall/ui';
import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { cleanup, configure, renderHook, waitFor } from '@testing-library/react';
import { createTRPCReact } from '@trpc/react-query';
import { afterEach, beforeAll, expect, it } from 'vitest';
import { linkTo } from '../app/browser/link.ts';
import { type Catalogue, keysOf, openCatalogue } from './catalogue.ts';
import { recorded } from './recorded.ts';

interface Visit {
  /** The address bar, and the entries of `localStorage`. */
  url: string;
  storage: Record<string, string>;
  options: { prefix?: string; user?: string };
  /** Set for a person whose views are on the server. */
  owner?: string;
  shown: { layout: ColumnLayout; columns: string[]; rows: string; view: string | null };
}

const trpc = createTRPCReact<Catalogue['router']>();
let catalogue: Catalogue;

configure({ asyncUtilTimeout: 20_000 });
beforeAll(async () => {
  catalogue = await openCatalogue('sqlite');
  for (const { row } of recorded<{ row: object }>('view-rows.jsonl')) {
    await catalogue
      .fork()
      .execute('insert into rowcall_view (id, owner, revision, document) values (?, ?, ?, ?)', Object.values(row));
  }
  return catalogue.close;
});
afterEach(() => {
  cleanup();
  localStorage.clear();
});

it.each(recorded<Visit>('visits.jsonl'))(
  'a browser at $url with $options shows the same',
  async ({ url, storage, options, owner, shown }) => {
    history.replaceState(null, '', url);
    for (const [key, value] of Object.entries(storage)) localStorage.setItem(key, value);
    const client = trpc.createClient({
      links: [linkTo(catalogue.router, () => ({ em: catalogue.fork(), user: owner }))],
    });
    const queryClient = new QueryClient();
    const { result } = renderHook(() => useDataTable(trpc, 'products', options), {
      wrapper: ({ children }) => (
        <trpc.Provider client={client} queryClient={queryClient}>
          <QueryClientProvider client={queryClient}>{children}</QueryClientProvider>
        </trpc.Provider>
      ),
    });
    await waitFor(() => {
      const table = result.current;
      const columns = drawnColumns(table).map(({ name }) => name);
      expect({
        layout: table.layout,
        columns,
        rows: keysOf(table),
        view: table.views?.active?.name ?? null,
      }).toMatchObject(shown);
    });
  },
);
