import { randomUUID } from 'node:crypto';
import { expect } from '@playwright/test';
import { test } from '../setup/fleet.ts';
import { ownTables } from '../setup/own-tables.ts';

test('Back from page 2 gives page 1, then the page before the table; Forward returns', async ({ page, table }) => {
  await page.goto('/');
  await page.getByRole('link', { name: 'Airports', exact: true }).last().click();
  await table.settled();
  await table.button('Page 2').click();
  await expect(table.summary).toHaveText('26–50 of 3,376');
  await page.goBack();
  await expect(table.summary).toHaveText('1–25 of 3,376');
  await page.goBack();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Define a table once');
  await page.goForward();
  await page.goForward();
  await expect(table.summary).toHaveText('26–50 of 3,376');
});

test('one gesture is one history entry and one request, and returns to page 1', async ({ page, table }) => {
  await table.choose({ user: ownTables.pageSize.user });
  await table.open(`${ownTables.pageSize.url}?page=2`);
  const entries = await table.historyLength();
  await page.getByLabel('Rows per page').selectOption('50');
  await expect(table.summary).toHaveText('1–50 of 3,376');

  await expect(page).toHaveURL('/airports?size=50');
  expect(await table.historyLength()).toBe(entries + 1);
  expect(table.pageRequests).toEqual(['size=50']);
  expect(table.routeRequests).toEqual([]);
});

test('links are followed, to the same table and to another, without a second fetch', async ({ page, table }) => {
  const link = (name: string) => page.getByRole('navigation', { name: 'Tables' }).getByRole('link', { name });
  await table.open('/airports');
  await table.search.fill('lake');
  await expect(page).toHaveURL('/airports?q=lake');
  await table.settled();
  await link('airports').click();
  await expect(table.summary).toHaveText('1–25 of 3,376');
  await expect(table.search).toHaveValue('');
  await table.button('Page 3').click();
  await expect(table.summary).toHaveText('51–75 of 3,376');
  await link('strikes').click();
  await expect(table.summary).toHaveText('1–25 of 10,000');
  expect(table.pageRequests).toEqual(['q=lake', 'page=3']);
  await page.goBack();
  await expect(table.summary).toHaveText('51–75 of 3,376');
});

test('awkward filter values and other parameters survive a gesture and a reload', async ({ page, table }) => {
  const values = ['a,b', 'a%2Cb', 'a&b=c', 'Chicago'];
  const filter = new URLSearchParams(values.map((value) => ['city.in', value]));
  await table.open(`/airports?ref=a%26b&utm.source=mail&other:page=7&${filter}`);
  await table.button('Name').click();
  await page.reload();
  await table.settled();

  const { searchParams } = new URL(page.url());
  expect(searchParams.getAll('city.in')).toEqual(values);
  expect(Object.fromEntries(searchParams)).toMatchObject({
    ref: 'a&b',
    'utm.source': 'mail',
    'other:page': '7',
    sort: 'name',
  });
  expect(new Set(await table.cells('city').allTextContents())).toEqual(new Set(['Chicago']));
});

test('a stale URL draws without its bad parts, says so, and is cleaned by the next gesture', async ({
  page,
  table,
}) => {
  const url = '/airports?sort=gone,name&size=99999&departures.gte=many';
  await table.open(url);
  const notice = page.getByRole('alert').filter({ hasText: 'left out' });
  await expect(notice.getByRole('listitem')).toHaveText([/departures\.gte/, /size/, /sort=gone/]);
  await expect(page).toHaveURL(url);
  await table.button('Dismiss').click();
  await expect(notice).toBeHidden();
  await table.button('Next page').click();
  await expect(page).toHaveURL('/airports?page=2&sort=name');
});

test('a filter on 500 uuids works, and survives a reload', async ({ fleet, page, table }) => {
  const uuids = Array.from({ length: 500 }, () => randomUUID());
  const name = `${fleet.prefix}${uuids.pop()?.slice(fleet.prefix.length)}`;
  await fleet.add(1, [{ name }]);
  await table.open('/servers');
  const dropdown = await table.filter('Name');
  await dropdown.getByLabel('Operator').selectOption('is any of');
  await dropdown.getByLabel('Values').fill([...uuids, name].join('\n'));
  await expect(table.cells('name')).toHaveText([name]);
  await table.reload();

  await expect(table.cells('name')).toHaveText([name]);
  expect(new URL(page.url()).searchParams.getAll('name.in')).toEqual([...uuids, name]);
});

test('two tables keep their own state through a reload and Back, and neither moves the other', async ({
  page,
  table,
}) => {
  const [airports, flights] = [page.locator('[data-table=airports]'), page.locator('[data-table=flights]')];
  const values = ['a,b', 'a%2Cb', 'a&b=c', 'ORD'];
  await table.open(
    `/network?ref=mail&flights:size=10&${new URLSearchParams(values.map((value) => ['flights:origin.iata.in', value]))}`,
  );
  await airports.getByRole('button', { name: 'Next page' }).click();
  await expect(table.summary).toHaveText([/^11–20/, /^1–10/]);
  await flights.getByRole('button', { name: 'Distance', exact: true }).click();
  await expect(table.header('Distance')).toHaveAttribute('aria-sort', 'ascending');
  await table.settled();
  const flightRows = flights.locator('tbody tr');
  const firstPage = await flightRows.allTextContents();
  await flights.getByRole('button', { name: 'Next page' }).click();
  await expect(flightRows).not.toHaveText(firstPage);
  const secondPage = await flightRows.allTextContents();
  await airports.getByRole('searchbox').fill('lake');
  await expect(page).toHaveURL(/airports(:|%3A)q=lake/);
  await table.reload();

  await expect(table.summary.first()).toHaveText('1–10 of 58');
  await expect(flightRows).toHaveText(secondPage);
  await expect(table.header('Distance')).toHaveAttribute('aria-sort', 'ascending');
  expect(await table.values('_origin_iata')).toEqual(['ORD']);
  const { searchParams } = new URL(page.url());
  expect([searchParams.get('ref'), searchParams.getAll('flights:origin.iata.in')]).toEqual(['mail', values]);
  await page.goBack();
  await expect(table.summary.first()).toHaveText('11–20 of 3,376');
  await expect(flightRows).toHaveText(secondPage);
});
