import type { ColumnDescription, Display } from '@rowcall/tables/protocol';
import { act, fireEvent, render, screen } from '@testing-library/react';
import { renderToString } from 'react-dom/server';
import { afterEach, expect, test, vi } from 'vitest';
import { TableProvider, type TableProviderProps } from '../../index.ts';
import { FixedTable } from '../../testing/fixed-table.tsx';
import { column } from '../../testing/parts-api.tsx';

interface Setting extends TableProviderProps {
  more?: Partial<ColumnDescription>;
  cells?: Record<string, unknown>;
}

function draw(value: unknown, displays: Display[], { more, cells, ...provided }: Setting = {}): HTMLElement {
  render(
    <TableProvider {...provided}>
      <FixedTable
        columns={[column('a', ['text'], { displays, ...more })]}
        rows={[{ _key: 1, a: value, _cells: cells }]}
      />
    </TableProvider>,
  );
  return screen.getByRole('cell');
}

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const instant = new Date('2024-04-15T02:30Z');
const other = { cell: 'other' };
const status = { kinds: ['enum'], choices: [{ value: 'failed', label: 'Down', color: 'danger' as const }] };
const icons = { alert: () => <i>alert</i>, box: () => <i>box</i> };

test.each<[string, unknown, Display, string]>([
  ['text leaves a number as it is', 12345, { type: 'text' }, '12345'],
  ['a number takes a format', 12345n, { type: 'number', format: { useGrouping: false } }, '12345'],
  [
    'a format keeps the digits it does not speak of',
    '1.23450',
    { type: 'number', format: { signDisplay: 'always' } },
    '+1.23450',
  ],
  ['a format may round', 0.256, { type: 'number', format: { style: 'percent' } }, '26%'],
  ['money is exact', '90071992547409931.5', { type: 'money', currency: 'EUR' }, '€90,071,992,547,409,931.50'],
  ['a malformed currency leaves the amount', 1200, { type: 'money', currency: 'euros' }, '1,200'],
  ["a day is in the table's zone", instant, { type: 'date', format: 'date' }, 'Apr 14, 2024'],
  ['so is a time', instant, { type: 'date', format: 'time' }, '11:30 PM'],
  ['a date-only value has no time', '2024-04-15', { type: 'date' }, 'Apr 15, 2024'],
  ['and no zone shifts it', '2024-04-15', { type: 'date', format: { day: 'numeric', timeZone: 'America/Lima' } }, '15'],
  ['a fallback stands in for a date', 'Never', { type: 'date' }, 'Never'],
  ['false is a value', false, { type: 'boolean' }, 'No'],
  ['a list has its items', ['x', 'y'], { type: 'list' }, 'xy'],
  ['NULL has no badge', null, { type: 'badge' }, '-'],
])('%s', (_, value, display, expected) => {
  expect(draw(value, [display]).textContent).toBe(expected);
});

test('displays share a cell in order, and one without a value is left out', () => {
  const displays: Display[] = [
    { type: 'money', value: other, currency: { cell: 'in' } },
    { type: 'badge', value: { cell: 'none' } },
    { type: 'enum' },
  ];
  expect(draw('failed', displays, { more: status, cells: { other: 5, in: 'GBP', none: null } }).textContent).toBe(
    '£5.00Down',
  );
});

test("a badge has its enum's label and colour, and its row's tooltip", () => {
  draw('failed', [{ type: 'badge', variant: 'solid', tooltip: other }], {
    more: status,
    cells: { other: 'Disk full' },
  });
  expect(screen.getByTitle('Disk full').textContent).toBe('Down');
  expect({ ...screen.getByTitle('Disk full').dataset }).toEqual({ color: 'danger', variant: 'solid' });
});

test("a badge's own colour beats the enum's", () => {
  draw('failed', [{ type: 'badge', color: other }], { more: status, cells: { other: 'info' } });
  expect(screen.getByText('Down').dataset.color).toBe('info');
});

test.each<[string, Display[]]>([
  ['by value, inside the badge', [{ type: 'icon', only: false, icons: { failed: 'alert' } }, { type: 'badge' }]],
  ["by label, inside the enum's own badge", [{ type: 'icon', only: false, icons: { Down: 'alert' }, icon: 'box' }]],
  ['by default', [{ type: 'enum' }, { type: 'icon', only: false, icons: { running: 'box' }, icon: 'alert' }]],
])('an icon is found %s', (_, displays) => {
  expect(draw('failed', displays, { more: status, icons }).querySelector('.rc-badge')?.textContent).toBe('alertDown');
});

test('an icon on its own replaces the other displays, and is named after the value', () => {
  const cell = draw('failed', [{ type: 'badge' }, { type: 'icon', only: true, icon: other }], {
    more: status,
    icons,
    cells: { other: 'box' },
  });
  expect(screen.getByRole('img', { name: 'Down' }).textContent).toBe('box');
  expect(cell.textContent).toBe('box');
});

test('an icon comes from the resolver, then from those registered, else is not drawn', () => {
  const displays = ['alert', 'box', 'constructor'].map((icon): Display => ({ type: 'icon', only: false, icon }));
  render(
    <TableProvider icons={icons}>
      <FixedTable
        columns={[column('a', ['text'], { displays })]}
        rows={[{ _key: 1, a: '!' }]}
        iconResolver={(name) => (name === 'alert' ? () => 'resolved ' : null)}
      />
    </TableProvider>,
  );
  expect(screen.getByRole('cell').textContent).toBe('resolved box!');
});

test("a link is a plain anchor, or the app's component with its prefetch", () => {
  const link = vi.fn(() => null);
  const display: Display = { type: 'link', href: other, prefetch: false, target: '_blank' };
  const cell = draw('x', [display], { cells: { other: '/x' } });
  expect(cell.querySelector('a')?.getAttributeNames().sort()).toEqual(['class', 'href', 'rel', 'target']);
  render(
    <TableProvider link={link}>
      <FixedTable
        columns={[column('a', ['text'], { displays: [display] })]}
        rows={[{ _key: 1, a: 'x', _cells: { other: '/x' } }]}
      />
    </TableProvider>,
  );
  expect(link).toHaveBeenCalledWith(
    expect.objectContaining({ href: '/x', prefetch: false, target: '_blank' }),
    undefined,
  );
});

test.each([null, 'javascript:x'])('the address %j leaves text without a link', (href) => {
  const cell = draw('x', [{ type: 'link', href: other }], { cells: { other: href } });
  expect([cell.textContent, cell.querySelector('a')]).toEqual(['x', null]);
});

test('copying takes the unformatted value, which is not shown twice', async () => {
  const write = vi.spyOn(navigator.clipboard, 'writeText').mockResolvedValue();
  expect(draw(12345, [{ type: 'number' }, { type: 'copyable' }]).textContent).toBe('12,345');
  fireEvent.click(screen.getByRole('button', { name: 'Copy 12345' }));
  expect((await screen.findByText('Copied')).getAttribute('aria-live')).toBe('polite');
  expect(write).toHaveBeenCalledWith('12345');
});

test('copying without a clipboard says that it failed', async () => {
  vi.spyOn(navigator, 'clipboard', 'get').mockReturnValue(undefined as never);
  const cell = draw('x', [{ type: 'copyable' }]);
  fireEvent.click(screen.getByRole('button', { name: 'Copy x' }));
  await screen.findByText('Could not copy');
  expect(cell.querySelector('.rc-copy')?.getAttribute('data-outcome')).toBe('copyFailed');
});

test('a named component gets the cell; a missing one is reported and leaves the value', () => {
  const error = vi.spyOn(console, 'error').mockImplementation(() => {});
  const displays: Display[] = [
    { type: 'component', name: 'known', value: other },
    { type: 'component', name: 'gone' },
  ];
  const cell = draw('own', displays, {
    cells: { other: 7 },
    components: { known: ({ value, name }) => `${name}=${value} ` },
  });
  expect(cell.textContent).toBe('a=7 own');
  expect(error).toHaveBeenCalledWith(expect.stringContaining('"gone"'));
});

test("a relative date-only value counts days from today in the table's zone", () => {
  vi.useFakeTimers({ now: instant });
  expect(draw('2024-04-15', [{ type: 'date', format: 'relative' }]).textContent).toBe('tomorrow');
});

test('a relative time hydrates under another clock, and keeps up with it', () => {
  vi.useFakeTimers({ now: instant });
  const table = (
    <FixedTable
      columns={[column('a', ['dateTime'], { displays: [{ type: 'date', format: 'relative' }] })]}
      rows={[{ _key: 1, a: instant }]}
    />
  );
  const container = document.createElement('div');
  container.innerHTML = renderToString(table);
  const shown = (): string | undefined => container.querySelector('td')?.textContent;
  expect(shown()).toBe('now');
  vi.advanceTimersByTime(5 * 60_000);
  const onRecoverableError = vi.fn();
  const { unmount } = render(table, { container, hydrate: true, onRecoverableError });
  expect(shown()).toBe('5 minutes ago');
  act(() => vi.advanceTimersByTime(60_000));
  expect(shown()).toBe('6 minutes ago');
  expect(onRecoverableError).not.toHaveBeenCalled();
  unmount();
});

test('only shown columns are drawn, with their classes and fit', () => {
  const columns = [
    column('a', ['text'], { fit: true, className: 'cell', headerClassName: 'head' }),
    column('b', ['text'], { visibility: 'optional' }),
    column('c', ['text'], { visibility: 'hidden' }),
  ];
  const { container } = render(<FixedTable columns={columns} rows={[{ _key: 1 }]} />);
  expect(
    [...container.querySelectorAll('th, td')].map((cell) => [cell.className, cell.hasAttribute('data-fit')]),
  ).toEqual([
    ['head', true],
    ['cell', true],
  ]);
});
