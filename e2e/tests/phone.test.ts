import { expect } from '@playwright/test';
import { test } from '../setup/table-page.ts';

test.use({ viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true });

test('rows are stacked, and the first is in the upper half of the screen', async ({ page, table }) => {
  for (const url of ['/flights', '/airports', '/strikes', '/flights/scroll', '/servers']) {
    await table.open(url);
    expect((await table.rows.first().boundingBox())?.y, url).toBeLessThan(667 / 2);
    expect(await page.locator('.rc-scroller').evaluate((one) => one.scrollWidth - one.clientWidth), url).toBe(0);
  }
  await expect(table.summary).toBeInViewport();
  await table.rows.nth(8).getByRole('button', { name: 'More' }).tap();
  await expect(page.getByRole('menuitem', { name: 'Details' })).toBeInViewport();
  await page.keyboard.press('Escape');
  await table.button('Next page').tap();
  await expect(table.summary).toContainText('26–50');
  await expect(table.rows.first()).toBeInViewport();
});
