import { QueryClient } from '@tanstack/react-query';
import { act, cleanup, fireEvent, render, screen, waitFor } from '@testing-library/react';
import { type ReactNode, StrictMode } from 'react';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createFormats } from '../../base/locale/formats.ts';
import { english } from '../../base/locale/messages.ts';
import { DataTable, french, type TableModel, TableProvider, useDataTable } from '../../index.ts';
import { readerCode } from '../../model/groups/use-groups.ts';
import { groupParts } from '../../table/grid/group-parts.ts';
import { createStockApi } from '../../testing/stock-api.tsx';

// Compiling them would otherwise count against the first test.
await Promise.all([
  import('./editing-layer.tsx'),
  import('../../model/edits/open-edits.ts'),
  groupParts.load(),
  readerCode.load(),
]);

let table: TableModel;
type Api = ReturnType<typeof createStockApi>;

function Stock({ api, props }: { api: Api; props: object }): ReactNode {
  const own = useDataTable(api.trpc, 'stock');
  table = own as unknown as TableModel;
  return <DataTable table={own} {...props} />;
}

async function open(props = {}, api = createStockApi(), client = new QueryClient()): Promise<Api> {
  render(<StrictMode>{api.withProviders(<Stock api={api} props={props} />, client)}</StrictMode>);
  await waitFor(() => expect(cell(1, 'name').dataset.editable).toBe('name'));
  // The layer that hears the keys is drawn after the cells.
  await waitFor(() => expect(document.querySelector('.rc-edit-bar')).not.toBeNull());
  onTestFinished(() => table['~edits']?.discard(table['~edits'].unsaved()));
  return api;
}

const cell = (id: number, column: string): HTMLElement =>
  document.querySelector(`[data-row="${id}"] > [data-column="${column}"]`) as HTMLElement;
const editor = (): HTMLInputElement => document.querySelector('.rc-editor input') as HTMLInputElement;
const key = (name: string, more = {}): unknown =>
  fireEvent.keyDown(document.activeElement as Element, { key: name, ...more });
const press = async (name: string): Promise<unknown> => fireEvent.click(await screen.findByRole('button', { name }));
const settled = (): Promise<void> => waitFor(() => expect(document.querySelector('.rc-unsaved')).toBeNull());
const asksFirst = (): boolean => !dispatchEvent(new Event('beforeunload', { cancelable: true }));
const names = (): unknown[] => table.rows.map(({ name }) => name);

function type(id: number, column: string, value: string): void {
  fireEvent.doubleClick(cell(id, column));
  fireEvent.change(editor(), { target: { value } });
}

function edit(id: number, column: string, value: string): void {
  type(id, column, value);
  key('Enter');
}

function enter(...cells: [number, string, string][]): void {
  const texts = cells.map(([id, name, text]) => ({
    row: table.rows.find(({ _key }) => _key === id) as never,
    column: table.description?.columns.find((column) => column.id === name) as never,
    text,
  }));
  act(() => table['~edits']?.enter(texts, { messages: english, formats: createFormats('en-US'), translate: String }));
}

test('keys open, save and move as in a spreadsheet, and leave a composition and an untouched value alone', async () => {
  const onRowClick = vi.fn();
  const { items, calls } = await open({ onRowClick });
  fireEvent.click(cell(1, 'checkedAt'));
  fireEvent.keyDown(cell(1, 'checkedAt'), { key: 'Enter' });
  expect(screen.getByRole('textbox', { name: 'Checked at of bolt' })).toBe(document.activeElement);
  key('Tab');
  expect(document.activeElement).toBe(cell(2, 'name'));
  key('x');
  key('Enter', { isComposing: true });
  expect(editor().value).toBe('x');
  key('Escape');
  key('F2');
  key('Tab');
  key('7');
  key('Enter', { shiftKey: true });
  expect(document.activeElement).toBe(cell(1, 'count'));
  await settled();
  expect(items[1]).toMatchObject({ name: 'nut', count: 7 });
  expect(calls.filter((call) => call === 'tableEdits')).toHaveLength(1);
  expect(onRowClick).not.toHaveBeenCalled();
});

test('quick changes show at once and are saved in order, and only the totals are read again', async () => {
  const { items, calls, hold } = await open();
  await waitFor(() => expect(table.totals).toBeDefined());
  calls.length = 0;
  const release = hold('tableEdits');
  edit(1, 'name', ' zip ');
  edit(1, 'name', 'zinc');
  expect(cell(1, 'name').textContent).toBe('zincSaving…');
  expect(asksFirst()).toBe(true);
  release();
  await settled();
  expect(items[0]?.name).toBe('zinc');
  expect(names()).toEqual(['zinc', 'nut', 'washer']);
  expect(asksFirst()).toBe(false);
  await waitFor(() => expect(new Set(calls)).toEqual(new Set(['tableEdits', 'tableTotals'])));
});

test('a text that cannot be read keeps the editor open, and a refused one stays in its cell, in French too', async () => {
  const { items } = await open({ messages: french, locale: 'fr' });
  edit(1, 'count', 'x');
  expect(editor().getAttribute('aria-invalid')).toBe('true');
  key('Escape');
  edit(1, 'name', 'much too long');
  await waitFor(() => expect(cell(1, 'name').textContent).toBe('much too longSaisissez au plus 8 caractères.'));
  edit(1, 'name', 'short');
  await settled();
  expect(items[0]?.name).toBe('short');
});

test('a refresh waits for the editor, and the change is checked against what the person saw', async () => {
  const { items, calls } = await open();
  type(1, 'count', '11');
  Object.assign(items[0] ?? {}, { count: 99, name: 'zed' });
  calls.length = 0;
  act(() => table.refresh());
  await waitFor(() => expect(calls).toEqual(['tables', 'tableTotals']));
  await waitFor(() => expect(document.querySelector('tfoot')?.textContent).toContain('149'));
  expect(names()).toEqual(['bolt', 'nut', 'washer']);
  key('Enter');
  expect((await screen.findByText(/Yours is/)).textContent).toContain('changed this to “99”. Yours is “11”.');
  await press('Keep mine');
  await settled();
  expect(items[0]?.count).toBe(11);
});

test('an answer that was read before a change does not bring the old value back', async () => {
  const { calls, hold } = await open();
  const release = hold('tables');
  calls.length = 0;
  act(() => table.refresh());
  await waitFor(() => expect(calls).toContain('tables'));
  edit(1, 'count', '11');
  await settled();
  release();
  await waitFor(() => expect(table.isFetching).toBe(false));
  expect(cell(1, 'count').textContent).toBe('11');
});

test('a change whose answer was lost outlasts the page, is tried again, and can then be undone', async () => {
  const client = new QueryClient();
  const api = await open({}, undefined, client);
  api.lost.add('tableEdits');
  type(1, 'count', '11');
  cleanup();
  await open({}, api, client);
  await waitFor(() => expect(cell(1, 'count').textContent).toContain('It may not have been saved.'));
  await press('Try again');
  await settled();
  await press('Undo');
  await waitFor(() => expect(api.items[0]?.count).toBe(10));
});

test('several cells are saved together or not at all, and are one step that never overwrites another person', async () => {
  const { items } = await open();
  enter([1, 'count', '1,500'], [2, 'shelf', 'HIGH'], [3, 'id', '5']);
  expect(cell(3, 'id').textContent).toBe('5This cell cannot be edited.');
  expect(items[0]?.count).toBe(10);
  await press('Leave it out');
  await settled();
  const values = (): unknown[] => [items[0]?.count, items[1]?.shelf];
  expect(values()).toEqual([1500, 'high']);
  key('z', { ctrlKey: true });
  await waitFor(() => expect(values()).toEqual([10, 'low']));
  key('y', { ctrlKey: true });
  await screen.findByText('Redone in 2 cells.');
  Object.assign(items[0] ?? {}, { count: 3 });
  key('z', { ctrlKey: true });
  await screen.findByRole('button', { name: 'Use theirs' });
  expect(values()).toEqual([3, 'high']);
  await press('Use theirs');
  await settled();
  expect(values()).toEqual([3, 'low']);
  expect(cell(1, 'count').textContent).toBe('3');
  enter(...Array.from({ length: 5 }, (): [number, string, string] => [1, 'count', '1']));
  expect(screen.getByText(/at most 4 cells/)).toBeDefined();
});

test('a row inside a group is edited from a list, and stays where it is', async () => {
  const { items } = await open();
  act(() => table.update({ groupBy: [{ id: 'shelf' }], openGroups: [['low']] }));
  await screen.findByRole('treegrid');
  await waitFor(() => expect(cell(2, 'shelf')).not.toBeNull());
  fireEvent.keyDown(cell(2, 'shelf'), { key: 'h' });
  expect(screen.getByRole('option', { name: 'High' }).getAttribute('aria-selected')).toBe('true');
  key('Enter');
  await waitFor(() => expect(table.groups).toHaveLength(2));
  expect([items[1]?.shelf, cell(2, 'shelf').textContent]).toEqual(['high', 'High']);
  enter([1, 'shelf', 'high'], [3, 'shelf', 'high']);
  await waitFor(() =>
    expect(table.groups?.map(({ key, count }) => `${key} ${count}`).sort()).toEqual(['high 3', 'low 0']),
  );
  expect(names()).toEqual(['bolt', 'nut', 'washer']);
});

test('an undo on a slow network takes back the change before it, whatever is typed next', async () => {
  const { items, hold } = await open();
  edit(1, 'count', '11');
  await settled();
  let release = hold('tableEdits');
  edit(2, 'name', 'much too long');
  key('z', { ctrlKey: true });
  edit(3, 'count', '33');
  release();
  await settled();
  expect(items.map(({ count }) => count)).toEqual([11, 20, 33]);

  release = hold('tableEdits');
  edit(2, 'count', '21');
  key('z', { ctrlKey: true });
  edit(2, 'count', '22');
  release();
  await settled();
  expect(items[1]?.count).toBe(22);
  await press('Undo');
  await screen.findByText('Undone in 1 cell. Count of nut is now “20”.');
});

test('a choice made with the arrows, and a day from the calendar, are saved by leaving', async () => {
  const { items } = await open();
  fireEvent.doubleClick(cell(1, 'shelf'));
  key('ArrowDown');
  act(() => editor().blur());
  await waitFor(() => expect(items[0]?.shelf).toBe('high'));
  fireEvent.doubleClick(cell(1, 'checkedAt'));
  const calendar = document.querySelector('.rc-day-picker input') as HTMLElement;
  act(() => calendar.focus());
  fireEvent.change(calendar, { target: { value: '2024-05-06' } });
  expect(document.activeElement).toBe(editor());
  act(() => editor().blur());
  await waitFor(() => expect(items[0]?.checkedAt).toEqual(new Date('2024-05-06T10:00:00.123Z')));
});

test('a row that was edited out of a group leaves it when the group is ticked', async () => {
  await open();
  act(() => table.update({ groupBy: [{ id: 'shelf' }], openGroups: [['low']] }));
  await screen.findByRole('treegrid');
  await waitFor(() => expect(cell(2, 'shelf')).not.toBeNull());
  enter([2, 'shelf', 'high']);
  await waitFor(() => expect(table.groups).toHaveLength(2));
  act(() => table.selection.setGroups(table.groups?.filter(({ key }) => key === 'low') ?? [], true));
  await waitFor(() => expect(names()).toEqual(['bolt', 'washer']));
});

test("a kind's editor serves each column of that kind", async () => {
  const api = createStockApi();
  render(
    api.withProviders(
      <TableProvider
        kindEditors={{ number: ({ save }) => <input onChange={({ target }) => save(target.value.length)} /> }}
      >
        <Stock api={api} props={{}} />
      </TableProvider>,
    ),
  );
  await waitFor(() => expect(cell(1, 'count').dataset.editable).toBe('count'));
  type(1, 'count', 'four');
  await waitFor(() => expect(api.items[0]?.count).toBe(4));
  await settled();
});

function Own({ api }: { api: Api }): ReactNode {
  const own = useDataTable(api.trpc, 'stock');
  // @ts-expect-error: the column is not editable.
  void (<DataTable table={own} cellEditors={{ id: () => null }} />);
  // @ts-expect-error: a count is a number.
  void (<DataTable table={own} cellEditors={{ count: ({ save }) => void save('1') }} />);
  return (
    <DataTable
      table={own}
      cellEditors={{
        count: ({ value, onChange }) => (
          <input type="range" value={value} onChange={({ target }) => onChange(target.valueAsNumber)} />
        ),
      }}
    />
  );
}

test("an app's own editor is typed from the definition", async () => {
  const api = createStockApi();
  render(api.withProviders(<Own api={api} />));
  await waitFor(() => expect(cell(1, 'count').dataset.editable).toBe('count'));
  edit(1, 'count', '42');
  await settled();
  expect(api.items[0]?.count).toBe(42);
});
