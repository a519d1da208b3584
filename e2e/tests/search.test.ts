import { expect } from '@playwright/test';
import { test } from '../setup/table-page.ts';

const DEBOUNCE = 300;

test('a slow answer is aborted and never replaces a newer one; old rows stay meanwhile', async ({ page, table }) => {
  await table.open('/airports');
  await page.route('**/trpc/tables.*', async (route) => {
    if (route.request().postDataJSON().json.searchParams !== 'q=a') await route.continue();
  });
  const slow = page.waitForRequest('**/trpc/tables.*');
  await table.search.fill('a');
  await slow;
  await expect(table.rows).toHaveCount(25);
  const aborted = page.waitForEvent('requestfailed');
  await table.search.fill('aberdeen');

  expect(await aborted).toBe(await slow);
  await expect(table.rows.filter({ hasNotText: 'Aberdeen' })).toHaveCount(0);
  await expect(table.rows.first()).toContainText('Aberdeen');
});

test('typing at the pace of the debounce keeps the input and makes one history entry', async ({ page, table }) => {
  await table.open('/airports');
  const entries = await table.historyLength();
  const input = await table.search.elementHandle();
  await table.search.pressSequentially('invoice', { delay: DEBOUNCE });
  await expect(page).toHaveURL('/airports?q=invoice');

  await expect(table.search).toHaveValue('invoice');
  expect(await input?.evaluate((element) => element === document.activeElement)).toBe(true);
  expect(await table.historyLength()).toBe(entries + 1);
  await page.goBack();
  await expect(table.search).toHaveValue('');
});

test('nothing is requested until an IME composition ends', async ({ page, table }) => {
  await page.clock.install();
  await table.open('/servers');
  await table.search.focus();
  const keyboard = await page.context().newCDPSession(page);
  await keyboard.send('Input.imeSetComposition', { text: 'とう', selectionStart: 2, selectionEnd: 2 });
  await expect(table.search).toHaveValue('とう');
  await page.clock.runFor(DEBOUNCE * 5);
  await keyboard.send('Input.insertText', { text: '東京' });

  await expect.poll(() => table.pageRequests).toEqual([`q=${encodeURIComponent('東京')}`]);
});

test('the search ignores accents', async ({ table }) => {
  await table.open('/servers?q=zurich');
  await expect(table.rows.filter({ hasText: 'zürich' })).toHaveCount(25);
});
