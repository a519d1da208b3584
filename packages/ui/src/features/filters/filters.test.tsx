import { createTables } from '@rowcall/tables';
import { act, fireEvent, render, screen, waitFor, within } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { initTRPC } from '@trpc/server';
import { type ReactNode, StrictMode } from 'react';
import superjson from 'superjson';
import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { DataTable, type FilterLayout, useDataTable } from '../../index.ts';
import { connect } from '../../testing/connect.tsx';

const north = { id: 7, name: 'North' };
const south = { id: 8, name: 'South' };
const t = initTRPC.create({ transformer: superjson });
const tables = createTables({ procedure: t.procedure });
const orders = tables
  .from([
    {
      id: 1,
      name: 'invoice',
      total: 1234.5,
      status: 'open',
      paid: false,
      due: new Date('2024-03-04'),
      shop: north,
      tags: ['eu', 'vip'],
    },
    {
      id: 2,
      name: 'refund',
      total: 20,
      status: 'open',
      paid: true,
      due: new Date('2024-04-03'),
      shop: south,
      tags: ['eu'],
    },
    {
      id: 3,
      name: 'quote',
      total: 90,
      status: 'closed',
      paid: true,
      due: new Date('2024-05-01'),
      shop: south,
      tags: [],
    },
  ])
  .columns((c) => [
    c.text('name').filterable(),
    c.number('total').filterable(),
    c.enum('status', { open: {}, closed: {} }).filterable({ default: { eq: 'open' } }),
    c.boolean('paid').filterable(),
    c.dateTime('due').filterable(),
    c.list('tags').filterable(),
    c.data('id'),
  ])
  .filters((f) => [f.relation('shop'), f.text('name', { name: 'code', label: 'Code' }), f.number('id')]);
const api = connect(t.router(tables.mount({ orders })));

function Orders(props: { filterLayout?: FilterLayout; locale?: string; hiddenColumns?: 'total'[] }): ReactNode {
  return <DataTable table={useDataTable(api.trpc, 'orders')} filterLayout="header" {...props} />;
}

async function open(search = '', props: Parameters<typeof Orders>[0] = {}): Promise<void> {
  history.replaceState(null, '', `/?${search}`);
  render(<StrictMode>{api.withProviders(<Orders {...props} />)}</StrictMode>);
  await screen.findByRole('table');
}

const press = async (name: string): Promise<void> => userEvent.click(await screen.findByRole('button', { name }));
const input = (name: string): Promise<HTMLInputElement> => screen.findByRole('textbox', { name });
const url = (): string => decodeURIComponent(location.search.slice(1));
const chips = (): unknown[] => [...document.querySelectorAll('.rc-chip')].map((chip) => chip.textContent);
const buttonsIn = (selector: string): unknown[] =>
  [...document.querySelectorAll(`${selector} [aria-label^="Filter "]`)].map((button) =>
    button.getAttribute('aria-label')?.slice(7),
  );

beforeAll(() => import('./filter-overlays.tsx'), 60_000);
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

test.each([
  ['header', ['Name', 'Status', 'Paid', 'Due', 'Tags'], ['Total', 'Shop', 'Code']],
  ['toolbar', [], ['Name', 'Total', 'Status']],
  ['both', ['Name', 'Status', 'Paid', 'Due', 'Tags'], ['Name', 'Total', 'Status']],
  ['none', [], []],
] as const)('the %s layout places the buttons', async (filterLayout, inHeaders, inToolbar) => {
  await open('', { filterLayout, hiddenColumns: ['total'] });
  expect([buttonsIn('thead'), buttonsIn('.rc-filters')]).toEqual([inHeaders, inToolbar]);
});

test('the list reaches every filter but that of a data column, which still gets its chip', async () => {
  await open('id.gte=2', { filterLayout: 'toolbar' });
  expect(chips()).toContain('Id is at least 2');
  await press('Filters');
  const list = within(await screen.findByRole('dialog', { name: 'Filters' }));
  expect(list.queryByRole('button', { name: 'Id' })).toBeNull();
  await userEvent.click(list.getByRole('button', { name: 'Paid' }));
  await userEvent.click(screen.getByRole('radio', { name: 'No' }));
  expect(url()).toContain('paid.eq=false');
  expect(buttonsIn('.rc-filters')).toContain('Paid');
});

test('a default shows as active, and clearing it lifts it', async () => {
  await open();
  expect(chips()).toEqual(['Status is Open']);
  expect(screen.getByRole('button', { name: 'Filter Status' }).title).toBe('Filter active');
  await press('Filter Status');
  expect((await screen.findByRole<HTMLInputElement>('checkbox', { name: 'Open 2' })).checked).toBe(true);
  await press('Clear filter');
  await screen.findByText('quote');
  expect([url(), chips()]).toEqual(['status.any=1', []]);
});

test('a spell of typing is one history entry, in one input that keeps the focus', async () => {
  await open();
  await press('Filter Name');
  const value = await input('Value');
  const push = vi.spyOn(history, 'pushState');
  await userEvent.type(value, 'in');
  await waitFor(() => expect(screen.queryByText('refund')).toBeNull());
  await userEvent.keyboard('voice{Enter}');
  expect([url(), value.value, push.mock.calls.length]).toEqual(['name.contains=invoice', 'invoice', 1]);
  expect(document.activeElement).toBe(value);
});

test('nothing is sent while an IME composes', async () => {
  await open();
  await press('Filter Name');
  const value = await input('Value');
  vi.useFakeTimers();
  fireEvent.compositionStart(value);
  fireEvent.change(value, { target: { value: 'に' } });
  act(() => vi.advanceTimersByTime(5000));
  expect(url()).toBe('');
  fireEvent.compositionEnd(value);
  act(() => vi.advanceTimersByTime(300));
  expect(url()).toBe('name.contains=に');
});

test('closing the dropdown applies what was just typed', async () => {
  await open();
  await press('Filter Name');
  await userEvent.type(await input('Value'), 'ref{Escape}');
  expect(url()).toBe('name.contains=ref');
});

test('numbers follow the locale, and bad text gets a message and changes nothing', async () => {
  await open('', { locale: 'de-DE' });
  await press('Filter Total');
  await userEvent.type(await input('From'), '1.234,5{Enter}');
  expect(url()).toBe('total.gte=1234.5');
  await userEvent.type(await input('To'), '12{Enter}');
  expect(screen.getByText('The range ends before it starts.').role).toBe('alert');
  await userEvent.type(await input('To'), 'x{Enter}');
  screen.getByText('“12x” is not a number. Write it like 1.234,5.');
  expect(url()).toBe('total.gte=1234.5');
});

test('editing one operator of a filter keeps the others', async () => {
  await open('total.gte=10&total.ne=20&total.isNull=false');
  expect(chips()[0]).toBe('Total is at least 10 and is not empty and is not 20');
  await press('Filter Total');
  await userEvent.type(await input('To'), '99{Enter}');
  expect(url().split('&').sort()).toEqual([
    'total.between=10',
    'total.between=99',
    'total.isNull=false',
    'total.ne=20',
  ]);
});

test('a range that becomes an upper bound keeps its upper end', async () => {
  await open('total.between=10&total.between=99');
  await press('Filter Total');
  await userEvent.selectOptions(await screen.findByRole('combobox', { name: 'Operator' }), 'is less than');
  expect(url()).toBe('total.lt=99');
});

test('a pasted column becomes a list of values', async () => {
  await open();
  await press('Filter Name');
  await userEvent.selectOptions(await screen.findByRole('combobox', { name: 'Operator' }), 'is any of');
  await userEvent.click(await input('Values'));
  await userEvent.paste('a,b\r\n\r\n quote \r\n');
  await waitFor(() => expect(url()).toBe('name.in=a,b&name.in=quote'));
});

test('a preset and a typed range replace each other', async () => {
  await open();
  await press('Filter Due');
  await press('Last 7 days');
  expect(url()).toBe('due.within=last7Days');
  await userEvent.type(await input('To'), '3/4/2024{Enter}');
  expect(url()).toBe('due.lte=2024-03-04');
  expect(chips()).toContain('Due is on or before Mar 4, 2024');
});

test('a checklist has counts, and keeps what is chosen while it is searched', async () => {
  await open('status.any=1');
  await press('Filter Shop');
  await userEvent.click(await screen.findByRole('checkbox', { name: 'South 2' }));
  await waitFor(() => expect(chips()).toEqual(['Shop is South']));
  await userEvent.type(screen.getByRole('searchbox', { name: 'Search options' }), 'zzz');
  await waitFor(() => expect(screen.queryByRole('checkbox', { name: 'North 1' })).toBeNull());
  expect(screen.getByRole<HTMLInputElement>('checkbox', { name: 'South 2' }).checked).toBe(true);
});

test('a list keeps its ticks when any becomes all', async () => {
  await open('tags.in=eu&tags.in=vip');
  await press('Filter Tags');
  await userEvent.selectOptions(await screen.findByRole('combobox', { name: 'Operator' }), 'has all of');
  expect(url()).toBe('tags.all=eu&tags.all=vip');
});

test('a chip removes its filter and passes the focus on, and "Clear all" removes the rest', async () => {
  await open('name.contains=e&where={"not":{"shop":{"in":[7]}}}');
  await waitFor(() =>
    expect(chips()).toEqual(['Name contains “e”', 'Status is Open', 'Advanced filter not (Shop is North)']),
  );
  await press('Remove filter Name');
  expect(document.activeElement?.getAttribute('aria-label')).toBe('Remove filter Status');
  await press('Clear all');
  expect(url()).toBe('status.any=1');
});

test('the builder applies nested groups in one step, once they have no problem', async () => {
  await open('paid.eq=true');
  await press('Advanced filter');
  await userEvent.selectOptions(await screen.findByRole('combobox', { name: 'Match' }), 'any');
  await userEvent.type(await input('Value'), 'quo');
  await press('Add group');
  const inner = within(screen.getAllByRole('group', { name: 'Group of conditions' })[1] as HTMLElement);
  await userEvent.selectOptions(inner.getByRole('combobox', { name: 'Match' }), 'notAll');
  await userEvent.selectOptions(inner.getByRole('combobox', { name: 'Field' }), 'Total');
  await userEvent.type(await input('From'), '1,5');
  await press('Apply');
  expect([url(), document.activeElement]).toEqual(['paid.eq=true', await input('From')]);
  await userEvent.keyboard('00{Enter}');
  expect(url()).toBe(
    'paid.eq=true&where={"or":[{"name":{"contains":"quo"}},{"not":{"and":[{"total":{"gte":1500}}]}}]}',
  );
});
