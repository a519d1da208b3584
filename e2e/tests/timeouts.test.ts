import { randomUUID } from 'node:crypto';
import { type APIRequestContext, expect } from '@playwright/test';
import { csrfHeader } from '../../apps/api/src/csrf.ts';
import { host, relayPort, timingOut } from '../setup/settings.ts';
import { test } from '../setup/table-page.ts';

/** Counted at the API, because the page is not told when Chromium sends a request again. */
async function received(request: APIRequestContext, token: string): Promise<number> {
  return (await request.get(`http://${host}:${relayPort}/timeouts`, { headers: { [csrfHeader]: token } })).json();
}

test('a request that times out is sent once', async ({ page, request, table }) => {
  const token = timingOut + randomUUID();
  await table.open('/airports');
  await table.choose({ csrf: token });
  await table.search.fill('aberdeen');
  await expect(page.getByText('It took too long.')).toBeVisible();
  expect(await received(request, token)).toBe(1);
});

test('one that timed out on the server is sent again only when the person asks', async ({ page, request, table }) => {
  const token = timingOut + randomUUID();
  await table.choose({ csrf: token });
  await page.goto('/airports');
  await expect(page.locator('.rc-root[data-interactive][data-status="error"]')).toBeVisible();
  await table.button('Try again').click();
  await expect(page.getByText('It took too long.')).toBeVisible();
  expect(await received(request, token)).toBe(2);
});
