import {
  decodeTableState,
  type FacetsInput,
  type Preferences,
  readStoredState,
  type SavedView,
  type StoredState,
  type TableDescription,
  type TableInput,
  type TablePage,
} from '@rowcall/tables/protocol';
import { QueryClient } from '@tanstack/react-query';
import { act, renderHook, waitFor } from '@testing-library/react';
import { initTRPC, TRPCError } from '@trpc/server';
import superjson from 'superjson';
import { expect } from 'vitest';
import { type DataTableOptions, useDataTable } from '../index.ts';
import { connect } from './connect.tsx';
import { column, readPage } from './parts-api.tsx';

interface Item {
  _key: number;
  name: string;
}

interface Setup {
  storesViews?: boolean;
  cursors?: boolean;
  summaries?: boolean;
  stored?: Partial<StoredState>;
}

export const VIEW: SavedView = {
  id: '0b0e7f6c-1d52-4c55-9c7e-3f1a2b3c4d5e',
  name: 'Sevens',
  searchParams: 'q=7',
  layout: { order: ['name'] },
};

/** Seven items, two to a page, with cursors, facets, an action that removes one, and a store of views. */
export function createStoredApi({ storesViews = true, cursors = true, summaries = false, stored }: Setup = {}) {
  const server = {
    items: Array.from({ length: 7 }, (_, index): Item => ({ _key: index + 1, name: `item ${index + 1}` })),
    stored: { ...readStoredState(null), ...stored },
    refused: '',
  };
  const calls: { path: string; input: unknown }[] = [];
  const table: TableDescription = {
    name: 'items',
    columns: [column('name', ['text'], { summaries: summaries ? ['count'] : [] })],
    filters: [
      {
        name: 'name',
        label: 'Name',
        type: 'enum',
        kinds: ['enum'],
        column: 'name',
        operators: ['in'],
        operand: 'string',
        faceted: true,
      },
    ],
    actions: [],
    settings: { ...readPage(undefined).table.settings, sort: [], storesViews },
  };
  const read = (input: TableInput): TablePage<Item> => {
    const { state, ignored } = decodeTableState(input.searchParams ?? '', table);
    const { page = 1, pageSize = 2, cursor, search = '' } = { ...input, ...state };
    const found = server.items.filter(({ name }) => name.includes(search));
    const rest = cursor ? found.filter(({ _key }) => _key > Number(cursor)) : found.slice((page - 1) * pageSize);
    const rows = rest.slice(0, pageSize);
    const nextCursor = cursors && rest.length > pageSize ? String(rows.at(-1)?._key) : null;
    const count = { value: found.length, exact: true };
    return { rows, page: cursor ? null : page, pageSize, count, nextCursor, previousCursor: null, table, ignored };
  };
  const store = (change: Partial<StoredState>): StoredState => {
    server.stored = { ...server.stored, ...change };
    return server.stored;
  };

  const t = initTRPC.create({ transformer: superjson });
  const procedure = t.procedure.use(async ({ path, getRawInput, next }) => {
    calls.push({ path, input: await getRawInput() });
    if (path === server.refused || (path.startsWith('tableViews') && !storesViews))
      throw new TRPCError({ code: 'FORBIDDEN', message: 'Not now.' });
    return next();
  });

  const router = t.router({
    tables: {
      items: procedure.input((input) => input as TableInput).query(({ input }) => read(input)),
    },
    tableTotals: {
      items: procedure.query(() => ({ total: 7, filtered: 7, summaries: { name: { count: server.items.length } } })),
    },
    tableFacets: {
      items: procedure
        .input((input) => input as FacetsInput)
        .query(() => ({ options: server.items.map(({ name }) => ({ value: name, label: name, count: 1 })) })),
    },
    tableActions: {
      items: {
        remove: procedure
          .input((input) => input as { key: number; input?: { reason: string } })
          .mutation(({ input }) => {
            server.items = server.items.filter(({ _key }) => _key !== input.key);
            return { affected: 1, skipped: 0, result: null };
          }),
      },
    },
    tableViews: {
      items: {
        get: procedure.query(() => server.stored),
        savePreferences: procedure
          .input((input) => input as { preferences: Preferences })
          .mutation(({ input }) => store(input)),
        saveView: procedure
          .input((input) => input as Partial<SavedView> & { isDefault?: boolean })
          .mutation(({ input }) => {
            const { isDefault, id = crypto.randomUUID(), ...fields } = input;
            const { views, defaultView } = server.stored;
            const view = { ...VIEW, ...views.find((one) => one.id === id), ...fields, id };
            const nextDefault = isDefault ? id : isDefault === false && defaultView === id ? null : defaultView;
            return store({ views: [...views.filter((one) => one.id !== id), view], defaultView: nextDefault });
          }),
        deleteView: procedure
          .input((input) => input as { id: string })
          .mutation(({ input }) =>
            store({ views: server.stored.views.filter(({ id }) => id !== input.id), defaultView: null }),
          ),
      },
    },
  });
  const connection = connect(router);
  const inputsOf = (path: string): unknown[] => calls.filter((call) => call.path === path).map(({ input }) => input);

  /** Mounts the hook, and waits for its rows. */
  async function mount(options: DataTableOptions<TableInput> = {}, queryClient = new QueryClient()) {
    const hook = renderHook((given) => useDataTable(connection.trpc, 'items', given), {
      initialProps: options,
      wrapper: ({ children }) => connection.withProviders(children, queryClient),
    });
    const keys = (): number[] => hook.result.current.rows.map(({ _key }) => _key);
    await waitFor(() => expect(hook.result.current.status).toBe('ready'));
    return {
      ...hook,
      keys,
      shows: (...expected: number[]) => waitFor(() => expect(keys()).toEqual(expected)),
      does: (gesture: (model: typeof hook.result.current) => unknown) => act(async () => gesture(hook.result.current)),
    };
  }
  return {
    ...connection,
    router,
    server,
    mount,
    inputsOf,
    /** The `searchParams` of each page request so far. */
    asked: () => inputsOf('tables.items').map((input) => (input as TableInput).searchParams),
  };
}
