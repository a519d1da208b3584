import { expect } from '@playwright/test';
import { test } from '../setup/fleet.ts';

test('a French form reads 12,50 and −5, and refuses 5k', async ({ page, table, fleet, controls }) => {
  await table.choose({ language: 'fr-FR' });
  await table.open(fleet.url);
  await table.button('Créer').click();
  await controls.dialog.getByLabel('Nom').fill(fleet.name(1));
  const save = async (typed: string): Promise<void> => {
    await controls.dialog.getByLabel('Coût mensuel').selectText();
    await page.keyboard.type(typed);
    await controls.inDialog('Créer').click();
  };
  await save('5k');
  await expect(controls.dialog.getByRole('alert')).toContainText('« 5k » n’est pas un nombre.');
  await save('−5');
  await expect(controls.dialog.getByRole('alert')).toHaveText('Saisissez 0 ou plus.');
  await save('12,50');
  await expect(table.cells('monthlyCost')).toContainText('12,50');
  expect(fleet.mutations).toMatchObject([{ input: { monthlyCost: -5 } }, { input: { monthlyCost: 12.5 } }]);
});

test('the old rows cannot be ticked while a search is under way', async ({ page, table, fleet, controls }) => {
  await fleet.add(2);
  await table.open('/servers');
  const answer = Promise.withResolvers<void>();
  await page.route('**/trpc/tables.*', (route) => answer.promise.then(() => route.continue()));
  await table.search.fill(fleet.prefix);
  await expect(page.locator('.rc-root')).toHaveAttribute('data-status', 'updating');
  await controls.pageBox.click({ force: true });
  await controls.rowBoxes.nth(3).click({ force: true });
  answer.resolve();

  await expect(table.rows).toHaveCount(2);
  await controls.pageBox.check();
  await expect(page.getByText('2 selected', { exact: true })).toBeVisible();
});

for (const [name, cells] of [
  ['a row', '101\t205'],
  ['a column', '101\r\n205\r\n'],
] as const) {
  for (const way of ['pasted', 'inserted by a keyboard']) {
    test(`${name} of two cells, ${way} into a number filter, finds either`, async ({ page, table }) => {
      await table.open('/flights');
      const dropdown = await table.filter('Delay (min)');
      await expect(dropdown.getByLabel('From')).toBeFocused();
      await (way === 'pasted' ? table.paste(cells) : page.keyboard.insertText(cells));
      await expect(page).toHaveURL('/flights?delay.in=101&delay.in=205');
      await expect(dropdown.getByLabel('Values')).toBeFocused();
      await expect.poll(() => table.values('delay')).toEqual(['101', '205']);
    });
  }
}

test('a column of two names, pasted into "is not", leaves out each', async ({ table, fleet }) => {
  await fleet.add(3);
  await table.open(`${fleet.url}&name.ne=other`);
  const dropdown = await table.filter('Name');
  await dropdown.getByLabel('Value').selectText();
  await table.paste(`${fleet.name(1)}\r\n${fleet.name(2)}\r\n`);
  await expect(table.cells('name')).toHaveText([fleet.name(3)]);
});

test('on a phone, the reason for refusing a search is right under its box', async ({ page, table }) => {
  await page.setViewportSize({ width: 390, height: 700 });
  await table.open('/servers');
  await table.search.fill('x'.repeat(513));
  const message = await page.getByText('Use at most 512 characters.').boundingBox();
  const box = await table.search.boundingBox();
  expect(message && box && message.y - (box.y + box.height)).toBeLessThan(16);
});

test('1,001 values are refused where they were pasted, and the last filter stays', async ({
  page,
  table,
  fleet,
  controls,
}) => {
  await fleet.add(2);
  const url = `/servers?name.in=${fleet.name(1)}&name.in=${fleet.name(2)}`;
  await page.clock.install();
  await table.open(url);
  const dropdown = await table.filter('Name');
  await dropdown.getByLabel('Values').focus();
  // The person presses elsewhere before the pause after typing has passed.
  await page.clock.pauseAt(Date.now() + 60_000);
  await table.paste(Array.from({ length: 1001 }, (_, index) => `host-${index}`).join('\n'));
  await table.search.click();
  await page.clock.resume();
  await expect(dropdown.getByRole('alert')).toHaveText('Use at most 1,000 values. This change was not applied.');
  await page.getByRole('heading', { level: 1 }).click();
  await expect(dropdown).toBeHidden();

  await expect(page).toHaveURL(url);
  await expect(table.rows).toHaveCount(2);
  expect(table.pageRequests.join()).not.toContain('host-');
  await table.button('Export').click();
  const download = page.waitForEvent('download');
  await controls.item('CSV').first().click();
  expect(new URL((await download).url()).searchParams.getAll('name.in')).toEqual([fleet.name(1), fleet.name(2)]);
});
