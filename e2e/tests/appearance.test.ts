import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';
import { test } from '../setup/fleet.ts';

async function expectAccessible(page: Page, { except = [] as string[] } = {}): Promise<void> {
  // Base UI's focus guards are hidden and focusable by design: they pass the focus on at once.
  const axe = new AxeBuilder({ page }).exclude('[data-base-ui-focus-guard]').disableRules(except);
  expect((await axe.analyze()).violations).toEqual([]);
}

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
      await expectAccessible(page);
    });
  }

  test(`axe finds nothing in a selection, a menu or a dialog in the ${colorScheme} theme`, async ({
    controls,
    page,
    table,
  }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await table.open('/servers?size=2');
    await controls.pageBox.check();
    await controls.more.first().click();
    await expect(controls.menu).toBeVisible();
    // A menu is mounted at the end of the body, where nothing clips it, and so outside every landmark.
    await expectAccessible(page, { except: ['region'] });
    await controls.item('Delete').click();
    await expect(controls.dialog).toBeVisible();
    await expectAccessible(page);
    await controls.inDialog('Cancel').click();
    await table.button('Create').click();
    await controls.inDialog('Create').click();
    await expect(controls.dialog.getByLabel('Name')).toHaveAttribute('aria-invalid', 'true');
    await expectAccessible(page);
  });
}

test('at 375 px the table scrolls, the page does not, and the pager fits', async ({ page, table }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await table.open('/flights?page=600');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  await table.button('Last page').click();
  await expect(table.button('First page')).toBeInViewport({ ratio: 1 });
  await expect(table.button('Last page')).toBeInViewport({ ratio: 1 });
});
