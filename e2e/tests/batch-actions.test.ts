import { expect } from '@playwright/test';
import { test } from '../setup/fleet.ts';

for (const [way, narrowed] of Object.entries({ filter: '&status.eq=failed', search: '-1' })) {
  test(`selecting all that match a ${way} archives exactly those`, async ({ controls, fleet, table }) => {
    await fleet.add(
      5,
      [10, 11].map((number) => ({ name: fleet.name(number), status: 'failed' })),
    );
    await table.open(`${fleet.url}${narrowed}&size=1`);
    await controls.pageBox.check();
    await table.button('Select all 2 matching').click();
    await controls.archive();
    await expect(table.cells('name')).toHaveCount(0);
    expect(await fleet.left()).toEqual([3, 4, 5]);
  });
}

test('a tick stays with its row while another page is shown', async ({ controls, fleet, page, table }) => {
  const [first] = await fleet.add(4);
  await table.open(`${fleet.url}&size=2`);
  await controls.rowBoxes.first().check();
  await table.button('Next page').click();
  await expect(table.summary).toHaveText('3–4 of 4');
  await expect(page.getByRole('checkbox', { checked: true })).toHaveCount(0);
  await controls.archive();
  await expect(table.summary).toHaveText('3–3 of 3');
  expect(fleet.mutations).toEqual([{ selection: { keys: [first] }, input: { reason: 'Replaced' } }]);
});

test('all but one are sent as the query and one key', async ({ controls, fleet, page, table }) => {
  const ids = await fleet.add(6);
  await table.open(`${fleet.url}&size=2`);
  await controls.pageBox.check();
  await table.button('Select all 6 matching').click();
  await controls.rowBoxes.last().uncheck();
  await expect(page.getByText('5 selected')).toBeVisible();
  await controls.archive();
  await expect(table.cells('name')).toHaveText([fleet.name(2)]);
  expect(fleet.mutations).toMatchObject([
    { selection: { matching: { search: fleet.prefix }, except: [ids[1]], expectedCount: 5 } },
  ]);
});

test('a new search cancels "all matching", and a changed count is asked about again', async ({
  controls,
  fleet,
  page,
  table,
}) => {
  const ids = await fleet.add(3);
  await table.open(`${fleet.url}&size=2`);
  await controls.pageBox.check();
  await table.button('Select all 3 matching').click();
  await table.search.fill(`${fleet.prefix}-0`);
  await expect(page.getByText('3 selected')).toBeHidden();
  await table.settled();

  await controls.pageBox.check();
  await table.button('Select all 3 matching').click();
  await controls.rowBoxes.first().uncheck();
  await fleet.remove(ids[2]);
  await controls.archive();
  await expect(controls.outcome('went from 2 to 1. Nothing was changed.')).toBeVisible();
  expect(await fleet.left()).toEqual([1, 2]);
  await expect(controls.dialog).toHaveAccessibleDescription('This applies to 1 row.');
  await expect(controls.dialog.getByLabel('Reason')).toHaveValue('Replaced');
  await controls.inDialog('Archive').click();
  await expect(controls.outcome('1 row affected.')).toBeVisible();
  expect(await fleet.left()).toEqual([1]);
});

test('shift-click selects a range, and rows that were skipped are reported', async ({
  controls,
  fleet,
  page,
  table,
}) => {
  const ids = await fleet.add(4);
  await table.open(fleet.url);
  await controls.pageBox.check();
  await table.button('Clear selection').click();
  await controls.rowBoxes.first().click();
  await controls.rowBoxes.nth(2).click({ modifiers: ['Shift'] });
  await expect(page.getByText('3 selected')).toBeVisible();
  await fleet.remove(ids[0]);
  await fleet.remove(ids[1]);
  await controls.archive();
  await expect(controls.outcome(/1\b.*2\b.*skipped/)).toBeVisible();
  await expect(table.cells('name')).toHaveText([fleet.name(4)]);
});

test('a batch link gets the selected keys under its own parameter', async ({ controls, page, table }) => {
  await table.open('/airports?iata.in=ORD&iata.in=LAS');
  const departures = await table.cells('departures').allTextContents();
  await controls.pageBox.check();
  await page.getByRole('link', { name: 'Compare departures' }).click();
  await expect(page).toHaveURL('/airports/compare?iata=LAS&iata=ORD');
  await expect(page.getByRole('definition')).toHaveText(departures.toReversed());
});

test("a batch form posts the keys with the browser's CSRF token", async ({ controls, page, table }) => {
  await table.open('/airports?iata.in=ORD&iata.in=LAS');
  await controls.pageBox.check();
  await table.button('Add to watchlist').click();
  await expect(page).toHaveURL('/airports/watchlist');
  await expect(page.getByRole('term')).toHaveText([/^ORD/, /^LAS/]);

  for (const token of [{}, { _csrf: '' }, { _csrf: 'guessed' }] as Record<string, string>[]) {
    expect((await page.request.post('/airports/watch', { form: { iata: 'SEA', ...token } })).status()).toBe(403);
  }
  await page.reload();
  await expect(page.getByRole('term')).toHaveCount(2);
  await table.button('Empty the watchlist').click();
  await expect(page.getByRole('term')).toHaveCount(0);
});
