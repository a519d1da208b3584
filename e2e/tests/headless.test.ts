import { expect } from '@playwright/test';
import { test } from '../setup/table-page.ts';

test('a table of the app’s own markup works through TanStack Table alone', async ({ page, table }) => {
  await page.goto('/servers/headless?size=3');
  const status = page.getByRole('main').getByRole('status');
  await expect(status).toHaveText(/page 1 of \d+/);
  await page.getByRole('combobox').selectOption('failed');
  await expect(table.cells('status')).toHaveText(['Failed', 'Failed', 'Failed']);
  await table.button('Monthly').click();
  await expect(page).toHaveURL('/servers/headless?size=3&sort=monthlyCost&status.eq=failed');
  await table.rows.getByRole('checkbox').first().check();
  await table.button('Next').click();
  await expect(status).toHaveText(/^1 selected · page 2/);
  await table.rows
    .getByRole('button', { name: /^Details/ })
    .first()
    .click();
  await expect(page.locator('.facts')).toBeVisible();
});
