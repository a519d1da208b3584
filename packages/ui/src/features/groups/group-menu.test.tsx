import { screen, within } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { beforeAll, expect, test } from 'vitest';
import { createFormats } from '../../base/locale/formats.ts';
import { english } from '../../base/locale/messages.ts';
import { englishEntryMessages } from '../../base/locale/words/entries.ts';
import { englishGroupMenuMessages } from '../../base/locale/words/group-menu.ts';
import { press } from '../../testing/open-actions.tsx';
import { currentParams, openTrips } from '../../testing/trips-api.tsx';
import { readWidth } from './group-menu-width.ts';

beforeAll(() => Promise.all([import('./group-menu.tsx'), import('../columns/header-menu.tsx')]), 60_000);

const select = (name: string): HTMLElement => screen.getByRole('combobox', { name });
const focused = (): string | null | undefined => document.activeElement?.getAttribute('aria-label');

async function openPanel(search = ''): Promise<void> {
  await openTrips(search);
  await userEvent.click(screen.getByRole('button', { name: /^Group by/ }));
  await screen.findByRole('dialog', { name: 'Group by' });
}

async function add(label: string): Promise<void> {
  const additions = screen.getByRole('group', { name: /^(Group|Then) by$/ });
  await userEvent.click(within(additions).getByRole('button', { name: label }));
}

test('levels are added up to the limit, a column again with a finer bucket, and the button names them', async () => {
  await openPanel();
  await add('Left');
  expect(focused()).toBe('Groups of Left');
  await userEvent.selectOptions(select('Groups of Left'), 'Year');
  for (const label of ['Left', 'City']) await add(label);
  expect(within(screen.getByRole('group', { name: 'Then by' })).queryByRole('button', { name: 'City' })).toBeNull();
  expect(screen.getAllByRole<HTMLOptionElement>('option', { name: 'Year' }).map((one) => one.disabled)).toEqual([
    false,
    true,
  ]);
  await add('Delay');
  expect(currentParams()).toBe('?groupBy=left:year,left:month,city,delay:15');
  screen.getByRole('button', { name: 'Group by Left (Year) › Left (Month) › City › Delay (Steps of 15)' });
  screen.getByText(/the limit is 4/);
  expect(screen.queryByRole('group', { name: 'Then by' })).toBeNull();
});

test('a level is moved and removed by keyboard, and only the groups above a change stay open', async () => {
  await openPanel('?groupBy=city,delay:15,left:day&groupSort=-count&groupOpen=["Oslo"]&groupOpen=["Oslo",0]');
  await press('Move Left (Day) up');
  expect(currentParams()).toBe('?groupBy=city,left:day,delay:15&groupOpen=["Oslo"]&groupSort=-count');
  await userEvent.keyboard('{Enter}{Enter}');
  expect([currentParams(), focused()]).toEqual([
    '?groupBy=left:day,city,delay:15&groupSort=-count',
    'Move Left (Day) up',
  ]);
  await press('Remove City');
  expect(focused()).toBe('Remove Delay (Steps of 15)');
  await press('Clear grouping');
  expect([currentParams(), document.activeElement?.textContent]).toEqual(['', 'City']);
});

test('groups are sorted by a summary, largest first, and collapsed', async () => {
  await openPanel('?groupBy=city&groupOpen=["Oslo"]');
  await press('Collapse all');
  await userEvent.selectOptions(select('Sort groups by'), 'Delay: Average');
  expect(currentParams()).toBe('?groupBy=city&groupSort=-delay.avg');
  await userEvent.selectOptions(select('Order of the groups'), 'Ascending');
  await userEvent.selectOptions(select('Sort groups by'), 'Number of rows');
  expect(currentParams()).toBe('?groupBy=city&groupSort=count');
  await userEvent.selectOptions(select('Sort groups by'), 'Their value');
  expect(currentParams()).toBe('?groupBy=city');
});

test('a typed width is read as a filter reads it, and one that cannot be used is refused in words', async () => {
  await openPanel('?groupBy=delay:60,delay');
  await userEvent.selectOptions(
    screen.getAllByRole('combobox', { name: 'Groups of Delay' })[1] as HTMLElement,
    'Other step…',
  );
  const input = screen.getByRole('textbox', { name: 'Step of Delay' });
  const refusals = {
    '0': /above 0/,
    '-5': /above 0/,
    ten: /not a number/,
    '60': /Another level/,
    '1e16': /too many digits/,
    '1.0000000000000002': /too many digits/,
  };
  for (const [text, problem] of Object.entries(refusals)) {
    await userEvent.clear(input);
    await userEvent.type(input, `${text}{Enter}`);
    expect([currentParams(), screen.getByRole('alert').textContent]).toEqual([
      '?groupBy=delay:60,delay',
      expect.stringMatching(problem),
    ]);
  }
  await userEvent.clear(input);
  await userEvent.type(input, '1,000{Enter}');
  expect([currentParams(), document.activeElement]).toEqual(['?groupBy=delay:60,delay:1000', input]);
  await userEvent.type(input, 'x');
  await userEvent.click(document.body);
  within(screen.getByRole('dialog')).getByRole('alert');
});

test('a width is no finer than its column', () => {
  const wording = {
    formats: createFormats('en-US'),
    translate: String,
    messages: { ...english, ...englishEntryMessages, ...englishGroupMenuMessages },
  };
  const read = (text: string, scale: number): object =>
    readWidth(text, { type: 'number', buckets: [], scale }, [], wording);
  expect([read('0.25', 2), read('1200', 0)]).toEqual([{ value: 0.25 }, { value: 1200 }]);
  expect(read('0.125', 2)).toEqual({ problem: 'This column needs a step that is a multiple of 0.01.' });
  expect(read('2.5', 0)).toEqual({ problem: 'This column needs a step that is a multiple of 1.' });
});

test("a header's menu groups by its column, changes its bucket and ungroups it", async () => {
  await openTrips();
  await press('Options of City');
  await press('Group by this', 'menuitem');
  for (const bucket of ['Week', 'Quarter']) {
    await press('Options of Left');
    (await screen.findByRole('menuitem', { name: 'Group by this' })).focus();
    await userEvent.keyboard('{ArrowRight}');
    (await screen.findByRole('menuitemradio', { name: bucket })).focus();
    await userEvent.keyboard('{Enter}');
    expect(currentParams()).toBe(`?groupBy=city,left:${bucket.toLowerCase()}`);
  }
  await press('Options of City');
  await press('Ungroup', 'menuitem');
  expect(currentParams()).toBe('?groupBy=left:quarter');
});

test("a header's menu adds no level beyond the limit", async () => {
  await openTrips('?groupBy=left:year,left:month,left:day,delay');
  await press('Options of City');
  expect((await screen.findByRole('menuitem', { name: 'Group by this' })).getAttribute('aria-disabled')).toBe('true');
});

test('a table that cannot group offers nothing', async () => {
  await openTrips('?groupBy=city', 'plain');
  await press('Options of City');
  await screen.findByRole('menuitem', { name: 'Hide column' });
  expect(screen.queryByText(/Group by/)).toBeNull();
});

test('a grouped table exports its groups, and has no current page', async () => {
  await openTrips('?groupBy=city');
  await press('Export');
  await screen.findByRole('group', { name: 'Groups and their totals' });
  expect(screen.queryByRole('group', { name: 'Current page' })).toBeNull();
});
