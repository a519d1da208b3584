import { expect } from '@playwright/test';
import { test } from '../setup/table-page.ts';

test('a typed time and duration become the URL and chips, and come back after a reload', async ({ page, table }) => {
  await table.open('/servers');
  const time = await table.filter('Backup');
  await time.getByLabel('From').fill('11:30 pm');
  await time.getByLabel('To', { exact: true }).fill('midnight');
  await expect.poll(() => table.values('backupAt')).toEqual(['11:30 PM', '11:45 PM']);
  await page.keyboard.press('Escape');

  const duration = await table.filter('Backup took');
  await duration.getByLabel('From').fill('240');
  await expect(duration.getByRole('alert')).toContainText('Write it with units');
  await duration.getByLabel('From').fill('240 min');
  await expect(page).toHaveURL(/backupSeconds\.gte=PT4H/);

  await table.reload();
  await expect(page.locator('.rc-chip').last()).toHaveText('Backup took is at least 4 hr');
  await expect(table.cells('backupSeconds').first()).toBeVisible();
  await expect(table.cells('backupSeconds').filter({ hasNotText: /^[45] hr/ })).toHaveCount(0);
  await expect((await table.filter('Backup took')).getByLabel('From')).toHaveValue('4 hr');
});

test('in French, the cells are on the 24-hour clock and 23h30 is a time', async ({ table }) => {
  await table.choose({ language: 'fr-FR' });
  await table.open('/servers?backupSeconds.gte=PT1H');
  await expect(table.cells('backupSeconds').first()).toHaveText(/^[1-5]\sh/);
  await table.button('Filtrer Sauvegarde').click();
  await table.page.getByRole('textbox', { name: 'De', exact: true }).fill('23h30');
  await expect.poll(() => table.values('backupAt')).toEqual(['23:30', '23:45']);
});
