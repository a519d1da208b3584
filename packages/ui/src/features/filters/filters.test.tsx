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
    c.data('id').filterable(),
  ])
  .filters((f) => [f.relation('shop'), f.text('name', { name: 'code', label: 'Code' })]);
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

const pick = async (name: string): Promise<void> => {
  await press('Add filter');
  await userEvent.click(await screen.findByRole('option', { name }));
};
const listed = async (): Promise<unknown[]> =>
  within(await screen.findByRole('listbox'))
    .getAllByRole('option')
    .map((option) => option.textContent);

const all = ['Name', 'Total', 'Status', 'Paid', 'Due', 'Tags', 'Shop', 'Code'];
const inHeaders = ['Name', 'Status', 'Paid', 'Due', 'Tags'];

test.each([
  ['header', inHeaders, ['Total', 'Shop', 'Code', ...inHeaders]],
  ['toolbar', [], all],
  ['both', inHeaders, all],
] as const)('the %s layout places the filters', async (filterLayout, headers, list) => {
  await open('', { filterLayout, hiddenColumns: ['total'] });
  await press('Add filter');
  expect([buttonsIn('thead'), await listed()]).toEqual([headers, list]);
});

const declared = tables
  .from([{ id: 1, name: 'a' }])
  .columns((c) => [c.text('name'), c.data('id').filterable()])
  .filters((f) => [f.number('id', { name: 'number', label: 'Number' })]);
const declaredApi = connect(t.router(tables.mount({ declared })));

function Declared(): ReactNode {
  return <DataTable table={useDataTable(declaredApi.trpc, 'declared')} filterLayout="header" />;
}

test('a declared filter gets a control although its field is a data column', async () => {
  history.replaceState(null, '', '/');
  render(declaredApi.withProviders(<Declared />));
  await press('Add filter');
  expect(await listed()).toEqual(['Number']);
});

test('the none layout has no control, and its chips can only be removed', async () => {
  await open('', { filterLayout: 'none' });
  expect([buttonsIn('thead'), document.querySelector('.rc-filters, .rc-chip-text')]).toEqual([[], null]);
  expect(screen.getByRole('button', { name: 'Remove filter Status' }).tabIndex).toBe(0);
});

test("the list is searched, best match first, and a data column's filter gets only its chip", async () => {
  await open('id.gte=2', { filterLayout: 'toolbar' });
  expect(chips()).toContain('Id is at least 2');
  expect(screen.queryByRole('button', { name: 'Id is at least 2' })).toBeNull();
  await press('Add filter');
  await userEvent.type(await screen.findByRole('combobox', { name: 'Find a filter' }), 'P');
  expect(await listed()).toEqual(['Paid', 'Shop']);
  await userEvent.keyboard('{ArrowDown}{ArrowDown}{Enter}');
  await userEvent.click(screen.getByRole('radio', { name: 'No' }));
  expect(url()).toContain('paid.eq=false');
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
  await pick('Shop');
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
  expect(document.activeElement?.textContent).toBe('Status is Open');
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

test.each([
  ['Due', 'From', '1/5/2001', 'due.gte=2001-01-05'],
  ['Due', 'From', '2001-01-15', 'due.gte=2001-01-15'],
  ['Total', 'From', '-1', 'total.gte=-1'],
])('in %s %s, no pause within %j tells of a problem or applies a part', async (label, name, text, result) => {
  await open();
  await press(`Filter ${label}`);
  const box = await input(name);
  vi.useFakeTimers();
  for (let length = 1; length <= text.length; length++) {
    expect([url(), screen.queryByRole('alert')]).toEqual(['', null]);
    fireEvent.input(box, { target: { value: text.slice(0, length) }, inputType: 'insertText', data: text[length - 1] });
    act(() => vi.advanceTimersByTime(300));
  }
  expect(url()).toBe(result);
});

test('Tab ends a two-digit year or tells of a problem, which goes with the key that mends it', async () => {
  await open();
  await press('Filter Due');
  await userEvent.type(await input('From'), '1/5/20{Tab}');
  expect(url()).toBe('due.gte=2020-01-05');
  await userEvent.keyboard('2/5/202{Tab}');
  expect(screen.getByRole('alert').textContent).toContain('is not a date');
  await userEvent.type(await input('To'), '1');
  expect(screen.queryByRole('alert')).toBeNull();
});

test('text that could not be applied is there when the filter is opened again, from any button', async () => {
  await open();
  await press('Filter Total');
  await userEvent.type(await input('From'), '12x{Escape}{Escape}');
  await waitFor(() => expect(screen.queryByRole('dialog')).toBeNull());
  await pick('Total');
  expect([(await input('From')).value, url()]).toEqual(['12x', '']);
  expect(screen.getByRole('alert').textContent).toContain('is not a number');
});

test('the builder keeps its draft through Escape, and drops it on Cancel', async () => {
  await open();
  await press('Advanced filter');
  await userEvent.type(await input('Value'), 'quo{Escape}');
  await press('Advanced filter');
  expect([(await input('Value')).value, url()]).toEqual(['quo', '']);
  await press('Cancel');
  await press('Advanced filter');
  expect((await input('Value')).value).toBe('');
});

test.each([
  ['Name', 'Value', 'a, b;c', 'name.in=a&name.in=b&name.in=c'],
  ['Name', 'Value', '"Smith, John", Doe', 'name.in=Smith,+John&name.in=Doe'],
  ['Name', 'Value', '1,000 Islands', 'name.contains=1,000+Islands'],
  ['Total', 'From', '20, 1,234.5', 'total.in=20&total.in=1234.5'],
  ['Total', 'From', '1,234', 'total.gte=1234'],
  ['Due', 'From', 'Mar 4, 2024', 'due.gte=2024-03-04'],
])('in %s %s, the pasted text %j gives %s', async (label, name, text, result) => {
  await open();
  await press(`Filter ${label}`);
  await userEvent.click(await input(name));
  await userEvent.paste(text);
  await waitFor(() => expect(url()).toBe(result));
});

test('tokens are added, taken back and removed by keys', async () => {
  await open('name.in=a&name.in=b');
  await press('Filter Name');
  await userEvent.type(await input('Values'), 'c, d{Enter}');
  await press('Keep as one text');
  expect(url()).toBe('name.in=a&name.in=b&name.in=c,+d');
  await userEvent.keyboard('{ArrowLeft}{ArrowLeft}{Delete}{Backspace}');
  expect([url(), (await input('Values')).value]).toEqual(['name.in=a&name.in=c,+d', 'c, d']);
});

test('a list that is pasted into a checklist ticks what it names, and the rest stays in the box', async () => {
  await open('status.any=1');
  await pick('Shop');
  const box = await screen.findByRole<HTMLInputElement>('searchbox', { name: 'Search options' });
  await userEvent.click(box);
  await userEvent.paste('south\nWest\nNorth');
  await waitFor(() => expect([url(), box.value]).toEqual(['shop.in=8&shop.in=7&status.any=1', 'West']));
});

test('options keep their places while their counts change', async () => {
  await open('status.any=1');
  await pick('Shop');
  const options = (): unknown[] => [...document.querySelectorAll('.rc-option')].map((one) => one.textContent);
  await waitFor(() => expect(options()).toEqual(['South 2', 'North 1']));
  act(() => {
    history.pushState(null, '', '/?name.eq=invoice');
    dispatchEvent(new PopStateEvent('popstate'));
  });
  await waitFor(() => expect(options()).toEqual(['South 0', 'North 1']));
});
