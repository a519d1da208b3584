import { expect, type Locator } from '@playwright/test';
import { test } from '../setup/table-page.ts';

async function tabsTo(control: Locator): Promise<number> {
  let presses = 0;
  for (; presses < 40 && !(await control.evaluate((one) => one.contains(document.activeElement))); presses++)
    await control.page().keyboard.press('Tab');
  return presses;
}

test('arrow keys move through cells and controls, and Tab comes back to the same one', async ({ page, table }) => {
  await table.open('/flights');
  const goes = async (key: string, to: Locator): Promise<void> => {
    await page.keyboard.press(key);
    await expect(to).toBeFocused();
    await expect(to).toBeInViewport();
  };
  await goes('/', table.search);
  await expect(table.search).toHaveValue('');
  await table.button('Advanced filter').focus();
  await goes('Tab', table.cells('id').first());
  await goes('ArrowRight', table.cells('date').first());
  await goes('ArrowUp', table.button('Date'));
  await goes('ArrowRight', table.button('Filter Date'));
  await goes('Tab', table.button('Options of Date'));
  await goes('Tab', page.getByRole('separator', { name: 'Resize Date' }));
  await goes('Shift+Tab', table.button('Options of Date'));
  await goes('ArrowDown', table.cells('date').first());
  await goes('PageDown', table.cells('date').nth(10));
  await goes('ArrowRight', table.cells('delay').nth(10));
  await expect(page.getByRole('tooltip')).toHaveText(/Late|On time/);
  await goes('ControlOrMeta+End', table.cells('_destination_state').last());
  await goes('Tab', page.getByLabel('Rows per page'));
  await goes('Shift+Tab', table.cells('_destination_state').last());
  await goes('Shift+Tab', table.button('Advanced filter'));
  await goes('Tab', table.cells('_destination_state').last());
  await goes('ControlOrMeta+Home', table.cells('id').first());

  await table.search.focus();
  expect(await tabsTo(table.button('Next page'))).toBeLessThanOrEqual(9);
  await goes('ArrowRight', table.button('Last page'));
});

test('Space selects, Escape clears, and the pager and the selection bar are near any row', async ({ page, table }) => {
  await table.open('/servers?page=2');
  await table.cells('monthlyCost').nth(1).click();
  await page.keyboard.press('Space');
  await expect(page.getByText('1 selected')).toBeVisible();
  for (const near of ['.rc-pager', '.rc-selection']) {
    await table.rows.nth(2).getByRole('checkbox').focus();
    expect(await tabsTo(page.locator(near))).toBeLessThanOrEqual(5);
  }
  await table.button('Columns').click();
  await expect(page.getByRole('dialog')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(table.button('Columns')).toBeFocused();
  await expect(page.getByText('1 selected')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByText('1 selected')).toBeHidden();
});

test('in a long list, keys go on from the row that has the focus', async ({ page, table }) => {
  await table.open('/flights/scroll');
  const scrollFar = async (): Promise<void> => {
    const scroll = (): Promise<number> =>
      page.locator('.rc-scroller').evaluate((one) => {
        one.scrollTo(0, 2000);
        return one.scrollTop;
      });
    await expect.poll(scroll, { intervals: [50] }).toBe(2000);
    await expect(table.cells('id').getByText('55', { exact: true })).toBeInViewport();
  };
  await table.cells('id').nth(3).click();
  await scrollFar();
  await page.keyboard.press('ArrowDown');
  await expect(page.locator('td:focus')).toHaveText('5');
  await scrollFar();
  await page.keyboard.press('ControlOrMeta+Home');
  await expect(page.locator('td:focus')).toHaveText('1');
});

test('the keys stay in the table when their row goes', async ({ page, table }) => {
  await table.open('/flights');
  await table.button('Next page').click();
  await expect(table.cells('id').first()).toHaveText('26');
  await table.cells('date').nth(2).click();
  await page.goBack();
  await expect(page.locator('.rc-scroller')).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await expect(table.cells('date').nth(2)).toBeFocused();
});
