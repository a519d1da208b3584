import { fireEvent, render, screen, waitFor } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { afterEach, expect, test, vi } from 'vitest';
import { press } from '../../testing/open-actions.tsx';
import { headers, StagedTable } from '../../testing/staged-table.tsx';
import './column-menu.tsx';

afterEach(() => vi.restoreAllMocks());

const handle = (): HTMLElement => screen.getByRole('separator', { name: 'Resize size' });

test('the menu shows, hides, moves, pins and resets columns, and never offers a hidden one', async () => {
  render(<StagedTable hiddenColumns={['maker']} />);
  await press('Columns');
  await press('note', 'checkbox');
  await press('name', 'checkbox');
  expect(headers()).toEqual(['size', 'note']);
  expect(screen.queryByRole('checkbox', { name: 'secret' })).toBeNull();
  await press('Move note up');
  await userEvent.keyboard('{Enter}');
  expect(headers()).toEqual(['note', 'size']);
  screen.getByText('note is now column 2 of 4.');
  await press('Pin note to the end');
  expect(headers()).toEqual(['size', 'note']);
  await press('Pin note to the end');
  expect(headers()).toEqual(['note', 'size']);
  await press('Reset columns');
  expect(headers()).toEqual(['name', 'size']);
});

test('the last column on show cannot be hidden, and says why', async () => {
  const onLayout = vi.fn();
  render(<StagedTable visibleColumns={['size']} onLayout={onLayout} />);
  await press('Columns');
  await userEvent.click(await screen.findByRole('checkbox', { name: 'size', description: /At least one/ }));
  expect(onLayout).not.toHaveBeenCalled();
});

test('a held arrow key is one change, Escape takes it back, and Enter resets the width', async () => {
  const onLayout = vi.fn();
  render(<StagedTable layout={{ widths: { size: 100 } }} onLayout={onLayout} />);
  handle().focus();
  await userEvent.keyboard('{ArrowRight>3/}{ArrowLeft>}{Escape}{/ArrowLeft}');
  expect(handle().getAttribute('aria-valuenow')).toBe('130');
  await userEvent.keyboard('{Enter}');
  expect(onLayout.mock.calls).toEqual([[{ widths: { size: 130 } }], [{ widths: {} }]]);
});

test.each([
  ['ltr', {}, 140],
  ['rtl', {}, 60],
  ['ltr', { size: 'end' }, 60],
  ['rtl', { size: 'end' }, 140],
] as const)(
  'a drag to the right, in %s with the pins %j, is one change to %i and draws no row',
  (direction, pinned, size) => {
    const [onLayout, drawn] = [vi.fn(), vi.fn()];
    render(<StagedTable layout={{ widths: { size: 100 }, pinned }} onLayout={onLayout} renderCell={drawn} />);
    handle().style.direction = direction;
    drawn.mockClear();
    fireEvent.pointerDown(handle(), { clientX: 500 });
    for (const clientX of [510, 540]) fireEvent.pointerMove(handle(), { clientX });
    expect(screen.getByRole('table').getAttribute('style')).toContain(`: ${size}px`);
    fireEvent.pointerUp(handle());
    expect(onLayout.mock.calls).toEqual([[{ widths: { size }, pinned }]]);
    expect(drawn).not.toHaveBeenCalled();
  },
);

test('pinned columns stick beside the checkboxes and the actions', async () => {
  vi.spyOn(HTMLTableCellElement.prototype, 'getBoundingClientRect').mockReturnValue(new DOMRect(0, 0, 50, 20));
  render(<StagedTable layout={{ pinned: { maker: 'start', name: 'end' } }} actions={() => null} />);
  await waitFor(() => expect(document.querySelector('[data-interactive]')).not.toBeNull());
  const { style } = screen.getByRole('table');
  const offsets = screen.getAllByRole('columnheader').map((header) => {
    const [variable = ''] = header.style.getPropertyValue('--rc-offset').match(/--[\w-]+/) ?? [];
    return [header.dataset.pinned, style.getPropertyValue(variable)];
  });
  expect(offsets).toEqual([
    ['start', '0px'],
    ['start', '50px'],
    [undefined, ''],
    ['end', '50px'],
    ['end', '0px'],
  ]);
});
