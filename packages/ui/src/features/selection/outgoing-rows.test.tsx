import type { AnyRow, TablePage } from '@rowcall/tables/protocol';
import { act, render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import type { ReactNode } from 'react';
import { afterEach, expect, test, vi } from 'vitest';
import { DataTable, type TableModel, useQueryTable } from '../../index.ts';
import { archive, press, tick } from '../../testing/open-actions.tsx';
import { readPage } from '../../testing/parts-api.tsx';

const rename = { ...archive, name: 'rename', label: 'rename', context: 'row' } as const;
const first = readPage(undefined);
const page: TablePage = {
  ...first,
  rows: first.rows.map((row) => ({ ...row, _actions: [rename] })),
  table: {
    ...first.table,
    actions: [archive],
    settings: {
      ...first.table.settings,
      exportFormats: ['csv'],
      checkboxes: [{ parameter: 'id' }, { parameter: 'host', label: 'Host' }],
    },
  },
};

let model: TableModel;

interface Props {
  state?: object;
  /** Whether the rows answer an earlier state. */
  waiting?: boolean;
  infinite?: boolean;
  mutate?: TableModel['mutate'];
}

function Parts({ state = {}, waiting = false, infinite, mutate }: Props): ReactNode {
  const query = {
    data: page,
    error: null,
    isFetching: waiting,
    isPlaceholderData: waiting,
    refetch() {},
    ...(infinite && { fetchNextPage() {} }),
  };
  model = useQueryTable<AnyRow, object>({ query, state, onStateChange() {}, mutate });
  return <DataTable table={model} renderDetail={() => <input aria-label="Note" />} />;
}

afterEach(() => vi.unstubAllGlobals());

test.each([
  ['a search', { search: 'x' }, false],
  ['a page', { page: 2 }, false],
  ['a sort', { sort: [{ id: 'name' }] }, false],
  ['a search in an infinite table', { search: 'x' }, true],
])('rows that %s is about to replace cannot be ticked', async (_, state, infinite) => {
  const { rerender } = render(<Parts infinite={infinite} />);
  rerender(<Parts infinite={infinite} state={state} waiting />);
  const boxes = screen.getAllByRole<HTMLInputElement>('checkbox');
  expect(boxes.map((box) => box.disabled)).toEqual(Array(6).fill(true));
  act(() => {
    model.selection.set(model.rows, true);
    for (const row of model.rows) model.selection.toggle(row, { column: 1, range: model.rows });
  });
  expect([model.selection.get(0).count, model.selection.get(1).count]).toEqual([0, 0]);

  rerender(<Parts infinite={infinite} state={state} />);
  await press('Select page', 'checkbox');
  expect(model.selection.get().count).toBe(2);
});

test('nor exported as the current page', async () => {
  await import('../export/export-menu.tsx');
  render(<Parts state={{ search: 'x' }} waiting />);
  await press('Export');
  const items = await screen.findAllByRole('menuitem');
  expect(items.map((item) => item.getAttribute('aria-disabled'))).toEqual([null, 'true']);
});

test("an export keeps the input of the caller's own query, which may narrow the rows", async () => {
  const fetch = vi.fn(async (_url: string) => new Response('', { status: 500 }));
  vi.stubGlobal('fetch', fetch);
  render(<Parts state={{ shop: 'north' }} />);
  await press('Export');
  await press('CSV', 'menuitem');
  expect(new URL(fetch.mock.calls[0]?.[0] ?? '').searchParams.get('input')).toBe('{"shop":"north"}');
});

test('under another input, a record with the same key inherits no details and no form', async () => {
  const { rerender } = render(<Parts state={{ shop: 'north' }} />);
  await press('Show details');
  await userEvent.type(screen.getByLabelText('Note'), 'north only');
  await press('rename');
  await screen.findByRole('dialog');

  rerender(<Parts state={{ shop: 'south' }} waiting />);
  expect(screen.queryByRole('dialog')).toBeNull();
  expect((await press('rename')).getAttribute('aria-disabled')).toBe('true');
  await press('Show details');
  rerender(<Parts state={{ shop: 'south' }} />);
  expect([screen.queryByRole('dialog'), screen.queryByLabelText('Note')]).toEqual([null, null]);
});

test("a batch's form goes with its selection, and a failure that comes after that is still told", async () => {
  const { promise, reject } = Promise.withResolvers<never>();
  const { rerender } = render(<Parts mutate={() => promise} />);
  await tick(1);
  await press('archive');
  await userEvent.type(await screen.findByLabelText('Reason'), 'old{Enter}');
  rerender(<Parts state={{ search: 'x' }} />);
  expect(screen.queryByRole('dialog')).toBeNull();
  reject(new Error('It is locked.'));
  await screen.findByText('archive failed. It is locked.');
});
