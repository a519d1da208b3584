import { readFile } from 'node:fs/promises';
import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';
import { parse } from 'csv-parse/sync';
import { test } from '../setup/table-page.ts';

async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include('.rc-grid').analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => ({ id, html })))).toEqual([]);
}

test('states are sorted by delay, opened by keyboard down to their flights, reloaded and exported', async ({
  page,
  table,
}) => {
  const asked: string[] = [];
  page.on('request', (request) => request.url().includes('tableGroups') && asked.push(request.url()));
  const url = '/flights?groupBy=origin.state,date:month&size=5';
  expect(await (await page.request.get(url)).text()).toContain('role="treegrid"');
  await table.open(url);
  expect(asked).toEqual([]);

  const level = (depth: number) => page.locator(`.rc-row[aria-level="${depth}"]`);
  for (const order of ['delay.avg', '-delay.avg']) {
    await table.button('Delay (min)').click();
    await expect(page).toHaveURL(new RegExp(`groupSort=${order}`));
    await table.settled();
  }
  const averages = (await table.cells('delay').allTextContents()).map((text) => Number(text.replace(/[^\d.-]/g, '')));
  expect(averages).toEqual(averages.toSorted((a, b) => b - a));

  await level(1).nth(1).getByRole('button').focus();
  await page.keyboard.press('ArrowRight');
  await expect(level(2).first()).toContainText(/\w+ 2001/);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(level(3).first()).toBeVisible();
  const state = await level(1).nth(1).locator('.rc-group-label').textContent();
  expect(new Set(await level(3).locator('[data-column="_origin_state"]').allTextContents())).toEqual(new Set([state]));
  await expectAccessible(page);

  const first = await level(3).first().textContent();
  await page.locator('.rc-group-end[aria-level="3"]').getByRole('button', { name: 'Next page' }).click();
  await expect(level(3).first()).not.toHaveText(first ?? '');
  const lines = await table.rows.allTextContents();
  await table.reload();
  await expect(table.rows).toHaveText(lines);

  const started = page.waitForEvent('download');
  await table.button('Export').click();
  await page
    .getByRole('group', { name: /groups/i })
    .getByRole('menuitem', { name: 'CSV' })
    .click();
  expect(parse(await readFile(await (await started).path()), { bom: true }).flat()).toContain(state);
});

test('an infinite table adds groups at its end, and stays where it is when one opens', async ({ page, table }) => {
  await table.open('/flights/scroll?groupBy=origin.iata');
  const later = page.locator('.rc-group-row[aria-posinset="40"]');
  const scroller = page.locator('.rc-scroller');
  const scrollOn = async (): Promise<number> => {
    await scroller.evaluate((one) => one.scrollBy(0, 250));
    return later.count();
  };
  await expect.poll(scrollOn, { intervals: [50] }).toBe(1);
  await later.evaluate((row) => row.scrollIntoView({ block: 'center' }));
  await later.getByRole('button').click();
  await expect(page.locator('.rc-row[aria-level="2"]').first()).toBeVisible();
  await expect(later).toBeInViewport();
  await expect(page.locator('.rc-group-row[aria-posinset="1"]')).toHaveCount(0);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true, colorScheme: 'dark' });

  test('a group is a card that opens and is ticked', async ({ page, table }) => {
    await table.open('/servers?groupBy=status&size=3');
    const group = page.locator('.rc-group-row').first();
    await group.locator('.rc-group-label').tap();
    await group.getByRole('checkbox').tap();
    await expect(page.getByRole('checkbox', { name: /^Select row/ }).first()).toBeChecked();
    await expect(page.getByText(`${await group.locator('.rc-group-count').textContent()} selected`)).toBeVisible();
    expect(await page.locator('.rc-scroller').evaluate((one) => one.scrollWidth - one.clientWidth)).toBe(0);
    await expectAccessible(page);
  });
});
