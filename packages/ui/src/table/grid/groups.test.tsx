import { render, screen, waitFor, within } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import type { ReactNode } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, test, vi } from 'vitest';
import { DataTable, useDataTable } from '../../index.ts';
import { PrefetchTable } from '../../server.ts';
import { press } from '../../testing/open-actions.tsx';
import { expectLines, openSales, Sales, withTable } from '../../testing/open-sales.tsx';
import { createSalesApi } from '../../testing/sales-api.tsx';

const regions = ['Empty text 1', 'North 4', 'South 2', 'No value 1'];
const address = (): string => decodeURIComponent(location.search);

test('a group opens to its subgroups and then its rows, each with one request, and the URL keeps that', async () => {
  const { calls } = await openSales('groupBy=region,status');
  await expectLines(...regions);
  screen.getByText('1–4 of 4 groups');
  const north = screen.getByRole('row', { name: /North/, expanded: false });
  expect(north.querySelector('[data-column="amount"]')?.textContent).toBe('Max 20Average 5');
  expect(north.querySelector<HTMLElement>('.rc-group-share > *')?.style.inlineSize).toMatch(/^50/);
  await waitFor(() => expect(calls).toContain('tableTotals.sales'));
  calls.length = 0;
  await press('North');
  await press('Paid');
  await expectLines('Empty text 1', 'North 4', 'Unpaid 2', 'Paid 2', 'sale 2', 'sale 4', 'South 2', 'No value 1');
  expect(calls).toEqual(['tableGroups.sales', 'tables.sales']);
  expect(screen.getByText('sale 2').closest('tr')?.getAttribute('aria-level')).toBe('3');
  expect(address()).toBe('?groupBy=region,status&groupOpen=["North"]&groupOpen=["North","paid"]');
  await press('Show details');
  screen.getByText('about sale 2');
  await press('North');
  await expectLines(...regions);
  expect(address()).toBe('?groupBy=region,status');
});

test.each([
  ['region&groupOpen=[""]', ['Empty text 1', 'sale 7', 'North 4', 'South 2', 'No value 1']],
  ['region&groupOpen=[null]', [...regions, 'sale 8']],
  ['at:month', ['January 2001 3', 'April 2001 5']],
  ['at:month&tz=America/Chicago', ['December 2000 3', 'March 2001 5']],
  ['at:quarter', ['Q1 2001 3', 'Q2 2001 5']],
  ['at:week', ['Week of Jan 1, 2001 3', 'Week of Mar 26, 2001 5']],
  ['amount:50', ['-50 to under 0 1', '0 to under 50 5', '50 to under 100 2']],
  [
    'till&groupOpen=[{"bigint":"9007199254740993"}]',
    ['9,007,199,254,740,993 4', 'sale 1', 'sale 3', 'sale 5', 'sale 7', '9,007,199,254,740,994 4'],
  ],
])('groupBy=%s', async (query, lines) => {
  await openSales(`groupBy=${query}`);
  await expectLines(...lines);
});

test('the footer pages the top level, and an open group pages itself', async () => {
  await openSales('groupBy=region&size=2');
  await press('North');
  await expectLines('Empty text 1', 'North 4', 'sale 1', 'sale 2');
  await userEvent.click(within(screen.getByRole('treegrid')).getByRole('button', { name: 'Next page' }));
  await expectLines('Empty text 1', 'North 4', 'sale 3', 'sale 4');
  await press('Page 2');
  await press('South');
  await expectLines('South 2', 'sale 5', 'sale 6', 'No value 1');
  screen.getByText('3–4 of 4 groups');
});

test('an infinite table adds groups', async () => {
  await openSales('groupBy=region&size=3', 'infinite');
  await press('Load more');
  await expectLines(...regions);
  expect(screen.queryByText('Load more')).toBeNull();
});

test('a header sorts the groups by its summary or its keys, and otherwise only their rows', async () => {
  await openSales('groupBy=region&groupOpen=["South"]');
  await press('Amount');
  await expectLines('North 4', 'South 2', 'sale 5', 'sale 6', 'Empty text 1', 'No value 1');
  expect(address()).toContain('groupSort=amount.avg');
  await press('Name');
  await press('Name');
  await expectLines('North 4', 'South 2', 'sale 6', 'sale 5', 'Empty text 1', 'No value 1');
  await press('Region');
  await press('Region');
  await expectLines('South 2', 'sale 5', 'sale 6', 'North 4', 'Empty text 1', 'No value 1');
});

test('the instance groups and expands, and groups stay open as far as their levels do', async () => {
  await openSales('groupBy=region,status&groupOpen=["South"]&groupOpen=["South","paid"]&groupSort=key');
  withTable(({ instance }) => instance.getColumn('status')?.toggleGrouping());
  await expectLines('Empty text 1', 'North 4', 'South 2', 'sale 5', 'sale 6', 'No value 1');
  expect(address()).toBe('?groupBy=region&groupOpen=["South"]&groupSort=key');
  withTable(({ instance }) => instance.resetExpanded(true));
  await expectLines(...regions);
  withTable(({ instance }) => instance.setGrouping([]));
  await screen.findByText('1–8 of 8');
  expect(address()).toBe('');
});

test('a view holds the grouping and its order, but not which groups are open', async () => {
  await openSales('groupBy=region&groupSort=-count&groupOpen=["South"]');
  withTable(({ views }) => void views?.create('By region'));
  await screen.findByRole('button', { name: 'Views By region' });
  withTable(({ update }) => update({ groupBy: undefined }));
  await screen.findByText('1–8 of 8');
  withTable(({ views }) => views?.open(views.all[0]?.id ?? null));
  await expectLines('North 4', 'South 2', 'Empty text 1', 'No value 1');
});

test('arrows and Enter open and close a group', async () => {
  await openSales('groupBy=region');
  screen.getByRole('button', { name: 'South' }).focus();
  for (const [key, expanded] of [
    ['ArrowRight', true],
    ['ArrowLeft', false],
    ['Enter', true],
  ] as const) {
    await userEvent.keyboard(`{${key}}`);
    screen.getByRole('row', { name: /^Select group South/, expanded });
  }
});

test('a group, or the top level, that fails says so and can be tried again', async () => {
  const { server } = await openSales('groupBy=region');
  server.failing = { path: 'tables.sales', code: 'BAD_REQUEST' };
  await press('South');
  await screen.findByText('This group could not be loaded. It failed.');
  server.failing = undefined;
  await press('Try again');
  await screen.findByText('sale 5');

  server.failing = { path: 'tableGroups.sales', code: 'FORBIDDEN' };
  withTable((table) => table.update({ groupBy: [{ id: 'status' }] }));
  await screen.findByText('The rows could not be loaded.');
  await expectLines();
  server.failing = undefined;
  await press('Try again');
  await expectLines('Unpaid 4', 'Paid 4');
});

test('the top level is in the first HTML, and is not read again', async () => {
  const api = createSalesApi();
  const searchParams = 'groupBy=region&groupOpen=["South"]';
  const page = await PrefetchTable({ client: api.caller, table: 'sales', searchParams, children: <Sales api={api} /> });
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = renderToString(api.withProviders(page));
  await expectLines(...regions);

  api.calls.length = 0;
  history.replaceState(null, '', `/?${searchParams}`);
  const onRecoverableError = vi.fn();
  render(api.withProviders(page), { container, hydrate: true, onRecoverableError });
  await screen.findByText('sale 5');
  expect(onRecoverableError).not.toHaveBeenCalled();
  expect(api.calls.filter((path) => path !== 'tableTotals.sales')).toEqual(['tables.sales']);
});

function Flat({ api }: { api: ReturnType<typeof createSalesApi> }): ReactNode {
  return <DataTable table={useDataTable(api.trpc, 'sales', { canGroup: false })} />;
}

test('canGroup: false gives plain rows, and offers no groups', async () => {
  const api = createSalesApi();
  history.replaceState(null, '', '/?groupBy=region');
  render(api.withProviders(<Flat api={api} />));
  await screen.findByText('1–8 of 8');
  expect(screen.queryByText('Group by')).toBeNull();
  expect(api.calls).not.toContain('tableGroups.sales');
});

function Plain({ api }: { api: ReturnType<typeof createSalesApi> }): ReactNode {
  return <DataTable table={useDataTable(api.trpc, 'plain', { initialState: { pageSize: 3 } })} />;
}

test("a table without a groupable column leaves the app's parameters alone", async () => {
  const api = createSalesApi();
  history.replaceState(null, '', '/?groupBy=team&within=5km');
  render(api.withProviders(<Plain api={api} />));
  await screen.findByText('1–3 of 8');
  await press('Next page');
  await screen.findByText('4–6 of 8');
  expect(address()).toBe('?groupBy=team&within=5km&page=2&size=3');
});
