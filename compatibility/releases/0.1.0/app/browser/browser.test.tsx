// @vitest-environment happy-dom
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { french, type SavedViews, type SelectionStore, TableProvider, useDataTable } from '@rowcall/ui';
import { PrefetchTable, type PrefetchTableProps } from '@rowcall/ui/server';
import { act, cleanup, configure, fireEvent, render, renderHook, screen, waitFor } from '@testing-library/react';
import { type ReactNode, useState } from 'react';
import { renderToString } from 'react-dom/server';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { admin, type Database, openDatabase } from '../server/database.ts';
import { appRouter } from '../server/router.ts';
import {
  Bins,
  Displays,
  type Invoice,
  type InvoiceInput,
  Invoices,
  OwnInfiniteQuery,
  Parts,
  useOwnQuery,
} from './pages.tsx';
import { pseudoLanguage } from './pseudo-language.ts';
import { channels, events, Registry } from './registry.tsx';
import { type Connection, connect, trpc } from './trpc.tsx';

let database: Database;
let connection: Connection;

const all = (selector: string): Element[] => [...document.querySelectorAll(selector)];
const missing = (selectors: string[]): string[] => selectors.filter((selector) => all(selector).length === 0);
const cells = (column: string): (string | null)[] =>
  all(`.rc-row td[data-column="${column}"]`).map((cell) => cell.textContent);
const titlesAre = (...titles: string[]) => waitFor(() => expect(cells('title')).toEqual(titles));
const click = async (text: string) => fireEvent.click((await screen.findAllByText(text))[0] as Element);
const press = async (label: string) => fireEvent.click((await screen.findAllByLabelText(label))[0] as Element);
const ids = ({ rows }: { rows: readonly Invoice[] }): number[] => rows.map(({ id }) => id);

async function show(page: ReactNode): Promise<void> {
  render(<Registry>{page}</Registry>, { wrapper: connection.wrapper });
  await waitFor(() => expect(all('.rc-root[data-status="ready"]')).toHaveLength(1));
}

configure({ asyncUtilTimeout: 20_000 });
beforeEach(async () => {
  database = await openDatabase();
  const { contextOf } = database;
  connection = connect(() => contextOf(admin));
  events.length = 0;
  history.replaceState(null, '', '/');
  return async () => {
    cleanup();
    vi.restoreAllMocks();
    localStorage.clear();
    await database.close();
  };
});

describe('DataTable', () => {
  it('draws with the app’s renderers and registrations', async () => {
    await show(<Invoices />);
    expect(cells('_customer_name')).toEqual(['CAFÉ NORD #1', 'BOLT WORKS #2', 'WALK-IN #3', 'CAFÉ NORD #4']);
    expect(cells('status')).toEqual(['Open', 'Settled', 'Draft, 0 displays', 'Open']);
    expect(cells('total')).toEqual(['€120.50', '€80.00', '€9.50', '€40.00']);
    expect([cells('phone')[2], cells('views')[0], cells('urgent')[0]]).toEqual([
      '(none)',
      'views 0: 9007199254740993',
      'Rush',
    ]);
    expect(
      missing([
        'a[href="/invoices/1"][data-prefetch="false"]',
        'a[href="sms:+1 555 0101"]',
        '[data-icon="alert"]',
        '[data-icon="calm"]',
        '[data-head="title"]',
        'a[href="/history/1"]',
        'a[href="/help"][data-test="help"]',
        'tr.urgent-0',
        'td.title-cell',
        'th.title-head',
        'option[value="7"]',
      ]),
    ).toEqual([]);
    expect(['Hurry', 'Above', 'Below 4'].filter((text) => !screen.queryByText(text))).toEqual([]);
    expect(document.body.textContent).toContain('Sum due');
    await click('Settled');
    await click('Write about 3');
    expect(events).toEqual(['click 2', 'inline mailto:invoice-3@example.com']);

    await connection.client.tableActions.invoices.remove.mutate({ key: 3 });
    act(() => channels.get('invoices')?.());
    await titlesAre('anvil order', 'bolt-cutter', 'drill');
  });

  it('has the documented classes and attributes', async () => {
    await connection.client.tableViews.invoices.savePreferences.mutate({
      preferences: { pinned: { title: 'start' }, widths: { status: 150 } },
    });
    history.replaceState(null, '', '/?size=2&sort=-title&status.in=open&status.in=paid');
    await show(<Invoices />);
    await press('Unfold');
    await press('Select row drill');
    await screen.findByText('Detail 0 of drill');
    await waitFor(() =>
      expect(
        missing([
          '.rc-root.invoices.my-root[data-table="invoices"][data-theme="dark"][data-interactive][data-striped][data-hover][data-bordered][data-compact]',
          '.rc-grid.my-grid[data-paging="pages"]',
          '.rc-row.my-row[data-stripe]',
          '.rc-row[data-expanded]',
          'th.my-headerCell[data-column="title"][aria-sort="descending"][data-pinned="start"]',
          'td.my-cell[data-column="total"][data-align="end"][data-kind~="money"]',
          'td[data-column="phone"][data-fit]',
          'td[data-column="status"][data-sized]',
          '[data-summary="sum"]',
          'button[data-active]',
          '.my-head',
          ...['toolbar', 'search', 'table', 'detail', 'totals', 'selection', 'footer', 'pager'].map(
            (slot) => `.rc-${slot}.my-${slot}`,
          ),
        ]),
      ).toEqual([]),
    );
    await press('Sheet 2');
    expect(all('.rc-grid[aria-busy="true"]')).toHaveLength(1);
    await titlesAre('anvil order');
  });

  it('has a stylesheet that reads the documented variables', () => {
    const styles = readFileSync(createRequire(import.meta.filename).resolve('@rowcall/ui/styles.css'), 'utf8');
    const read = Array.from(styles.matchAll(/var\(--rc-([\w-]+)/g), ([, name]) => name);
    const documented =
      'surface surface-muted hover border border-strong shadow backdrop text text-muted font-size primary on-primary success warning danger info radius control-radius control-size cell-padding-block cell-padding-inline overlay-layer sticky-top';
    expect(documented.split(' ').filter((name) => !read.includes(name))).toEqual([]);
  });

  it('keeps sort and search in the URL', async () => {
    await show(<Invoices />);
    await click('total 2 unsorted');
    await titlesAre('crate', 'drill', 'bolt-cutter', 'anvil order');
    fireEvent.change(screen.getByLabelText('Find'), { target: { value: 'zinc' } });
    await screen.findByText('No invoices.');
    expect(screen.queryByText('Nothing has zinc')).not.toBeNull();
    expect(Object.fromEntries(new URLSearchParams(location.search))).toEqual({ sort: 'total', q: 'zinc' });
  });

  it('runs actions through dialogs and forms', async () => {
    await show(<Invoices filterLayout="header" />);
    await click('Preview');
    await click('Close anvil order, 2 pages');
    await waitFor(() => expect(screen.queryByText('Close anvil order, 2 pages')).toBeNull());
    await click('Pay');
    await click('Pay now');
    await waitFor(() => expect([cells('status')[0], screen.queryByText('Pay now')]).toEqual(['Settled', null]));
    await waitFor(() => expect(all('.rc-root[data-status="ready"]')).toHaveLength(1));
    await press('Select row crate');
    await click('Archive');
    await click('Archive these 1');
    await click('Give a longer reason');
    await titlesAre('anvil order', 'bolt-cutter', 'drill');
  });

  it('draws every display', async () => {
    await show(<Displays />);
    expect(cells('amount')[0]).toBe('€120.50120.500');
    expect(cells('sentAt')[0]).toContain('Feb 2, 2026');
    expect(cells('_tags_name')[0]).toMatch(/export.*retail/);
    expect(cells('note')[0]).toContain('INV-1');
    expect(missing(['a[href="/u/1"]', 'td[data-column="urgent"] [data-icon="alert"]'])).toEqual([]);
  });

  it.each([
    ['fr-FR', french, '1–4 sur 4'],
    ['en-US', pseudoLanguage, '[range 1 4 4]'],
  ])('speaks the language given for %s', async (locale, messages, summary) => {
    await show(
      <TableProvider locale={locale} messages={messages}>
        <Displays />
      </TableProvider>,
    );
    expect(document.body.textContent).toContain(summary);
  });

  it('draws an infinite query of the app’s own', async () => {
    await show(<OwnInfiniteQuery />);
    expect(all('.rc-grid[data-paging="infinite"]')).toHaveLength(1);
    // The list may already have grown by itself, because its end is in view.
    const more = screen.queryByText('Load more');
    if (more) fireEvent.click(more);
    await waitFor(() => expect(all('.rc-footer')[0]?.textContent).toMatch(/1–4 of 4/));
  });
});

it('the parts make a table', async () => {
  history.replaceState(null, '', '/?parts:size=2&parts:status.ne=draft&parts:sort=gone');
  await show(<Parts paging="simple" />);
  await titlesAre('anvil order', 'bolt-cutter');
  for (const text of [
    'Drawn: title,status',
    'Part of this link could not be used',
    'Clear all',
    'Views',
    'Columns',
    'Export',
    'New invoice',
    'Rows per page',
    '1–2 of 3',
  ]) {
    expect(document.body.textContent).toContain(text);
  }
  expect(missing(['aside button[data-active]', '.rc-root:not([data-hover])'])).toEqual([]);
  await press('Select row anvil order');
  await screen.findByText('Basket: anvil order');
  await screen.findByText('1 selected');
  await press('Next page');
  await titlesAre('drill');
});

describe('the model', () => {
  async function open<Table extends { status: string }>(useTable: () => Table): Promise<() => Table> {
    const { result } = renderHook(useTable, { wrapper: connection.wrapper });
    await waitFor(() => expect(result.current.status).toBe('ready'));
    return () => result.current;
  }

  it('has rows, paging, totals, facets, a selection and mutations', async () => {
    const table = await open(() =>
      useDataTable(trpc, 'invoices', {
        store: 'memory',
        initialState: { pageSize: 3 },
        timeZone: 'UTC',
        user: 'admin',
        staleTime: 1000,
        pollInterval: 600_000,
      }),
    );
    await waitFor(() => expect(table()).toMatchObject({ totals: { total: 4 }, isFetching: false }));
    expect(table()).toMatchObject({
      page: { page: 1 },
      description: { name: 'invoices', settings: { timeZone: 'UTC' } },
      state: { pageSize: 3 },
      hasMore: true,
      error: null,
      totalsError: null,
      storageProblem: null,
      ignored: [],
      matchingCount: 4,
      paging: {
        mode: 'pages',
        page: 1,
        pageSize: 3,
        pageCount: 2,
        count: { value: 4, exact: true },
        range: { from: 1, to: 3 },
        previous: null,
        next: { page: 2 },
      },
    });
    expect(
      table()
        .instance.getRowModel()
        .rows.map(({ original }) => original.id),
    ).toEqual([1, 2, 3]);
    const facets = await table()
      .facetsQuery('status', 'op', { search: 'drill' })
      ?.queryFn({ signal: new AbortController().signal });
    expect(table().facetsQuery('status')?.queryKey).not.toEqual(table().facetsQuery('status', 'op')?.queryKey);
    expect(facets?.options).toMatchObject([{ value: 'open', count: 1 }]);

    const selection: SelectionStore<Invoice> = table().selection;
    const [first, second, third] = table().rows as [Invoice, Invoice, Invoice];
    const listener = vi.fn();
    const stop = selection.subscribe(listener);
    act(() => selection.toggle(first));
    act(() => selection.toggle(third, { column: 0, range: table().rows }));
    act(() => selection.set([second], false, 0));
    expect([selection.has(second), selection.get().request, selection.all().length]).toEqual([
      false,
      { keys: [1, 3] },
      1,
    ]);
    act(() => selection.selectMatching(4));
    expect(selection.get(0)).toMatchObject({ count: 4, allMatching: true, request: { expectedCount: 4 } });
    act(() => selection.clear());
    stop();
    expect(listener).toHaveBeenCalled();

    act(() => table().prefetchNext());
    act(() => table().update({ page: 2 }, { history: 'replace' }));
    await waitFor(() => expect(ids(table())).toEqual([4]));
    expect(await act(() => table().mutate('pay', { key: 4 }))).toMatchObject({ result: 'INV-4' });
    act(() => table().refresh());
    await waitFor(() => expect(table().rows[0]?.status).toBe('paid'));
    expect(location.search).toBe('');
  });

  it('keeps views', async () => {
    const table = await open(() => useDataTable(trpc, 'invoices'));
    await waitFor(() => expect(table().views).toBeDefined());
    const views = () => table().views as SavedViews;
    await act(() => views().create('Mine', { isDefault: true }));
    await waitFor(() => expect(views().active?.name).toBe('Mine'));
    const id = views().defaultId ?? '';
    act(() => table().update({ search: 'crate' }));
    act(() => table().setLayout({ widths: { title: 90 } }));
    await waitFor(() => expect([views().isEdited, ids(table())]).toEqual([true, [3]]));
    await act(() => views().update(id));
    await act(() => views().rename(id, 'Crates'));
    await act(() => views().setDefault(id, false));
    await waitFor(() =>
      expect(views()).toMatchObject({
        defaultId: null,
        all: [{ name: 'Crates', searchParams: expect.stringContaining('q=crate'), layout: { widths: { title: 90 } } }],
      }),
    );
    act(() => views().open(null));
    await waitFor(() => expect(ids(table())).toEqual([1, 2, 3, 4]));
    await act(() => views().remove(id));
    await waitFor(() => expect(views().all).toEqual([]));
  });

  it('grows, over a state that the app holds', async () => {
    const table = await open(() => {
      const [state, onStateChange] = useState<InvoiceInput>({ pageSize: 3 });
      return useDataTable(trpc, 'invoices', { state, onStateChange, paging: 'infinite' });
    });
    await waitFor(() => expect(table().isFetching).toBe(false));
    act(() => table().loadMore());
    await waitFor(() => expect(ids(table())).toEqual([1, 2, 3, 4]));
  });

  it('sends the app’s input, and counts on request', async () => {
    const bins = await open(() => useDataTable(trpc, 'bins', { input: { depot: 'west' } }));
    expect([bins().rows.map(({ item }) => item), bins().input]).toEqual([['crate'], { depot: 'west' }]);
    const ticked = await open(() => useDataTable(trpc, 'ticked'));
    act(() => ticked().requestCount());
    await waitFor(() => expect(ticked().matchingCount).toBe(2));
  });

  it('wraps a query of the app’s own', async () => {
    const table = await open(() => useOwnQuery(connection.client));
    act(() => table().prefetchNext());
    act(() => table().setLayout({ order: ['total'] }));
    expect([events, table().layout]).toEqual([['prefetch 2'], { order: ['total'] }]);
    act(() => table().update({ page: 2 }));
    await waitFor(() => expect([ids(table()), table().totals?.filtered]).toEqual([[3, 4], 4]));
    await act(() => table().mutate('pay', { key: 3 }));
    await waitFor(() => expect(table().rows[0]?.status).toBe('paid'));
  });
});

describe('PrefetchTable', () => {
  const html = (page: ReactNode): string =>
    renderToString(
      <connection.wrapper>
        <Registry>{page}</Registry>
      </connection.wrapper>,
    );

  it('puts the URL’s rows in the first HTML, through a caller', async () => {
    const client = appRouter.createCaller(database.contextOf(admin));
    const options = {
      prefix: 'left',
      initialState: { pageSize: 2 },
      paging: 'pages',
      timeZone: 'UTC',
      user: 'admin',
    } as const;
    const props: PrefetchTableProps<typeof client, 'invoices'> = {
      ...options,
      client,
      table: 'invoices',
      searchParams: Promise.resolve({ 'left:q': 'drill' }),
      children: <Invoices options={options} />,
    };
    const page = html(await PrefetchTable(props));
    expect([page.includes('/invoices/4'), page.includes('/invoices/1')]).toEqual([true, false]);
  });

  it('takes a client, a state and an input, and reports a failure', async () => {
    const { client } = connection;
    const state = { pageSize: 1 };
    expect(
      html(
        await PrefetchTable({
          client,
          table: 'bins',
          input: { depot: 'east' },
          state,
          views: false,
          children: <Bins state={state} />,
        }),
      ),
    ).toContain('<p>anvil</p>');
    const onError = vi.fn();
    await PrefetchTable({ client, table: 'broken', searchParams: {}, onError, children: null });
    expect(onError).toHaveBeenCalledOnce();
  });
});
