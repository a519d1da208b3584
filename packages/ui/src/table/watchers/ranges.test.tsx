import type { AnyRow } from '@rowcall/tables/protocol';
import { fireEvent, render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import type { ComponentProps, ReactNode } from 'react';
import { expect, test, vi } from 'vitest';
import type { TableModel } from '../../index.ts';
import type { Edits } from '../../model/edits/edit-types.ts';
import { expectLines, openSales } from '../../testing/open-sales.tsx';
import { column } from '../../testing/parts-api.tsx';
import { StagedTable } from '../../testing/staged-table.tsx';

// Compiling them would otherwise count against the first test.
await Promise.all([import('./watchers.tsx'), import('../../features/ranges/range-question.tsx')]);

// Without a layout, the pointer would always be past the edge of the rows.
vi.spyOn(Element.prototype, 'scrollBy').mockReturnValue();
vi.stubGlobal('scrollBy', () => {});

const columns = [
  column('name', ['text'], { editing: { type: 'text', nullable: true } }),
  column('size', ['number'], { editing: { type: 'number', nullable: true } }),
  column('maker', ['text']),
];
const tool = (key: number, more?: object): AnyRow => ({
  _key: key,
  _editable: ['name', 'size'],
  name: `t${key}`,
  size: key,
  maker: 'Acme',
  ...more,
});
const tools = [0, 1, 2, 3].map((key) => tool(key));

type Props = ComponentProps<typeof StagedTable>;

/** Gives each call of `enter` as one line, and a way to draw the table again. */
async function open(props: Props = {}): Promise<{ entered: string[]; redraw(props: Props): void }> {
  const entered: string[] = [];
  const enter: Edits['enter'] = (cells) =>
    entered.push(cells.map(({ row, column, text }) => `${row._key}.${column.name}=${text}`).join(' '));
  const none = (): undefined => undefined;
  const edits = {
    enter,
    marksOf: none,
    unsaved: () => [],
    can: none,
    news: none,
    subscribe: () => none,
    version: () => 0,
  } as unknown as Edits;
  const draw = (more: Props): ReactNode => {
    const stage = (table: TableModel): Partial<TableModel> => {
      const description = structuredClone(table.description);
      Object.assign(description?.settings ?? {}, { limits: { ...description?.settings.limits, editCells: 6 } });
      return { '~edits': edits, description, ...(more.stage ?? props.stage)?.(table) };
    };
    return <StagedTable columns={columns} rows={tools} {...props} {...more} stage={stage} />;
  };
  const { rerender } = render(draw({}));
  await screen.findByLabelText('Select cells');
  return { entered, redraw: (more) => rerender(draw(more)) };
}

const cell = (key: number | string, name: string): HTMLElement =>
  document.querySelector(`[data-row="${key}"] > [data-column="${name}"]`) as HTMLElement;
const selected = (): string =>
  Array.from(document.querySelectorAll('td[aria-selected="true"]'), (one) => one.textContent).join(' ');
const shift = (keys: string): Promise<unknown> => userEvent.keyboard(`{Shift>}${keys}{/Shift}`);
const control = (keys: string): Promise<unknown> => userEvent.keyboard(`{Control>}${keys}{/Control}`);

async function drag(from: HTMLElement, to: HTMLElement): Promise<void> {
  await userEvent.pointer([{ keys: '[MouseLeft>]', target: from }, { target: to }, { keys: '[/MouseLeft]' }]);
}

function clipboard(type: 'copy' | 'cut' | 'paste', text = ''): string {
  const data: Record<string, string> = { 'text/plain': text };
  const clipboardData = {
    getData: (format: string) => data[format] ?? '',
    setData: (format: string, content: string) => Object.assign(data, { [format]: content }),
  };
  fireEvent(document.body, Object.assign(new Event(type, { bubbles: true, cancelable: true }), { clipboardData }));
  return data['text/plain'] ?? '';
}

test('Shift with the arrows selects cells, which a screen reader is told, and Escape ends that before the ticks', async () => {
  await open();
  await userEvent.click(screen.getByLabelText('Select row t1'));
  await userEvent.click(cell(1, 'name'));
  expect(clipboard('copy')).toBe('t1');
  await shift('{ArrowDown}{ArrowRight}');
  expect(clipboard('copy')).toBe('t1\t1\nt2\t2');
  expect(screen.getByRole('grid').getAttribute('aria-multiselectable')).toBe('true');
  screen.getByText('Selected 2 rows by 2 columns');
  screen.getByText('Copied 4 cells');
  await shift('{PageUp}{End}');
  expect(selected()).toBe('t0 0 Acme t1 1 Acme');
  await userEvent.keyboard('{Escape}');
  expect(selected()).toBe('');
  screen.getByText('1 selected');
  await control('a');
  screen.getByText('Selected 4 rows by 3 columns');
  await userEvent.keyboard('{ArrowDown}');
  expect(selected()).toBe('');
});

test('a drag and a Shift+click select cells and click no row, and selected text is copied as text', async () => {
  const onRowClick = vi.fn();
  await open({
    onRowClick,
    rows: [0, 1, 2, 3].map((key) => tool(key, { _editable: undefined })),
    stage: () => ({ '~edits': undefined }),
  });
  screen.getByRole('table');
  await drag(cell(0, 'name'), cell(0, 'size'));
  expect(selected()).toBe('t0 0');
  const user = userEvent.setup();
  await user.keyboard('{Shift>}');
  await user.click(cell(2, 'name'));
  expect(selected()).toBe('t0 t1 t2');
  expect(onRowClick).not.toHaveBeenCalled();
  await userEvent.click(cell(3, 'name'));
  expect(selected()).toBe('');
  screen.getByRole('table');
  expect(onRowClick).toHaveBeenCalledOnce();
  getSelection()?.selectAllChildren(cell(3, 'name'));
  expect(clipboard('copy', 'untouched')).toBe('untouched');
});

test('a range keeps its own rows through a refresh, takes in no other, and ends with another sort', async () => {
  const { entered, redraw } = await open();
  await drag(cell(0, 'size'), cell(2, 'size'));
  redraw({ rows: [tool(0), tool(9), tool(2), tool(3)] });
  expect(selected()).toBe('0 2');
  await userEvent.keyboard('{Delete}');
  expect(entered).toEqual(['0.size= 2.size=']);
  redraw({ stage: () => ({ state: { page: 2 } }) });
  expect(selected()).toBe('');
});

test('pasting, filling, clearing and cutting are one edit each, without the cells that stay as they are', async () => {
  const { entered } = await open();
  await userEvent.click(cell(0, 'name'));
  clipboard('paste', '0123\t0\r\n"a\nb"\t7\r\n');
  expect(selected()).toBe('t0 0 t1 1');
  clipboard('paste', '5\r\n');
  await control('d');
  await control('r');
  await userEvent.keyboard('{Backspace}');
  expect(clipboard('cut')).toBe('t0\t0\nt1\t1');
  await drag(cell(3, 'size'), cell(1, 'size'));
  await control('{Enter}');
  expect(entered).toEqual([
    '0.name=0123 1.name=a\nb 1.size=7',
    '0.name=5 0.size=5 1.name=5 1.size=5',
    '1.name=t0 1.size=0',
    '0.size=t0 1.size=t1',
    '0.name= 0.size= 1.name= 1.size=',
    '0.name= 0.size= 1.name= 1.size=',
    '1.size=3 2.size=3',
  ]);
});

test('a paste that does not fit says what it would leave out, and saves the rest only if the person agrees', async () => {
  const { entered } = await open();
  await userEvent.click(cell(3, 'size'));
  clipboard('paste', '7\tx\ty\n8\tx\ty\n9\tx\ty');
  expect((await screen.findByRole('alertdialog')).textContent).toContain(
    '1 cell cannot be edited (maker). 2 rows would fall after the last row on show. 1 column would fall after the last column.',
  );
  await userEvent.click(screen.getByRole('button', { name: 'Cancel' }));
  expect(entered).toEqual([]);
  await userEvent.click(cell(3, 'size'));
  clipboard('paste', '7\n8');
  await userEvent.click(await screen.findByRole('button', { name: 'Change 1 cell' }));
  expect(entered).toEqual(['3.size=7']);
});

test('too many cells, a locked row and an empty clipboard are refused with the reason', async () => {
  const { entered } = await open({ rows: [...tools, tool(4, { _editable: [] })] });
  await drag(cell(0, 'name'), cell(3, 'size'));
  await userEvent.keyboard('{Delete}');
  screen.getByText('These are 8 cells, and at most 6 can be changed at once. Nothing was changed.');
  clipboard('paste', '');
  screen.getByText('The clipboard has no text to paste.');
  await userEvent.click(cell(4, 'name'));
  clipboard('paste', 'x');
  screen.getByText('1 cell cannot be edited (name). Nothing was changed.');
  expect(entered).toEqual([]);
});

test('an editable cell gives its stored value, and an input in a cell keeps its keys and its clipboard', async () => {
  const rows = [tool(0, { name: 'none', size: 1.5, _stored: { name: null, size: 150 } })];
  const { entered } = await open({ rows, cellRenderers: { maker: () => <input aria-label="Own" /> } });
  await drag(cell(0, 'name'), cell(0, 'size'));
  expect(clipboard('copy')).toBe('\t150');
  await userEvent.type(screen.getByLabelText('Own'), 'ab{Backspace}');
  await shift('{ArrowLeft}');
  expect([selected(), clipboard('copy', 'untouched'), entered]).toEqual(['', 'untouched', []]);
});

test('a range passes over the rows of groups, and a paste ends with its group', async () => {
  await openSales('groupBy=region&groupOpen=[""]&groupOpen=[null]');
  await expectLines('Empty text 1', 'sale 7', 'North 4', 'South 2', 'No value 1', 'sale 8');
  await screen.findByLabelText('Select cells');
  await userEvent.click(screen.getByText('sale 7'));
  clipboard('paste', 'a\nb');
  screen.getByText(/1 row would fall after the group’s last row on show/);
  await shift('{ArrowDown}');
  expect(clipboard('copy')).toBe('sale 7\nsale 8');
  await userEvent.keyboard('{Escape}');
  screen.getByRole('treegrid');
});
