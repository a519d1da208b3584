import { expect } from '@playwright/test';
import { test } from '../setup/table-page.ts';

const DEBOUNCE = 300;

test('on page 2, picking a filter is one URL change and one page request, for page 1', async ({ page, table }) => {
  await table.open('/servers?page=2');
  const entries = await table.historyLength();
  await (await table.filter('Status')).getByRole('checkbox', { name: /^Failed/ }).check();
  await expect.poll(() => table.values('status')).toEqual(['Failed']);

  await expect(page).toHaveURL('/servers?status.in=failed');
  await expect(table.summary).toHaveText(/^1–25/);
  expect(await table.historyLength()).toBe(entries + 1);
  expect(table.pageRequests).toEqual(['status.in=failed']);
  expect(table.routeRequests).toEqual([]);
});

test('typing in a header filter at the pace of the debounce keeps the input and its focus', async ({ page, table }) => {
  await table.open('/servers');
  const input = (await table.filter('Name')).getByLabel('Value');
  await expect(input).toBeFocused();
  const element = await input.elementHandle();
  await page.keyboard.type('invoice', { delay: DEBOUNCE });
  await expect(page).toHaveURL('/servers?name.contains=invoice');
  await table.settled();

  await expect(input).toHaveValue('invoice');
  expect(await element?.evaluate((node) => node === document.activeElement)).toBe(true);
  await page.keyboard.press('Escape');
  await expect(table.button('Filter Name')).toBeFocused();
  await expect(table.button('Filter Name')).toHaveAccessibleDescription('Filter active');
});

test('a filter requests nothing until an IME composition ends', async ({ page, table }) => {
  await page.clock.install();
  await table.open('/servers');
  const input = (await table.filter('Name')).getByLabel('Value');
  await expect(input).toBeFocused();
  const keyboard = await page.context().newCDPSession(page);
  await keyboard.send('Input.imeSetComposition', { text: 'とう', selectionStart: 2, selectionEnd: 2 });
  await expect(input).toHaveValue('とう');
  await page.clock.runFor(DEBOUNCE * 5);
  await keyboard.send('Input.insertText', { text: '東京' });

  await expect.poll(() => table.pageRequests).toEqual([`name.contains=${encodeURIComponent('東京')}`]);
});

for (const [language, pasted] of [
  ['de-DE', '1.234,5'],
  ['en-US', '1,234.5'],
] as const) {
  test(`${pasted} pasted in ${language} is 1234.5, and other text gets a message`, async ({ page, table }) => {
    await table.choose({ language });
    await table.open('/servers');
    const dropdown = await table.filter('Monthly');
    await expect(dropdown.getByLabel('From')).toBeFocused();
    await page.keyboard.insertText(pasted);
    await expect(page).toHaveURL('/servers?monthlyCost.gte=1234.5');

    await dropdown.getByLabel('From').fill('lots');
    await expect(dropdown.getByRole('alert')).toHaveText(`“lots” is not a number. Write it like ${pasted}.`);
    await expect(page).toHaveURL('/servers?monthlyCost.gte=1234.5');
  });
}

test('zero and "No" are values, also after a reload', async ({ page, table }) => {
  await table.open('/flights');
  const delay = await table.filter('Delay (min)');
  await delay.getByLabel('Operator').selectOption('eq');
  await delay.getByLabel('Value').fill('0');
  await expect(page).toHaveURL('/flights?delay.eq=0');
  await table.reload();
  expect(await table.values('delay')).toEqual(['0']);

  await table.open('/servers');
  await (await table.filter('Monitored')).getByRole('radio', { name: /^No/ }).check();
  await expect(page).toHaveURL('/servers?monitored.eq=false');
  await table.reload();
  await expect(table.cells('monitored').getByRole('img', { name: 'No' })).toHaveCount(25);
});

test('dates are filtered by a typed range, or by a preset', async ({ page, table }) => {
  await table.open('/strikes');
  const dates = await table.filter('Date');
  await dates.getByRole('textbox', { name: 'From' }).fill('3/15/1995');
  await dates.getByRole('textbox', { name: 'To' }).fill('1995-03-31');
  await expect
    .poll(() => table.values('date').then((days) => days.filter((day) => !/^Mar \d+, 1995$/.test(day))))
    .toEqual([]);
  await expect(table.cells('date').first()).toHaveText(/^Mar (1[5-9]|2\d), 1995$/);

  await dates.getByRole('button', { name: 'Last 7 days' }).click();
  await expect(page).toHaveURL('/strikes?date.within=last7Days');
  await expect(table.rows).toHaveCount(0);
  await dates.getByRole('button', { name: 'Clear filter' }).click();
  await expect(table.summary).toHaveText('1–25 of 10,000');
});

test("a checklist is searched, and an option's count under the other filters is the rows that it gives", async ({
  page,
  table,
}) => {
  await table.open('/strikes?damage.in=Substantial');
  await table.filter('Species');
  await page.getByRole('searchbox', { name: 'Search options' }).fill('canada');
  const option = page.getByRole('dialog').locator('label');
  await expect(option).toHaveText([/^Canada goose \d+$/]);
  const count = await option.locator('small').textContent();
  await option.click();

  await expect(table.summary).toHaveText(new RegExp(` of ${count}$`));
  expect([await table.values('species'), await table.values('damage')]).toEqual([['Canada goose'], ['Substantial']]);
});

test('a list is filtered to the rows that have all the ticked values', async ({ table }) => {
  await table.open('/servers');
  const tags = await table.filter('Tags');
  await tags.getByLabel('Operator').selectOption('has all of');
  await expect(tags.getByRole('checkbox').nth(1)).toBeVisible();
  const names = (await tags.locator('label > span').allTextContents()).slice(0, 2);
  for (const name of names) await tags.getByText(name, { exact: true }).click();

  for (const name of names) await expect(table.cells('_tags_name').filter({ hasNotText: name })).toHaveCount(0);
  await expect(table.rows.first()).toBeVisible();
});

test('a chip removes its filter, and "Clear all" the rest', async ({ page, table }) => {
  await table.open('/strikes?phase.in=Climb&cost.gte=1000&speed.isNull=true');
  const chips = page.getByRole('list', { name: 'Active filters' }).getByRole('listitem');
  await expect(chips).toHaveText([/^Phase .*Climb/, /^Cost is at least .*1,000/, 'Speed is empty']);
  await table.button('Remove filter Cost').click();
  await expect(page).toHaveURL('/strikes?phase.in=Climb&speed.isNull=true');
  await expect(table.button('Speed is empty')).toBeFocused();
  await table.button('Clear all').click();
  await expect(page).toHaveURL('/strikes');
  await expect(chips).toHaveCount(0);
});

test('the builder applies nested groups at once, and shows them again after a reload', async ({ page, table }) => {
  const builder = page.getByRole('dialog', { name: 'Advanced filter' });
  const setRule = async (index: number, field: string, value: string): Promise<void> => {
    await builder.getByLabel('Field').nth(index).selectOption(field);
    await builder.getByLabel('Operator').nth(index).selectOption('eq');
    await builder.getByLabel('Value').nth(index).fill(value);
  };
  await table.open('/airports');
  await table.button('Advanced filter').click();
  await builder.getByLabel('Match').selectOption('any');
  await setRule(0, 'Code', 'JFK');
  await builder.getByRole('button', { name: 'Add group' }).click();
  await setRule(1, 'City', 'Portland');
  await builder.getByRole('button', { name: 'Add condition' }).first().click();
  await setRule(2, 'State', 'ME');
  await builder.getByRole('button', { name: 'Apply' }).click();

  await expect(table.cells('iata')).toHaveText([/JFK/, /PWM/]);
  await expect(table.button('Advanced filter')).toBeFocused();
  expect(table.pageRequests).toHaveLength(1);
  await table.reload();
  await table.button('Advanced filter').click();
  await expect(builder.getByLabel('Match').last()).toHaveValue('all');
  await expect(builder.getByLabel('Value').last()).toHaveValue('ME');
});
