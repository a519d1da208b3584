import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';
import { test } from '../setup/table-page.ts';

const DEBOUNCE = 300;

async function expectAccessibleDialog(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page })
    .include('[role="dialog"]')
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => ({ id, html })))).toEqual([]);
}

/** Holds back the scripts that are asked for from now on, until the function that it gives is called. */
async function holdScripts(page: Page): Promise<() => void> {
  const { promise, resolve } = Promise.withResolvers<void>();
  await page.route('**/_next/static/**/*.js', (route) => promise.then(() => route.continue()));
  return resolve;
}

test('the first tick moves neither the dropdown nor the header, and its chip opens the editor', async ({
  page,
  table,
}) => {
  await table.open('/servers?size=3');
  const dropdown = await table.filter('Status');
  const failed = dropdown.getByRole('checkbox', { name: /^Failed \d/ });
  await failed.hover();
  const tops = (): Promise<unknown[]> =>
    Promise.all([dropdown, failed, page.locator('thead')].map(async (part) => (await part.boundingBox())?.y));
  const before = await tops();
  await failed.check();
  await expect.poll(() => table.values('status')).toEqual(['Failed']);
  expect(await tops()).toEqual(before);
  await expect(dropdown.locator('.rc-badge[data-color="danger"]')).toHaveText('Failed');
  await page.keyboard.press('Escape');

  await table.button('Status is Failed').click();
  await failed.uncheck();
  await expect(page).toHaveURL('/servers?size=3');
  await dropdown.getByRole('checkbox', { name: /^Stopped/ }).check();
  await page.keyboard.press('Escape');
  await expect(table.button('Status is Stopped')).toBeFocused();
  await page.keyboard.press('Delete');
  await expect(page.locator('.rc-chip')).toHaveCount(0);
});

test('a pasted list becomes tokens, and can be had back as one text', async ({ page, table }) => {
  await table.open('/airports');
  const dropdown = await table.filter('Code');
  await table.paste('LAX, SFO, JFK');
  await expect(table.cells('iata')).toHaveText([/JFK/, /LAX/, /SFO/]);
  await expect(dropdown.locator('.rc-token')).toHaveText(['LAX', 'SFO', 'JFK']);
  await expectAccessibleDialog(page);
  await dropdown.getByRole('button', { name: 'Keep as one text' }).click();
  await expect(dropdown.getByLabel('Value')).toHaveValue('LAX, SFO, JFK');
  await expect(page).toHaveURL(/iata\.contains=LAX/);

  await dropdown.getByLabel('Operator').click();
  await expect(dropdown.getByRole('option', { name: 'contains', exact: true })).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(dropdown.getByLabel('Operator')).toBeFocused();
});

test('a date that is typed slowly shows no error and applies no half of a year', async ({ page, table }) => {
  await page.clock.install();
  await table.open('/flights?size=3');
  const dropdown = await table.filter('Date');
  for (const key of '1/5/2001') {
    expect([await dropdown.getByRole('alert').count(), table.pageRequests]).toEqual([0, []]);
    await page.keyboard.type(key);
    await page.clock.runFor(DEBOUNCE * 2);
  }
  await expect(page).toHaveURL(/date\.gte=2001-01-05/);
  await expect(dropdown.getByRole('grid', { name: 'January 2001' })).toBeVisible();
});

test('a range is picked in the calendar by keys, which follow the direction of the text', async ({ page, table }) => {
  await table.choose({ direction: 'rtl', language: 'de-DE' });
  await table.open('/strikes?size=3&date.between=1995-03-15&date.between=1995-03-20');
  await page.locator('.rc-chip-text').click();
  const dropdown = page.getByRole('dialog');
  await expect(dropdown.getByRole('columnheader').first()).toHaveAccessibleName('Montag');
  await expect(dropdown.getByRole('textbox', { name: 'From' })).toBeFocused();
  for (const key of ['Tab', 'Tab', 'ArrowLeft', 'PageDown', 'Enter', 'ArrowUp', 'Enter'])
    await page.keyboard.press(key);
  await expect(page).toHaveURL(/date\.between=1995-04-09&date\.between=1995-04-16/);
  await expect(dropdown.getByRole('textbox', { name: 'From' })).toHaveValue('09.04.1995');
  await expectAccessibleDialog(page);
});

test('what is typed before the scripts have arrived is used, and Escape does not empty it', async ({ page, table }) => {
  const start = await holdScripts(page);
  await page.goto('/airports', { waitUntil: 'commit' });
  await expect(table.search).toHaveAttribute('placeholder', 'Search Code, Name, City…');
  await table.search.fill('aberdeen');
  start();
  await expect(page).toHaveURL('/airports?q=aberdeen');
  await page.keyboard.press('Escape');
  await expect(table.search).toHaveValue('aberdeen');

  const open = await holdScripts(page);
  await table.button('Add filter').click();
  await page.keyboard.type('cit');
  open();
  await expect(page.getByRole('combobox', { name: 'Find a filter' })).toHaveValue('cit');
  await expectAccessibleDialog(page);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog', { name: 'Filter City' }).getByLabel('Value')).toBeFocused();
});

test('options that cannot be read say why in plain words, and what is ticked stays', async ({ page, table }) => {
  await table.open('/strikes?size=3&phase.in=Climb');
  await page.route('**/trpc/tableFacets.*', (route) => route.abort());
  await page.clock.install();
  const dropdown = await table.filter('Phase');
  await expect
    .poll(() => page.clock.runFor(5000).then(() => dropdown.getByRole('alert').allTextContents()))
    .toEqual(['The options could not be loaded. The server could not be reached. Try again']);
  await expect(dropdown.getByRole('checkbox', { name: 'Climb' })).toBeChecked();
});

test('on a phone, one sheet has the sort and the filters', async ({ page, table }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await table.open('/servers?size=3');
  expect((await page.locator('.rc-toolbar').boundingBox())?.height).toBeLessThan(120);
  await table.button('Sort and filter').click();
  const sheet = page.getByRole('dialog');
  await sheet.getByLabel('Sort by').selectOption('Monthly');
  await sheet.getByLabel('Direction').selectOption('Descending');
  await expectAccessibleDialog(page);
  await sheet.getByRole('button', { name: 'Status' }).click();
  await sheet.getByRole('checkbox', { name: /^Failed/ }).check();
  await sheet.getByRole('button', { name: 'Back to all filters' }).click();
  await expect(sheet.getByRole('button', { name: 'Status is Failed' })).toBeFocused();
  await table.button('Advanced filter').click();
  await expect(page.getByRole('dialog', { name: 'Advanced filter' })).toBeInViewport({ ratio: 1 });
  await table.button('Cancel').click();
  await table.button('Done').click();
  await expect(page).toHaveURL(/(?=.*sort=-monthlyCost)(?=.*status\.in=failed)/);
  await expect(table.button('Sort and filter')).toBeFocused();

  await table.open('/network?airports:size=2&flights:size=2');
  await table.button('Sort').first().click();
  await sheet.getByLabel('Sort by').selectOption('City');
  await expect(page).toHaveURL(/sort=city/);
});
