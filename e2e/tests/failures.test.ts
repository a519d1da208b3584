import { expect } from '@playwright/test';
import { test } from '../setup/table-page.ts';

test('offline, the table says so, tells the truth, and goes on when the network returns', async ({
  context,
  page,
  table,
}) => {
  await table.open('/airports');
  await expect(table.summary).toHaveText('1–25 of 3,376');
  await context.setOffline(true);
  await table.button('Page 3').click();
  await expect(page.locator('.rc-root').getByRole('alert')).toContainText(
    'You are offline. These are the rows from before.',
  );
  await expect(page.locator('.rc-pager [aria-current]')).toHaveText('1');
  await expect(table.summary).toHaveText('1–25 of 3,376');
  await expect(page.locator('.rc-grid')).toHaveAttribute('aria-busy', 'false');
  await expect(table.rows.getByRole('checkbox').first()).toBeDisabled();
  await context.setOffline(false);
  await expect(table.summary).toHaveText('51–75 of 3,376');
});

test('a page of HTML from a proxy is told in plain words, and the rows stay where they are', async ({
  page,
  table,
}) => {
  await table.choose({ language: 'fr-FR' });
  await table.open('/airports');
  const before = await table.rows.first().boundingBox();
  await page.route('**/trpc/tables.*', (route) =>
    route.fulfill({ status: 502, contentType: 'text/html', body: '<h1>Bad Gateway</h1>' }),
  );
  await table.button('Page 3').click();
  await expect(page.locator('.rc-root').getByRole('alert')).toContainText('Le serveur est indisponible');
  await expect(table.rows).toHaveCount(25);
  expect(await table.rows.first().boundingBox()).toEqual(before);
  await page.unrouteAll();
  await table.button('Page 3').click();
  await expect(table.summary).toContainText('51–75');
});

test('rows go once the server says that they may no longer be seen', async ({ page, table }) => {
  await table.open('/servers');
  const data = { code: 'UNAUTHORIZED', httpStatus: 401 };
  await page.route('**/trpc/tables.*', (route) =>
    route.fulfill({ status: 401, json: { error: { json: { message: 'UNAUTHORIZED', code: -32001, data } } } }),
  );
  await table.button('Page 3').click();
  await expect(page.locator('.rc-root').getByRole('alert')).toContainText('You are signed out.');
  await expect(table.rows).toHaveCount(0);
});
