import { expect } from '@playwright/test';
import { test } from '../setup/table-page.ts';

test('summaries cover every matching row, and follow the filters', async ({ page, table }) => {
  const total = page.locator('tfoot [data-summary=sum]');
  await table.open('/strikes?size=100&cost.gte=500000');
  const costs = (await table.cells('cost').allTextContents()).map((text) => Number(text.replace(/\D/g, '')));
  const sum = `Total $${costs.reduce((all, cost) => all + cost).toLocaleString('en-US')}`;
  await table.open('/strikes?size=2&cost.gte=500000');
  await expect(total).toHaveText(sum);
  await table.button('Clear all').click();
  await expect(total).toHaveText('Total $40,545,276');
});

test('a detail row opens and closes by keyboard', async ({ page, table }) => {
  await table.open('/strikes');
  const [toggle, details] = [table.button('Show details').first(), page.getByText('Turkey vulture struck at')];
  await toggle.press('Enter');
  await expect(details).toBeVisible();
  await expect(toggle).toHaveAttribute('aria-expanded', 'true');
  await page.keyboard.press('Space');
  await expect(details).toBeHidden();
});

test('infinite scroll reads on in order, under a sticky header, with few rows in the page', async ({ page, table }) => {
  await table.open('/flights/scroll');
  await page.getByRole('region', { name: 'Flights' }).hover();
  const scrollOn = async (): Promise<number | undefined> => {
    await page.mouse.wheel(0, 2000);
    return (await table.numbers('id')).at(-1);
  };
  await expect.poll(scrollOn, { intervals: [50], timeout: 20_000 }).toBeGreaterThan(200);

  const ids = await table.numbers('id');
  expect(ids.length).toBeLessThan(60);
  expect(ids).toEqual(ids.map((_, index) => Number(ids[0]) + index));
  await expect(table.header('Distance')).toBeInViewport();
  await expect(page).toHaveURL('/flights/scroll');
  await table.button('ID').click();
  await table.button('ID').click();
  await expect(table.cells('id').first()).toHaveText('30000');
  await expect(table.cells('id').first()).toBeInViewport();
});
