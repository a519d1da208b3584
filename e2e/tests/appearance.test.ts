import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { test } from '../setup/table-page.ts';

for (const colorScheme of ['light', 'dark'] as const) {
  for (const url of [
    '/',
    '/servers?size=10&sort=gone',
    '/strikes?size=10&sort=-cost',
    '/flights?size=10&sort=-delay',
  ]) {
    test(`axe finds nothing on ${url} in the ${colorScheme} theme`, async ({ page }) => {
      await page.emulateMedia({ colorScheme });
      await page.goto(url);
      expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
    });
  }
}

test('at 375 px the table scrolls, the page does not, and the pager fits', async ({ page, table }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await table.open('/flights?page=600');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  await table.button('Last page').click();
  await expect(table.button('First page')).toBeInViewport({ ratio: 1 });
  await expect(table.button('Last page')).toBeInViewport({ ratio: 1 });
});
