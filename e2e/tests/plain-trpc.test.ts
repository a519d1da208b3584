import { expect, type Page } from '@playwright/test';
import { test } from '../setup/fleet.ts';

/** The page has no `TableRoot` to say that it takes input, but React marks the elements that it has taken over. */
async function hydrated(page: Page): Promise<void> {
  await page.waitForFunction(() =>
    Object.keys(document.querySelector('.headless') ?? {}).some((key) => key.startsWith('__reactProps')),
  );
}

test('a page of stock tRPC has its rows in the HTML, and does not fetch them again', async ({ page, table }) => {
  const html = await (await page.goto('/servers/plain'))?.text();
  expect(html?.match(/<td><label>/g)).toHaveLength(10);
  await hydrated(page);
  await table.button('Next').click();
  await expect(page.getByText(/· page 2$/)).toBeVisible();
  expect(table.pageRequests).toHaveLength(1);
});

test('its batch action archives the ticked servers, and the rows follow', async ({ controls, fleet, page, table }) => {
  const [first, , third] = await fleet.add(3);
  await page.goto('/servers/plain');
  await hydrated(page);
  await table.search.fill(fleet.prefix);
  await expect(table.rows).toHaveCount(3);
  for (const number of [1, 3]) await page.getByRole('checkbox', { name: fleet.name(number) }).check();
  await page.getByLabel('Reason').fill('Replaced');
  await table.button('Archive 2 selected').click();

  await expect(controls.outcome('2 archived, 0 skipped.')).toBeVisible();
  await expect(table.rows).toContainText([fleet.name(2)]);
  await expect(table.rows).toHaveCount(1);
  expect(fleet.mutations).toEqual([{ selection: { keys: [first, third] }, input: { reason: 'Replaced' } }]);
  expect(await fleet.left()).toEqual([2]);
});

test('the masthead is one line at 1280 px, with every link in view', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto('/servers/plain');
  const links = page.getByRole('navigation', { name: 'Tables' }).getByRole('link');
  await expect(links.last()).toBeInViewport({ ratio: 1 });
  expect((await page.getByRole('banner').boundingBox())?.height).toBeLessThan(60);
});
