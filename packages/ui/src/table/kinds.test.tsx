import { render, screen, within } from '@testing-library/react';
import { afterEach, expect, test, vi } from 'vitest';
import { TableProvider } from '../index.ts';
import { FixedTable } from '../testing/fixed-table.tsx';
import { press } from '../testing/open-actions.tsx';
import { column } from '../testing/parts-api.tsx';
import '../features/actions/action-dialog.tsx';
import '../features/actions/action-menu.tsx';
import '../features/actions/pressed-actions.tsx';
import '../features/columns/column-menu.tsx';

afterEach(() => vi.restoreAllMocks());

const cells = () => screen.getAllByRole('cell').map((cell) => cell.textContent);

test("the table's date formats hold through a display without a format, and through an icon", () => {
  const dateFormats = { date: { pattern: 'dd.MM.yyyy' }, dateTime: { pattern: 'dd.MM. HH:mm:ss' } };
  const at = new Date('2026-03-01T01:05:09Z');
  const columns = [
    column('day', ['date'], { dateFormats }),
    column('plain', ['dateTime'], { dateFormats }),
    column('shown', ['dateTime'], { dateFormats, displays: [{ type: 'date' }] }),
    column('icon', ['dateTime'], { dateFormats, displays: [{ type: 'icon', icon: 'clock', only: false }] }),
    column('own', ['dateTime'], { dateFormats, displays: [{ type: 'date', format: { pattern: 'y' } }] }),
  ];
  render(
    <FixedTable columns={columns} rows={[{ _key: 1, day: '2026-03-01', plain: at, shown: at, icon: at, own: at }]} />,
  );
  expect(cells()).toEqual(['01.03.2026', '28.02. 22:05:09', '28.02. 22:05:09', '28.02. 22:05:09', '2026']);
});

test('a computed number finds its choice', () => {
  const choices = [{ value: '2', label: 'High', color: 'danger' as const }];
  render(<FixedTable columns={[column('level', ['enum'], { choices })]} rows={[{ _key: 1, level: 2 }]} />);
  expect(screen.getByText('High').dataset.color).toBe('danger');
});

test('a kind draws its header and its label, or its parent does', async () => {
  const columns = [column('home', ['phone', 'text']), column('name', ['text'])];
  render(
    <TableProvider
      kindLabels={{ phone: ({ defaultRender }) => <>☎ {defaultRender()}</>, text: ({ label }) => label.toUpperCase() }}
      kindHeaders={{ phone: ({ defaultRender, sortState }) => <i data-sorted={sortState.active}>{defaultRender()}</i> }}
    >
      <FixedTable columns={columns} rows={[]} renderHeader={({ defaultRender }) => <b>{defaultRender()}</b>} />
    </TableProvider>,
  );
  expect([...document.querySelectorAll('th b')].map(({ textContent }) => textContent)).toEqual(['☎ HOME', 'NAME']);
  expect(document.querySelectorAll('b > i[data-sorted="false"]')).toHaveLength(1);
  await press('Columns');
  within(await screen.findByRole('dialog')).getByRole('checkbox', { name: '☎ HOME' });
});

const action = {
  name: 'trace',
  label: 'Trace',
  context: 'row',
  type: 'link',
  href: '/',
  kinds: ['trace', 'link', 'action'],
} as const;

test("an action kind's dialog outlasts the menu that opened it", async () => {
  const menu = { name: 'more', label: 'More', context: 'row', type: 'menu', kinds: ['menu'], items: [action] } as const;
  render(
    <TableProvider
      actionKinds={{
        trace: ({ row, openDialog, defaultRender }) =>
          defaultRender({
            onPress: () =>
              openDialog(({ close }) => (
                <button type="button" onClick={close}>
                  Done with {String(row?._key)}
                </button>
              )),
          }),
      }}
    >
      <FixedTable columns={[column('name', ['text'])]} rows={[{ _key: 7, name: 'x', _actions: [menu] }]} />
    </TableProvider>,
  );
  await press('More');
  await press('Trace', 'menuitem');
  await screen.findByRole('dialog', { name: 'Trace' });
  expect(screen.queryByRole('menu')).toBeNull();
  await press('Done with 7');
  expect(screen.queryByRole('dialog')).toBeNull();
});

test('data-action reaches the page, and a dropped attribute is reported once', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const _actions = [{ ...action, attributes: { 'data-action': 'click->trace#open', onclick: 'x()', class: 'own' } }];
  render(
    <FixedTable columns={[column('name', ['text'])]} rows={[1, 2].map((_key) => ({ _key, name: 'x', _actions }))} />,
  );
  expect(screen.getAllByRole('link')[0]?.dataset.action).toBe('click->trace#open');
  expect(warn.mock.calls).toEqual([[expect.stringContaining('dropped the attribute "onclick" of the action "trace"')]]);
});
