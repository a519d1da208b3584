import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';
import { test } from '../setup/fleet.ts';

// Every row of a table is drawn alike, and axe takes its time over each.
const tablePages = [
  '/flights?size=3&sort=-delay',
  '/flights/scroll?id.lte=3',
  '/airports?size=3',
  '/strikes?size=3&sort=-cost&damage.in=Substantial',
  '/servers?size=5&sort=gone',
  '/network?airports:size=2&flights:size=2',
];
const otherPages = [
  '/',
  '/servers/headless?size=3',
  '/servers/plain',
  '/servers/1',
  '/airports/watchlist',
  '/airports/compare?iata=ORD&iata=SEA',
];

async function expectAccessible(page: Page): Promise<void> {
  // The pages have no frames, so axe needs no second tab to merge their results in.
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  expect
    .soft(
      violations.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => ({ id, html, failureSummary }))),
    )
    .toEqual([]);
}

for (const colorScheme of ['light', 'dark'] as const) {
  test.describe(`in the ${colorScheme} theme, axe finds nothing`, () => {
    test.use({ colorScheme, contextOptions: { reducedMotion: 'reduce' } });

    test('on the pages with tables', async ({ page, table }) => {
      for (const url of tablePages) {
        await table.open(url);
        await expectAccessible(page);
      }
    });

    test('on the other pages', async ({ page }) => {
      for (const url of otherPages) {
        expect((await page.goto(url))?.status()).toBe(200);
        await expectAccessible(page);
      }
    });

    test('in a selection, a menu or a dialog', async ({ controls, page, table }) => {
      await table.open('/servers?size=2');
      await controls.pageBox.check();
      await controls.more.first().click();
      await expect(controls.menu).toBeVisible();
      await expectAccessible(page);
      await controls.item('Delete').click();
      await expect(controls.dialog).toBeVisible();
      await expectAccessible(page);
      await controls.inDialog('Cancel').click();
      await table.button('Create').click();
      await controls.inDialog('Create').click();
      await expect(controls.dialog.getByLabel('Name')).toHaveAttribute('aria-invalid', 'true');
      await expectAccessible(page);
    });

    test("in a header's menu, a tooltip or a failure", async ({ controls, page, table }) => {
      await table.open('/flights?size=2');
      await table.button('Options of Date').click();
      await expect(controls.menu).toBeVisible();
      await expectAccessible(page);
      await page.keyboard.press('Escape');
      await page.context().setOffline(true);
      await table.button('Next page').click();
      await table.cells('date').first().click();
      await page.keyboard.press('ArrowRight');
      await expect(page.getByRole('tooltip')).toBeVisible();
      await expectAccessible(page);
    });

    test("in a header's filter of each type", async ({ page, table }) => {
      await table.open('/servers?size=2&seenAt.within=last7Days&status.in=running');
      for (const label of ['Name', 'Status', 'Owner', 'Monitored', 'Monthly', 'Last seen']) {
        const dropdown = await table.filter(label);
        await expect(dropdown.locator('[aria-busy=true]')).toHaveCount(0);
        if (label === 'Monthly') {
          await dropdown.getByLabel('From').fill('lots');
          await expect(dropdown.getByRole('alert')).toBeVisible();
        }
        await expectAccessible(page);
        await page.keyboard.press('Escape');
      }
    });

    test("in the toolbar's dropdowns and dialogs, a detail row or a definition", async ({ controls, page, table }) => {
      await table.open('/strikes?size=2');
      await table.button('Show details').first().click();
      await page.getByText('How strikes is defined').click();
      for (const name of ['Add filter', 'Columns', 'Advanced filter']) {
        await table.button(name).click();
        await expect(page.getByRole('dialog', { name })).toBeVisible();
        await expectAccessible(page);
        await page.keyboard.press('Escape');
        await expect(table.button(name)).toBeFocused();
      }
      await table.button('Views').click();
      await expect(controls.menu).toBeVisible();
      await expectAccessible(page);
      await controls.item('Save view').click();
      await expect(controls.dialog).toBeVisible();
      await expectAccessible(page);
    });
  });
}

test.describe('at 375 px', () => {
  test.use({ viewport: { width: 375, height: 700 } });
  const pageWidth = (page: Page): Promise<number> => page.evaluate(() => document.documentElement.scrollWidth);

  for (const switches of [
    { direction: 'ltr', language: 'en-US' },
    { direction: 'rtl', language: 'fr-FR' },
  ]) {
    test(`no page is wider than the screen in ${switches.language}, ${switches.direction}`, async ({ page, table }) => {
      await table.choose(switches);
      for (const url of [...tablePages, ...otherPages]) {
        await page.goto(url);
        expect.soft(await pageWidth(page), url).toBe(375);
      }
    });
  }

  test('the pager, dropdowns and dialogs fit', async ({ page, table }) => {
    await table.open('/flights?page=600');
    for (const name of ['Sort and filter', 'Columns']) {
      await table.button(name).click();
      await expect(page.getByRole('dialog', { name })).toBeInViewport({ ratio: 1 });
      expect(await pageWidth(page)).toBe(375);
      await page.keyboard.press('Escape');
    }
    await table.button('Last page').click();
    await expect(table.button('First page')).toBeInViewport({ ratio: 1 });
    await expect(table.button('Last page')).toBeInViewport({ ratio: 1 });
  });
});
