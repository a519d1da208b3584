import { expect, type Page } from '@playwright/test';
import { neverSavePreferences } from '../setup/own-tables.ts';
import { test } from '../setup/table-page.ts';

test.beforeEach(({ page }) => neverSavePreferences(page));

const order = (page: Page): Promise<unknown[]> =>
  page.locator('th[data-column]').evaluateAll((all) => all.map((one) => one.getAttribute('data-column')));

test('icons show on hover and when active, and one menu sorts, moves, pins and hides', async ({ page, table }) => {
  await table.open('/flights?size=3&delay.gte=0');
  const menu = table.button('Options of Distance');
  await expect(menu).toHaveCSS('opacity', '0');
  await expect(table.button('Filter Distance')).toHaveCSS('opacity', '0');
  await expect(table.button('Filter Delay (min)')).toHaveCSS('opacity', '1');
  await table.header('Distance').hover();
  await expect(menu).toHaveCSS('opacity', '1');
  const choose = async (name: string): Promise<void> => {
    await menu.press('Enter');
    await page.getByRole('menuitem', { name }).press('Enter');
    await expect(page.getByRole('menu')).toBeHidden();
  };
  await choose('Sort descending');
  await expect(page).toHaveURL(/sort=-distance/);
  await choose('Move left');
  expect((await order(page)).slice(0, 4)).toEqual(['id', 'date', 'distance', 'delay']);
  await expect(menu).toBeFocused();
  await choose('Pin to the start');
  await expect(table.header('Distance')).toHaveAttribute('data-pinned', 'start');
  await choose('Hide column');
  expect(await order(page)).not.toContain('distance');
  await expect(page.locator('.rc-root :focus')).toBeVisible();
});

test('columns are dragged in the header and in the list', async ({ page, table }) => {
  await table.open('/airports?size=3');
  await table.button('City').dragTo(table.header('Name'), { targetPosition: { x: 10, y: 10 } });
  expect((await order(page)).slice(0, 4)).toEqual(['iata', 'city', 'name', 'state']);
  await expect(page).not.toHaveURL(/sort/);
  await table.button('Columns').click();
  const lines = page.getByRole('dialog').getByRole('listitem');
  await lines.nth(0).dragTo(lines.nth(2), { sourcePosition: { x: 8, y: 15 }, targetPosition: { x: 60, y: 28 } });
  expect((await order(page)).slice(0, 4)).toEqual(['city', 'name', 'iata', 'state']);
});

test.describe('on a tablet', () => {
  test.use({ hasTouch: true, isMobile: true });

  test('icons always show, and a tap reads a tooltip', async ({ page, table }) => {
    await table.open('/flights?size=3');
    await expect(table.button('Options of Date')).toHaveCSS('opacity', '1');
    await table.cells('delay').first().locator('.rc-badge').tap();
    await expect(page.getByRole('tooltip')).toHaveText('Late');
  });
});
