import { createTables } from '@rowcall/tables';
import { act, render, renderHook, screen, waitFor } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { initTRPC } from '@trpc/server';
import superjson from 'superjson';
import { beforeEach, expect, test, vi } from 'vitest';
import { DataTable, useDataTable } from '../../index.ts';
import { connect } from '../../testing/connect.tsx';

const t = initTRPC.create({ transformer: superjson });
const tables = createTables({ procedure: t.procedure });
const parts = tables
  .from(
    ['bolt', 'nut', 'washer', 'screw', 'rivet'].map((name, index) => ({
      id: index + 1,
      name,
      stock: index * 10,
      state: index % 2 ? 'old' : 'new',
      maker: { city: 'Ulm' },
    })),
  )
  .columns((c) => [
    c.text('name').sortable().searchable().filterable(),
    c.number('stock').sortable().filterable(),
    c.enum('state', { new: {}, old: {} }).filterable(),
    c.text('maker.city'),
  ])
  .batchActions((a) => [a.link('order', { href: '/order' })])
  .pageSize(2);
const api = connect(t.router(tables.mount({ parts })));

const useParts = () => useDataTable(api.trpc, 'parts');
type Instance = ReturnType<typeof useParts>['instance'];

function Page({ onDraw }: { onDraw(table: ReturnType<typeof useParts>): void }) {
  const table = useParts();
  onDraw(table);
  return <DataTable table={table} hiddenColumns={['stock']} renderDetail={({ row }) => `about ${row.name}`} />;
}

beforeEach(() => {
  history.replaceState(null, '', '/');
  localStorage.clear();
});

async function open(url = '/', paging?: 'simple' | 'infinite') {
  history.replaceState(null, '', url);
  const { result, unmount } = renderHook(() => useDataTable(api.trpc, 'parts', { paging }), {
    wrapper: ({ children }) => api.withProviders(children),
  });
  const settled = () => waitFor(() => expect(result.current.matchingCount).not.toBeNull());
  await settled();
  return {
    unmount,
    model: () => result.current,
    names: () => result.current.rows.map(({ name }) => name),
    drawn: () => result.current.instance.getHeaderGroups()[0]?.headers.map(({ id }) => id),
    async does(gesture: (instance: Instance) => unknown) {
      await act(async () => gesture(result.current.instance));
      await settled();
    },
  };
}

test.each([
  ['stock', { gt: 20 }, '?stock.gt=20', ['screw', 'rivet']],
  ['stock', [10, 20], '?stock.gte=10&stock.lte=20', ['nut', 'washer']],
  ['stock', [undefined, 0], '?stock.lte=0', ['bolt']],
  ['stock', 0, '?stock.eq=0', ['bolt']],
  ['name', 'sh', '?name.contains=sh', ['washer']],
  ['state', ['old'], '?state.in=old', ['nut', 'screw']],
  ['state', [], '', ['bolt', 'nut']],
])('setFilterValue on %s with %j reaches the URL and the rows', async (id, value, url, names) => {
  const table = await open('/?page=2');
  await table.does((instance) => instance.getColumn(id)?.setFilterValue(value));
  expect([location.search, table.names()]).toEqual([url, names]);
  expect(table.model().instance.getColumn(id)?.getIsFiltered()).toBe(url !== '');
});

test('the URL is its state, and a reset leaves the groups of conditions', async () => {
  const where = new URLSearchParams({ where: JSON.stringify({ or: [{ stock: { eq: 10 } }, { stock: { eq: 30 } }] }) });
  const table = await open(`/?q=u&stock.gte=5&sort=-name&${where}`);
  expect(table.model().instance.state).toMatchObject({
    globalFilter: 'u',
    columnFilters: [{ id: 'stock', value: { gte: 5 } }],
    sorting: [{ id: 'name', desc: true }],
  });
  await table.does((instance) => [instance.resetColumnFilters(), instance.resetGlobalFilter()]);
  expect([[...new URLSearchParams(location.search).keys()], table.names()]).toEqual([
    ['sort', 'where'],
    ['screw', 'nut'],
  ]);
});

test('calls in one event all count, and are one history entry', async () => {
  const table = await open();
  const before = history.length;
  await table.does((instance) => {
    instance.getColumn('stock')?.setFilterValue({ gte: 10 });
    instance.getColumn('state')?.setFilterValue('new');
    instance.setGlobalFilter('e');
    instance.getColumn('name')?.toggleSorting(false);
  });
  expect([table.names(), history.length - before]).toEqual([['rivet', 'washer'], 1]);
});

test('pagination takes a page with a size, several steps at once, and resets to the table’s size', async () => {
  const table = await open('/', 'simple');
  await table.does((instance) => [instance.nextPage(), instance.nextPage()]);
  expect([table.names(), table.model().instance.getCanPreviousPage(), table.model().instance.getCanNextPage()]).toEqual(
    [['rivet'], true, false],
  );
  await table.does((instance) => instance.setPagination({ pageIndex: 1, pageSize: 3 }));
  expect(table.names()).toEqual(['screw', 'rivet']);
  await table.does((instance) => instance.resetPagination());
  expect(location.search).toBe('');
  await table.does(() => table.model().update(table.model().paging.next ?? {}));
  expect([table.model().paging.page, table.model().instance.getCanPreviousPage()]).toEqual([null, true]);
  await table.does((instance) => instance.previousPage());
  expect(table.names()).toEqual(['bolt', 'nut']);
});

test('reset reaches the URL, the layout and the selection', async () => {
  const table = await open('/?sort=-name');
  await table.does((instance) => [
    instance.getRow('3').toggleSelected(),
    instance.getColumn('state')?.toggleVisibility(),
  ]);
  await table.does((instance) => instance.reset());
  expect([location.search, table.drawn()?.length, table.model().selection.get().count]).toEqual(['', 4, 0]);
});

test('a column without a filter says so', async () => {
  const city = (await open()).model().instance.getColumn('maker.city');
  expect(city?.getCanFilter()).toBe(false);
  expect(() => city?.setFilterValue('Ulm')).toThrow('"maker.city" has no filter. Add .filterable()');
});

test('visibility, order, pins and sizes reach the preferences by name, and come back', async () => {
  const table = await open();
  await table.does((instance) => {
    instance.getColumn('state')?.toggleVisibility();
    instance.setColumnOrder(['stock']);
    instance.getColumn('maker.city')?.pin('start');
    instance.setColumnSizing({ 'maker.city': 90 });
  });
  expect(table.model().layout).toEqual({
    visibility: { state: false },
    order: ['stock', 'name', 'state', '_maker_city'],
    pinned: { _maker_city: 'start' },
    widths: { _maker_city: 90 },
  });
  table.unmount();
  const again = await open();
  expect([again.drawn(), again.model().instance.getColumn('maker.city')?.getSize()]).toEqual([
    ['maker.city', 'stock', 'name'],
    90,
  ]);
  await again.does((instance) => [
    instance.resetColumnVisibility(),
    instance.resetColumnOrder(),
    instance.resetColumnPinning(),
  ]);
  expect(again.drawn()).toEqual(['name', 'stock', 'state', 'maker.city']);
});

test('the row selection is the selection, across pages and under "select all"', async () => {
  const table = await open();
  const request = () => table.model().selection.get().request;
  await table.does((instance) => instance.getRow('2').toggleSelected());
  await table.does((instance) => instance.nextPage());
  await table.does((instance) => instance.toggleAllPageRowsSelected(true));
  expect([request(), table.model().instance.state.rowSelection]).toEqual([
    { keys: [2, 3, 4] },
    { 2: true, 3: true, 4: true },
  ]);
  await table.does(() => table.model().selection.selectMatching(5));
  await table.does((instance) => instance.toggleAllPageRowsSelected(false));
  await table.does((instance) => instance.nextPage());
  expect([request(), table.model().instance.getRow('5').getIsSelected()]).toEqual([
    { matching: {}, except: [3, 4], expectedCount: 3 },
    true,
  ]);
  await table.does((instance) => instance.resetRowSelection());
  expect(request()).toEqual({ keys: [] });
});

test.each([true, false])('a tick draws the hook’s component again only if it reads the instance: %s', async (reads) => {
  const drawn = vi.fn();
  render(api.withProviders(<Page onDraw={(table) => drawn(reads && table.instance.getSelectedRowIds())} />));
  await screen.findByText('1–2 of 5');
  drawn.mockClear();
  await userEvent.click(screen.getByRole('checkbox', { name: 'Select row nut' }));
  expect(drawn.mock.calls).toEqual(reads ? [[['2']]] : []);
});

test('DataTable draws what is called on the instance', async () => {
  const drawn = vi.fn();
  render(api.withProviders(<Page onDraw={drawn} />));
  await screen.findByText('1–2 of 5');
  const instance: Instance = drawn.mock.lastCall?.[0].instance;
  act(() => {
    instance.getColumn('stock')?.toggleVisibility(true);
    instance.getColumn('name')?.toggleVisibility(false);
    instance.getRow('2').toggleExpanded();
    instance.getRow('1').toggleSelected();
  });
  expect(screen.getAllByRole('columnheader').flatMap(({ dataset }) => dataset.column ?? [])).toEqual([
    'stock',
    'state',
    '_maker_city',
  ]);
  screen.getByText('about nut');
  screen.getByText('1 selected');
});
