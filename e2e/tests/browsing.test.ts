import { expect } from '@playwright/test';
import { test } from '../setup/table-page.ts';

test('a person searches for Chicago, sorts by delay and reaches the last page', async ({ page, table }) => {
  await table.open('/flights');
  await expect(table.summary).toHaveText('1–25 of 30,000');
  await table.search.fill('chicago');
  await expect(page).toHaveURL('/flights?q=chicago');
  await table.settled();
  await table.button('Delay (min)').click();
  await expect(table.header('Delay (min)')).toHaveAttribute('aria-sort', 'ascending');
  await table.settled();
  const first = await table.numbers('delay');
  await table.button('Last page').click();
  await expect(table.summary).toHaveText(/–([\d,]+) of \1$/);
  const last = await table.numbers('delay');

  expect([...first, ...last]).toEqual([...first, ...last].sort((a, b) => a - b));
  expect(last.at(-1)).toBeGreaterThan(60);
  await expect(table.rows.filter({ hasNotText: 'Chicago' })).toHaveCount(0);
  await expect(table.button('Next page')).toBeDisabled();
});

test('rows can be read and paged before their count, which moves nothing when it arrives', async ({ page, table }) => {
  const { promise: released, resolve: release } = Promise.withResolvers<void>();
  await page.route('**/trpc/tableTotals.*', (route) => released.then(() => route.continue()));
  await table.open('/flights');
  await expect(table.summary).toHaveText('1–25');
  await table.button('Next page').click();
  await expect(table.summary).toHaveText('26–50');
  await expect(table.rows).toHaveCount(25);
  await expect(table.button('Last page')).toBeDisabled();

  const parts = ['.rc-footer', '.rc-page-size', '[aria-label="Previous page"]', '[aria-label="Next page"]'];
  const places = (): Promise<unknown[]> => Promise.all(parts.map((part) => page.locator(part).boundingBox()));
  const waiting = await places();
  release();
  await expect(table.summary).toHaveText('26–50 of 30,000');
  expect(await places()).toEqual(waiting);
  await table.button('Last page').click();
  await expect(table.summary).toHaveText('29,976–30,000 of 30,000');
});

test('a click cycles the sort, and a shift-click adds a key', async ({ page, table }) => {
  await table.open('/strikes');
  await table.button('Cost').click();
  await table.button('Cost').click();
  await table.button('Date').click({ modifiers: ['Shift'] });
  await expect(page).toHaveURL('/strikes?sort=-cost,date');
  await expect(table.header('Cost')).toHaveAttribute('aria-sort', 'descending');
  await table.button('Cost').click();
  await expect(page).toHaveURL('/strikes');
});

test('a page past the end shows the last page', async ({ table }) => {
  await table.open('/airports?page=9999');
  await expect(table.summary).toHaveText('3,376–3,376 of 3,376');
  await table.button('Previous page').click();
  await expect(table.summary).toHaveText('3,351–3,375 of 3,376');
});

test('a search without results says so, and can be cleared', async ({ page, table }) => {
  await table.open('/airports?q=zzzzzz');
  await expect(page.getByText('No results found.')).toBeVisible();
  await table.button('Clear search').click();
  await expect(table.rows).toHaveCount(25);
  await expect(table.search).toBeFocused();
});

test('a failed request can be tried again', async ({ page, table }) => {
  await table.open('/airports');
  await page.route('**/trpc/tables.*', (route) => route.abort());
  await table.button('Next page').click();
  await expect(page.getByText('The rows could not be loaded.')).toBeVisible();
  await page.unrouteAll();
  await table.button('Try again').click();
  await expect(table.summary).toHaveText('26–50 of 3,376');
});

test('each tenant sees only its own servers, on pages read before the switch too', async ({ table }) => {
  const readTwoPages = async (): Promise<string[]> => {
    const first = await table.rows.allTextContents();
    await table.button('Next page').click();
    await expect(table.summary).toHaveText(/^26–50/);
    const second = await table.rows.allTextContents();
    await table.button('First page').click();
    await expect(table.summary).toHaveText(/^1–25/);
    return [...first, ...second];
  };
  await table.open('/servers');
  await expect(table.button('acme-admin')).toHaveAttribute('aria-pressed', 'true');
  const acme = await readTwoPages();
  await table.button('globex-admin').click();
  await expect(table.button('globex-admin')).toHaveAttribute('aria-pressed', 'true');
  const globex = await readTwoPages();

  expect(globex).toHaveLength(50);
  expect(globex.filter((row) => acme.includes(row))).toEqual([]);
});
