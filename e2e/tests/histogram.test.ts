import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Locator, type Page } from '@playwright/test';
import { test } from '../setup/table-page.ts';

async function centreOf(element: Locator): Promise<{ x: number; y: number }> {
  await element.hover({ trial: true });
  const { x = 0, y = 0, width = 0, height = 0 } = (await element.boundingBox()) ?? {};
  return { x: x + width / 2, y: y + height / 2 };
}

async function violations(page: Page, within: string): Promise<string[]> {
  const results = await new AxeBuilder({ page }).setLegacyMode().include(within).analyze();
  return results.violations.map(({ id }) => id);
}

const bars = (page: Page): Locator => page.locator('.rc-histogram-plot > span');
const chosen = (page: Page): Locator => page.locator('.rc-histogram-plot > [data-chosen="range"]');

test('the histogram moves nothing as it arrives, and a drag finds the rows that it counted', async ({
  page,
  table,
}) => {
  const arrival = Promise.withResolvers<void>();
  await page.route('**/tableFacets.*', (route) => arrival.promise.then(() => route.continue()));
  await table.open('/flights?origin.state.in=TX');
  const from = (await table.filter('Delay (min)')).getByRole('textbox', { name: 'From' });
  const before = await centreOf(from);
  arrival.resolve();
  await expect(bars(page).first()).toBeVisible();
  expect(await centreOf(from)).toEqual(before);
  const heights = await page.locator('.rc-histogram-plot i').evaluateAll((all) => all.map((bar) => bar.clientHeight));
  expect(Math.min(...heights)).toBeGreaterThanOrEqual(3);

  await bars(page).nth(9).hover();
  await page.mouse.down();
  await bars(page).nth(5).hover();
  const reading = page.locator('.rc-histogram-reading');
  await expect(chosen(page)).toHaveCount(5);
  const count = /: ([\d,]+) rows/.exec((await reading.textContent()) ?? '')?.[1];
  await page.mouse.up();
  await expect(table.summary).toContainText(new RegExp(` of ${count}$`));
  await expect(chosen(page)).toHaveCount(5);

  const end = await centreOf(page.getByRole('slider', { name: 'End of the range' }));
  const width = (await bars(page).first().boundingBox())?.width ?? 0;
  await page.mouse.move(end.x, end.y);
  await page.mouse.down();
  await page.mouse.move(end.x + 2 * width, end.y);
  await page.mouse.up();
  await expect(chosen(page)).toHaveCount(7);
  await bars(page).nth(2).click();
  await expect(chosen(page)).toHaveCount(1);
  expect(await violations(page, '.rc-filter-dropdown')).toEqual([]);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true, colorScheme: 'dark' });

  test('a finger drags a range, and the "Group by" panel fits', async ({ page, table }) => {
    await table.open('/flights');
    await page.locator('.rc-sheet-button').tap();
    await page.locator('.rc-sheet-row', { hasText: 'Delay' }).tap();
    const [start, end] = [await centreOf(bars(page).nth(3)), await centreOf(bars(page).nth(12))];
    const screen = await page.context().newCDPSession(page);
    // The events are dated a second apart. Chromium takes a faster drag for a fling, and spends the next tap on stopping it.
    const timestamp = Date.now() / 1000;
    await screen.send('Input.dispatchTouchEvent', {
      type: 'touchStart',
      touchPoints: [start],
      timestamp: timestamp - 2,
    });
    await screen.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [end], timestamp: timestamp - 1 });
    await screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [], timestamp });
    await expect(page).toHaveURL(/delay\.between=/);
    await expect(chosen(page)).toHaveCount(10);
    await table.button('Done').tap();

    await table.button('Group by').tap();
    const panel = page.getByRole('dialog', { name: 'Group by' });
    for (const name of ['Origin state', 'Date']) await panel.getByRole('button', { name, exact: true }).tap();
    await expect(page).toHaveURL(/groupBy=origin\.state,date:month/);
    await expect(panel).toBeInViewport({ ratio: 1 });
    expect(await violations(page, '.rc-grouping')).toEqual([]);
  });
});
