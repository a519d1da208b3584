import { expect } from '@playwright/test';
import { test } from '../setup/fleet.ts';

test("a table's definition is on the home page and under the table", async ({ page, table }) => {
  await page.goto('/');
  await expect(page.getByRole('figure')).toContainText([
    'from(Flight)',
    'from(Airport)',
    'from(Strike)',
    'from(Server)',
  ]);
  await table.open('/strikes');
  await page.getByText('How strikes is defined').click();
  await expect(page.getByRole('figure')).toContainText("summarize('sum'");
});

test("French covers the table's strings, the app's labels and the formats, from the first HTML", async ({
  controls,
  page,
  table,
}) => {
  await table.open('/servers?status.in=failed');
  await table.button('FR').click();
  await expect(table.header('Statut')).toBeVisible();
  await expect(page).toHaveURL('/servers?status.in=failed');
  expect(await (await page.reload())?.text()).toContain('>En panne<');
  await table.settled();

  await expect(table.summary).toHaveText(/^1–25 sur \d+$/);
  await expect(table.cells('monthlyCost').first()).toHaveText(/,\d\d\s\$US$/);
  await expect(page.locator('.rc-chip')).toHaveText(/^Statut .*En panne/);
  await table.button('Plus').first().click();
  await controls.item('Supprimer').click();
  await expect(controls.dialog).toContainText('Cette action est irréversible.');
  await expect(controls.dialog.getByRole('button')).toHaveText(['Annuler', 'Supprimer']);
});

test('right to left, columns and dropdowns start from the right', async ({ page, table }) => {
  await table.open('/flights');
  await table.button('RTL').click();
  await expect(page.locator('html')).toHaveAttribute('dir', 'rtl');
  const [first, second] = [await table.header('ID').boundingBox(), await table.header('Date').boundingBox()];
  expect(first?.x).toBeGreaterThan(Number(second?.x));
  const dropdown = await table.filter('ID');
  await expect(dropdown).toHaveCSS('direction', 'rtl');
  await expect(dropdown).toBeInViewport({ ratio: 1 });
});

test("the chosen theme overrides the system's, in dropdowns too, and is kept", async ({ page, table }) => {
  await page.emulateMedia({ colorScheme: 'light' });
  await table.open('/flights');
  await table.button('Dark').click();
  await expect(page.locator('.rc-root')).toHaveCSS('background-color', 'rgb(20, 23, 29)');
  await table.reload();
  await expect(await table.filter('Date')).toHaveCSS('background-color', 'rgb(20, 23, 29)');
});
