import { expect } from '@playwright/test';
import { test } from '../setup/fleet.ts';
import { reach } from '../setup/keyboard.ts';

test('a server is created by keyboard alone', async ({ controls, fleet, page, table }) => {
  await table.open(fleet.url);
  await reach(table.button('Create'));
  await expect(controls.dialog.getByLabel('Name')).toBeFocused();
  await page.keyboard.type(fleet.name(1));
  await page.keyboard.press('Enter');
  await expect(table.cells('name')).toHaveText([fleet.name(1)]);
  await expect(table.button('Create')).toBeFocused();
});

test('a server is rebooted and deleted by keyboard alone', async ({ controls, fleet, page, table }) => {
  const choose = async (name: string): Promise<void> => {
    await expect(controls.more).toBeFocused();
    await page.keyboard.press('Enter');
    await expect(controls.item('Reboot')).toBeFocused();
    await reach(controls.item(name), { key: 'ArrowDown' });
    await expect(controls.dialog.locator(':focus')).toBeVisible();
  };
  await fleet.add(1);
  await table.open(fleet.url);
  await reach(table.rows.getByRole('checkbox'), { use: 'ArrowRight' });
  await reach(controls.more, { key: 'ArrowRight', use: 'Shift' });
  await choose('Reboot');
  await reach(controls.inDialog('Reboot'));
  await expect(table.cells('status')).toHaveText([/Running/]);

  await choose('Delete');
  await page.keyboard.press('Escape');
  await choose('Delete');
  expect(await fleet.left()).toEqual([1]);
  await reach(controls.inDialog('Delete'));
  await expect(table.cells('name')).toHaveCount(0);
  expect(await fleet.left()).toEqual([]);
});

test('all matching servers are archived by keyboard alone', async ({ controls, fleet, page, table }) => {
  await fleet.add(3);
  await table.open(`${fleet.url}&size=2`);
  await reach(table.rows.getByRole('checkbox').first(), { use: 'ArrowUp' });
  await expect(controls.pageBox).toBeFocused();
  await page.keyboard.press('Space');
  await reach(table.button('Select all 3 matching'));
  await expect(page.locator('.rc-root :focus')).toBeVisible();
  await reach(table.button('Archive'));
  await expect(controls.dialog.getByLabel('Reason')).toBeFocused();
  await page.keyboard.type('Replaced');
  await page.keyboard.press('Enter');
  await expect(table.cells('name')).toHaveCount(0);
  await expect(page.locator('.rc-root :focus')).toBeVisible();
  expect(await fleet.left()).toEqual([]);
});
