import { expect, type Page } from '@playwright/test';
import { test } from '../setup/fleet.ts';
import { reach } from '../setup/keyboard.ts';
import { ownTables } from '../setup/own-tables.ts';

/** Resolves once the server has answered a save of preferences that include `field`. */
function saveOf(page: Page, field: string): Promise<unknown> {
  return page.waitForResponse(
    (response) =>
      response.url().includes('savePreferences') && field in response.request().postDataJSON().json.preferences,
  );
}

async function saveView(page: Page, name: string, { isDefault = false } = {}): Promise<void> {
  await page.getByRole('button', { name: /^Views/ }).click();
  await page.getByRole('menuitem', { name: 'Save view' }).click();
  await page.getByRole('dialog').getByLabel('Name').fill(name);
  await page.getByLabel('Open by default').setChecked(isDefault);
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByRole('button', { name: `Views ${name}` })).toBeFocused();
}

test('columns are hidden, moved and pinned by keyboard, and stay so for that user alone', async ({ page, table }) => {
  const { user, url } = ownTables.columns;
  const headers = page.locator('th[data-column]');
  await table.choose({ user });
  await table.open(url);
  await reach(table.button('Columns'));
  const saved = saveOf(page, 'pinned');
  await reach(page.getByRole('checkbox', { name: 'Name', exact: true }), { use: 'Space' });
  await reach(table.button('Move City down'));
  await expect(table.button('Move City down')).toBeFocused();
  await reach(table.button('Pin Departures to the start'));
  await page.keyboard.press('Escape');
  await expect(table.button('Columns')).toBeFocused();
  await expect(headers).toHaveText(['Departures', 'Code', 'State', 'City']);
  expect(table.pageRequests).toEqual([]);
  await saved;

  await table.reload();
  await expect(headers).toHaveText(['Departures', 'Code', 'State', 'City']);
  await expect(table.cells('departures').first()).toHaveCSS('position', 'sticky');
  await table.choose({ user: 'acme-admin' });
  await table.reload();
  await expect(headers).toHaveText(['Code', 'Name', 'City', 'State', 'Departures']);
});

test('a column is resized by keyboard and by pointer, and keeps its width', async ({ page, table }) => {
  const { user, url } = ownTables.resizing;
  const handle = page.getByRole('separator', { name: 'Resize Date' });
  const width = async (): Promise<number> => Number((await table.header('Date').boundingBox())?.width);
  await table.choose({ user });
  await table.open(url);
  const natural = await width();
  const saved = saveOf(page, 'widths');
  await handle.press('Shift+ArrowRight');
  await saved;
  await table.reload();
  expect(await width()).toBeCloseTo(natural + 50, -0.5);

  const { x = 0, y = 0 } = (await handle.boundingBox()) ?? {};
  await page.mouse.move(x + 2, y + 8);
  await page.mouse.down();
  await page.mouse.move(x + 42, y + 8);
  await page.mouse.up();
  await expect.poll(width).toBeCloseTo(natural + 90, -0.5);
  await expect(page).toHaveURL(url);
});

test('a saved view opens after a reload, only for its owner, until it is deleted', async ({
  controls,
  page,
  table,
}) => {
  const { user, url } = ownTables.views;
  const views = page.getByRole('button', { name: /^Views/ });
  await table.choose({ user });
  await table.open(`${url}?damage.in=Substantial&sort=-cost`);
  await saveView(page, '<b>Costly</b>');

  await table.choose({ user: 'acme-admin' });
  await table.open(url);
  await views.click();
  await expect(controls.menu).toHaveText('Save view');

  await table.choose({ user });
  await table.open(url);
  await expect(table.summary).toHaveText('1–25 of 10,000');
  await views.click();
  await page.getByRole('menuitemradio', { name: '<b>Costly</b>' }).click();
  await expect.poll(() => table.values('damage')).toEqual(['Substantial']);
  await expect(table.header('Cost')).toHaveAttribute('aria-sort', 'descending');
  await views.click();
  await controls.item('Delete view').click();
  await controls.inDialog('Delete').click();
  await expect(views).toHaveAccessibleName('Views');
});

test('the default view is in the first HTML, and gives way to the URL', async ({ page, table }) => {
  const { user, url } = ownTables.defaultView;
  await table.choose({ user });
  await table.open(`${url}?origin.iata.eq=SEA`);
  await saveView(page, 'Seattle', { isDefault: true });

  const response = await page.goto(url);
  await table.settled();
  expect((await response?.text())?.match(/>SEA</g)).toHaveLength(25);
  await expect(page).toHaveURL(url);
  expect(table.pageRequests).toEqual([]);
  await table.button('Clear all').click();
  await expect(table.summary).toHaveText('1–25 of 30,000');
  await table.reload();
  await expect(table.summary).toHaveText('1–25 of 30,000');
  await table.open(`${url}?origin.iata.eq=BOS`);
  expect(await table.values('_origin_iata')).toEqual(['BOS']);
});
