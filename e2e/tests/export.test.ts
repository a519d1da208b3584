import { readFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { parse } from 'csv-parse/sync';
import readWorkbook from 'read-excel-file/node';
import { test } from '../setup/table-page.ts';

async function choose(page: Page, rows: string, format: string): Promise<void> {
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await page.getByRole('group', { name: rows }).getByRole('menuitem', { name: format }).click();
}

async function download(page: Page, rows: string, format: string): Promise<{ name: string; bytes: Buffer }> {
  const started = page.waitForEvent('download');
  await choose(page, rows, format);
  const file = await started;
  return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
}

const csv = ({ bytes }: { bytes: Buffer }): Record<string, string>[] => parse(bytes, { bom: true, columns: true });

test('a filtered table downloads whole, in the order and with the columns on show', async ({ page, table }) => {
  await table.open('/flights?q=chicago&delay.gte=60&sort=-delay&tz=America/Chicago');
  await expect(table.summary).toContainText(' of ');
  const total = Number((await table.summary.textContent())?.split(' of ')[1]?.replaceAll(',', ''));
  const file = await download(page, 'All matching rows', 'CSV');
  const rows = csv(file);

  expect(file.name).toMatch(/^flights-\d{4}-\d\d-\d\d\.csv$/);
  expect([total > 25, rows.length]).toEqual([true, total]);
  expect(rows.slice(0, 25).map((row) => row.ID)).toEqual(await table.cells('id').allTextContents());
  expect(Object.keys(rows[0] ?? {})).toHaveLength(await page.locator('thead th[data-column]').count());
  expect(rows.every((row) => Number(row['Delay (min)']) >= 60 && row.Date?.endsWith('-06:00'))).toBe(true);
  await expect(page.getByRole('status').getByText('The export has started')).toBeVisible();
});

test('the current page and the selected rows download on their own', async ({ page, table }) => {
  await table.open('/airports?page=2');
  const codes = await table.cells('iata').allTextContents();
  const [sheet] = await readWorkbook((await download(page, 'Current page', 'Excel')).bytes);
  expect(sheet?.data.slice(1).map(([code]) => code)).toEqual(codes);

  await table.rows.nth(3).getByRole('checkbox').check();
  const { bytes } = await download(page, 'Selected rows', 'JSON Lines');
  expect(JSON.parse(bytes.toString()).iata).toBe(codes[3]);
});

test('parameters too long for a URL are posted, and the page stays', async ({ page, table }) => {
  await table.open(`/flights?${Array.from({ length: 700 }, (_, index) => `id.in=${index + 1}`).join('&')}`);
  expect(csv(await download(page, 'All matching rows', 'CSV'))).toHaveLength(700);
  await expect(table.rows).toHaveCount(25);
});

test('a refusal is shown', async ({ page, table }) => {
  await table.open('/strikes');
  await page.route('**/export/**', (route) => route.fulfill({ status: 429, json: { error: { message: 'Busy' } } }));
  await choose(page, 'All matching rows', 'CSV');
  await expect(page.getByRole('alert').getByText('Too many exports are running')).toBeVisible();
});
