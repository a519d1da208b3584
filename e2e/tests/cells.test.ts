import { expect } from '@playwright/test';
import { test } from '../setup/table-page.ts';

test('copying puts the value on the clipboard and says so', async ({ context, page, table }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await table.open('/airports?iata.eq=ORD');
  await table.button('Copy ORD').click();
  await expect(table.cells('iata').locator('[aria-live]')).toHaveText('Copied');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('ORD');
});

test('a copy that the browser refuses is reported', async ({ page, table }) => {
  await page.addInitScript(() => {
    navigator.clipboard.writeText = () => Promise.reject(new DOMException('Denied.', 'NotAllowedError'));
  });
  await table.open('/airports?iata.eq=ORD');
  await table.button('Copy ORD').click();
  await expect(page.getByText('Could not copy')).toBeVisible();
});

test("an airport's departures lead to its flights without loading a new document", async ({ page, table }) => {
  await table.open('/airports?iata.eq=ORD');
  const departures = await table.cells('departures').textContent();
  const loadedAt = await page.evaluate(() => performance.timeOrigin);
  await table.cells('departures').getByRole('link').click();

  await expect(page).toHaveURL('/flights?origin.iata.eq=ORD');
  await expect(table.summary).toHaveText(`1–25 of ${departures}`);
  expect(await page.evaluate(() => performance.timeOrigin)).toBe(loadedAt);
});

test("a server's name leads to its page, which another tenant cannot open", async ({ page, table }) => {
  await table.open('/servers');
  const link = table.cells('name').getByRole('link').first();
  const [name, href] = [await link.innerText(), await link.getAttribute('href')];
  await link.click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);

  await table.open('/servers');
  await table.button('globex-admin').click();
  await expect(table.button('globex-admin')).toHaveAttribute('aria-pressed', 'true');
  expect((await page.goto(href ?? ''))?.status()).toBe(404);
});

test('a javascript: address is drawn as text', async ({ page, table }) => {
  await table.open('/servers');
  await page.route('**/trpc/tables.*', async (route) => {
    const response = await route.fetch();
    const body = (await response.text()).replace(/"\/servers\/\d+"/, JSON.stringify(' Java\tScript:void 0'));
    await route.fulfill({ response, body });
  });
  await table.button('Next page').click();
  await expect(table.summary).toHaveText(/^26–50/);

  await expect(table.cells('name').getByRole('link')).toHaveCount(24);
  await expect(table.cells('name').first().locator('a')).toHaveCount(0);
  await expect(table.cells('name').first()).not.toBeEmpty();
});

test("a column's renderer comes before the table's, and that before the built-in one", async ({ table }) => {
  await table.open('/strikes?q=unknown&operator.eq=UNKNOWN&species.startsWith=unknown');
  await expect(table.cells('operator').first()).toHaveText('Not reported');
  await expect(table.cells('species').first().locator('mark')).toContainText('Unknown');
  await expect(table.cells('damage').first().locator('.rc-badge')).toBeVisible();
});

test('a row is activated by pointer and by keyboard, but not while its text is selected', async ({ page, table }) => {
  await table.open('/network');
  const details = page.getByText('Showing the flights from');
  await table.cells('city').first().click();
  await expect(details).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(details).toBeHidden();
  await table.settled();

  const city = table.cells('city').first();
  const dragTo = async (cell: typeof city, x: number): Promise<void> => {
    await city.hover({ position: { x: 12, y: 14 } });
    await page.mouse.down();
    await cell.hover({ position: { x, y: 14 } });
    await page.mouse.up();
  };
  await dragTo(table.cells('departures').first(), 4);
  await expect(city).toHaveAttribute('data-range');
  await expect(details).toBeHidden();
  await dragTo(city, 50);
  expect(await page.evaluate(() => String(getSelection()))).not.toBe('');
  await expect(details).toBeHidden();
});

test('the servers table refreshes as often as its setting says', async ({ page, table }) => {
  await page.clock.install();
  await table.open('/servers');
  await page.clock.runFor(60_000);
  await expect.poll(() => table.pageRequests).toEqual(['']);
});

test("a relative time follows the browser's clock, not the server's", async ({ page, table }) => {
  await page.clock.install({ time: Date.now() + 3 * 366 * 86_400_000 });
  await table.open('/servers?status.eq=running');
  await expect(table.cells('seenAt').first()).toHaveText('3 years ago');
});
