import { fireEvent, render, screen, waitFor } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import type { ReactNode } from 'react';
import { renderToString } from 'react-dom/server';
import { afterEach, expect, test, vi } from 'vitest';
import type { TableModel } from '../../index.ts';
import { press } from '../../testing/open-actions.tsx';
import { column } from '../../testing/parts-api.tsx';
import { StagedTable, tools } from '../../testing/staged-table.tsx';
import './row-window.tsx';

afterEach(() => vi.restoreAllMocks());

test('summaries are formatted like their column, but for counts and links', () => {
  const columns = [
    column('cost', ['money', 'number'], {
      props: { currency: 'EUR' },
      summaries: ['sum', 'avg', 'count'],
      displays: [{ type: 'link', href: '/one' }],
    }),
    column('share', ['number'], {
      summaries: ['max', 'min'],
      displays: [{ type: 'number', format: { style: 'percent' } }],
    }),
  ];
  const summaries = { cost: { sum: '1234.50', avg: '411.49999999', count: 3000 }, share: { max: 0.5, min: null } };
  const { container } = render(
    <StagedTable columns={columns} stage={() => ({ totals: { total: 3, filtered: 3, summaries } })} />,
  );
  const drawn = [...container.querySelectorAll('tfoot [data-summary]')].map((one) => one.textContent);
  expect(drawn).toEqual(['Total €1,234.50', 'Average €411.50', 'Count 3,000', 'Max 50%', 'Min -']);
  expect(container.querySelector('tfoot a')).toBeNull();
});

test('details open under their row, draw no other row, and follow it to another place', async () => {
  const drawn = vi.fn();
  const rows = tools(2);
  const table = (shown: typeof rows): ReactNode => (
    <StagedTable
      rows={shown}
      renderCell={({ row }) => drawn(row._key)}
      renderDetail={({ row }) => `about ${row.name}`}
    />
  );
  const { rerender } = render(table(rows));
  drawn.mockClear();
  const button = await press('Show details');
  expect(button.getAttribute('aria-expanded')).toBe('true');
  expect(drawn).not.toHaveBeenCalledWith(1);
  rerender(table(rows.toReversed()));
  expect(screen.getAllByRole('row').at(-1)?.textContent).toBe('about tool 0');
  await userEvent.click(button);
  expect(screen.queryByText('about tool 0')).toBeNull();
});

test('simple paging offers previous and next alone, and reads ahead on hover', async () => {
  const prefetchNext = vi.fn();
  render(<StagedTable stage={({ paging }) => ({ paging: { ...paging, mode: 'simple' }, prefetchNext })} />);
  const buttons = [...screen.getByRole('navigation').children];
  expect(buttons.map((button) => button.getAttribute('aria-label'))).toEqual(['Previous page', 'Next page']);
  await userEvent.hover(screen.getByLabelText('Next page'));
  expect(prefetchNext).toHaveBeenCalledOnce();
});

const infinite =
  (more: Partial<TableModel>) =>
  ({ paging }: TableModel): Partial<TableModel> => ({
    paging: { ...paging, mode: 'infinite', count: { value: 5000, exact: true } },
    ...more,
  });

test('the server draws all the first rows of an infinite table', () => {
  expect(renderToString(<StagedTable rows={tools(50)} stage={infinite({ hasMore: true })} />)).toContain('tool 49');
});

test('an infinite table draws the rows in view and the focused one, and loads more near the end', async () => {
  vi.spyOn(HTMLElement.prototype, 'clientHeight', 'get').mockReturnValue(380);
  const loadMore = vi.fn();
  render(<StagedTable rows={tools(100)} stage={infinite({ hasMore: true, loadMore })} />);
  await waitFor(() => expect(screen.queryByText('tool 99')).toBeNull());
  await userEvent.click(screen.getByLabelText('Select row tool 1'));
  expect(loadMore).not.toHaveBeenCalled();
  fireEvent.scroll(screen.getByRole('region'), { target: { scrollTop: 90 * 38 } });
  expect((await screen.findByText('tool 99')).closest('tr')?.getAttribute('aria-rowindex')).toBe('101');
  expect(screen.getByRole('table').getAttribute('aria-rowcount')).toBe('5001');
  // Three rows on each side of the focused one stay too, for the arrow keys.
  expect(screen.getAllByText(/^tool [0-6]?\d$/).map(({ textContent }) => textContent)).toEqual(
    [0, 1, 2, 3, 4].map((index) => `tool ${index}`),
  );
  expect(document.activeElement).toBe(screen.getByLabelText('Select row tool 1'));
  expect(loadMore).toHaveBeenCalledOnce();
});

test('"Load more" keeps the focus when the rows end', async () => {
  const loadMore = vi.fn();
  const { rerender } = render(<StagedTable stage={infinite({ hasMore: true, loadMore })} />);
  const button = await press('Load more');
  expect(loadMore).toHaveBeenCalled();
  rerender(<StagedTable stage={infinite({ hasMore: false, loadMore })} />);
  expect([document.activeElement, button.textContent]).toEqual([button, 'All rows are loaded']);
});

test('each control can be switched off', () => {
  const count = (): number[] => [
    screen.queryAllByRole('searchbox').length,
    screen.queryAllByLabelText('Rows per page').length,
    screen.queryAllByText('Columns').length,
    screen.queryAllByRole('separator').length,
  ];
  const { rerender } = render(<StagedTable />);
  expect(count()).toEqual([1, 1, 1, 3]);
  rerender(<StagedTable search={false} pageSizeSelector={false} columnMenu={false} resizable={false} />);
  expect(count()).toEqual([0, 0, 0, 0]);
});

test('the look reaches the stylesheet as data attributes and classes', () => {
  const { container } = render(
    <StagedTable striped compact hover={false} responsive={false} classNames={{ root: 'card', cell: 'mine' }} />,
  );
  expect(
    container.querySelector('.rc-root.card[data-striped][data-compact]:not([data-hover], [data-bordered])'),
  ).not.toBeNull();
  expect(screen.getByRole('region').dataset.scroll).toBe('page');
  expect(screen.getByText('tool 0').className).toBe('mine');
});
