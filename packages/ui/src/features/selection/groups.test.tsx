import { screen, waitFor } from '@testing-library/react';
import { expect, test } from 'vitest';
import { press } from '../../testing/open-actions.tsx';
import { expectLines, openSales, withTable } from '../../testing/open-sales.tsx';
import { exportParams } from '../export/export-params.ts';

const tick = (name: string): Promise<HTMLElement> => press(`Select ${name}`, 'checkbox');
const box = (name: string): HTMLInputElement => screen.getByRole('checkbox', { name: `Select ${name}` });
const northOpen = 'groupBy=region,status&groupOpen=["North"]&groupOpen=["North","open"]&groupOpen=["North","paid"]';

test.each([
  [
    ['group North', 'group No value'],
    [1, 2, 3, 4, 8],
  ],
  [
    ['group North', 'group Paid', 'row sale 4', 'row sale 1'],
    [3, 4],
  ],
  [
    ['row sale 1', 'group Paid', 'group North'],
    [1, 2, 3, 4],
  ],
  [
    ['group North', 'row sale 1', 'group North', 'group North', 'group South'],
    [5, 6],
  ],
  [
    ['page', 'group Empty text'],
    [1, 2, 3, 4, 5, 6, 8],
  ],
  [
    ['group South', 'all', 'group North', 'group Paid'],
    [2, 4, 5, 6, 7, 8],
  ],
])('ticking %j acts on %j', async (ticks, ids) => {
  const { closed } = await openSales(northOpen);
  for (const name of ticks) await (name === 'all' ? press('Select all 8 matching') : tick(name));
  screen.getByText(`${ids.length} selected`);
  await press('Close');
  await waitFor(() => expect(closed).toEqual([ids]));
});

test('boxes show what is ticked around and inside them, and a link takes no group', async () => {
  await openSales(northOpen);
  await tick('row sale 2');
  expect([box('page'), box('group North'), box('group Paid')].map((one) => one.indeterminate)).not.toContain(false);
  await tick('row sale 4');
  expect(box('group Paid').checked).toBe(true);
  expect(screen.getByRole('link', { name: 'Print' }).getAttribute('href')).toBe('/print?id=2&id=4');
  await tick('group Unpaid');
  expect(box('row sale 3').checked).toBe(true);
  expect(document.querySelector('a[href^="/print"]')).toBeNull();
  withTable(({ selection }) => {
    expect(selection.get()).toMatchObject({ count: 4, rows: [], allMatching: false });
    const screen = { state: {}, timeZone: 'UTC', columns: [], input: undefined, translate: String };
    expect(decodeURIComponent(exportParams(screen, selection.get().request))).toContain(
      'group=[["region","North"],["status","open"]]&also=2&also=4',
    );
  });
});

test('a group whose count has changed is confirmed again, and stays the selection', async () => {
  const { rows, closed } = await openSales('groupBy=region');
  await tick('group South');
  Object.assign(rows[0] ?? {}, { region: 'South' });
  await press('Close');
  const dialog = await screen.findByRole('alertdialog');
  expect(closed).toEqual([]);
  screen.getByText('3 selected');
  [...dialog.querySelectorAll('button')].at(-1)?.click();
  await waitFor(() => expect(closed).toEqual([[1, 5, 6]]));
  await expectLines('Empty text 1', 'North 3', 'South 3', 'No value 1');
});

test('another grouping empties the selection, and outgoing groups cannot be ticked', async () => {
  const { server } = await openSales('groupBy=region');
  await tick('group South');
  server.gate = new Promise(() => {});
  withTable((table) => table.update({ groupBy: [{ id: 'status' }] }));
  expect(box('group North').disabled).toBe(true);
  withTable(({ selection, groups = [] }) => selection.setGroups(groups, true));
  expect(screen.queryByText(/selected/)).toBeNull();
});

test('"select all" keeps to the group that the URL names', async () => {
  const { closed } = await openSales('groupBy=status&within=[["region","South"]]');
  await tick('group Paid');
  await press('Select all 2 matching');
  await press('Close');
  await waitFor(() => expect(closed).toEqual([[5, 6]]));
});
