// `npm run pictures` makes every picture of the manual. `npm run pictures -- -g export` makes one.
import { expect, type Locator } from '@playwright/test';
import { TablePage, test } from '../setup/table-page.ts';
import { take } from './take.ts';

const whole = ({ page }: TablePage): Locator => page.locator('.rc-root').first();
const grid = ({ page }: TablePage): Locator => page.locator('.rc-grid');
const dialog = ({ page }: TablePage): Locator => page.getByRole('dialog');
const menu = ({ page }: TablePage): Locator => page.getByRole('menu');
const fewServers = '/servers?size=5';

/** Opens `url`, and takes a picture of the parts that `stage` returns. */
function picture(name: string, url: string, stage: (table: TablePage) => Locator[] | Promise<Locator[]>): void {
  test(name, async ({ table }) => {
    await table.open(url);
    await take(table, name, ...(await stage(table)));
  });
}

async function startEditing(table: TablePage, text: string): Promise<void> {
  await expect(table.page.getByRole('grid')).toBeVisible();
  // The middle of a cell may be a link.
  const position = { x: 4, y: 4 };
  await table.cells('name').nth(1).click({ position });
  await table.page.keyboard.type(text);
}

picture('servers', '/servers?size=6', async (table) => {
  const dropdown = await table.filter('Status');
  await expect(dropdown.getByRole('checkbox', { name: /^Failed \d/ })).toBeVisible();
  return [whole(table), dropdown];
});

picture('table', '/flights?size=5', async (table) => {
  await expect(table.summary).toContainText('30,000');
  return [whole(table)];
});

picture('cells', fewServers, (table) => [grid(table)]);

picture('filters', '/servers?size=5&status.in=failed&monthlyCost.gte=100', async (table) => {
  const dropdown = await table.filter('Status');
  await expect(dropdown.getByRole('checkbox', { name: /^Running \d/ })).toBeVisible();
  return [whole(table), dropdown];
});

picture('histogram', '/flights?size=5&delay.gte=60&delay.lte=400', async (table) => {
  const dropdown = await table.filter('Delay (min)');
  await expect(dropdown.locator('.rc-histogram-plot > span').first()).toBeVisible();
  return [dropdown];
});

picture('builder', '/flights?size=5', async (table) => {
  await table.button('Add filter').click();
  await table.page.getByText('Advanced filter').click();
  const builder = table.page.getByRole('dialog', { name: 'Advanced filter' });
  await builder.getByLabel('Match').selectOption('any');
  for (const [index, [field, value]] of Object.entries({ delay: '120', distance: '2000' }).entries()) {
    if (index > 0) await builder.getByRole('button', { name: 'Add condition' }).click();
    await builder.getByLabel('Field').nth(index).selectOption(field);
    await builder.getByLabel('Operator').nth(index).selectOption('gt');
    await builder.getByLabel('Value').nth(index).fill(value);
  }
  return [builder];
});

picture('actions', fewServers, async (table) => {
  await table.button('More').first().click();
  return [whole(table), menu(table)];
});

picture('form', fewServers, async (table) => {
  await table.button('Create').click();
  await dialog(table).getByLabel('Name').fill('web-07');
  return [dialog(table)];
});

picture('selection', fewServers, async (table) => {
  for (const index of [0, 2]) await table.rows.nth(index).getByRole('checkbox').check();
  return [whole(table), table.button('Archive')];
});

picture('columns', '/flights?size=8', async (table) => {
  await table.button('Columns').click();
  return [whole(table), dialog(table)];
});

picture('export', fewServers, async (table) => {
  await table.button('Export').click();
  return [whole(table), menu(table)];
});

picture('groups', '/flights?groupBy=origin.state,date:day&groupSort=-count&size=5', async (table) => {
  await table.rows.first().getByRole('button').first().click();
  await expect(table.page.locator('.rc-row[aria-level="2"]').first()).toBeVisible();
  return [whole(table)];
});

picture('range', '/flights?size=5', async (table) => {
  await table.cells('date').nth(1).dragTo(table.cells('delay').nth(3));
  await expect(table.page.getByRole('gridcell', { selected: true }).first()).toBeVisible();
  return [grid(table)];
});

test('headless', async ({ page, table }) => {
  await page.goto('/servers/headless?size=4');
  await take(table, 'headless', page.locator('main table'));
});

test.describe(() => {
  test.use({ viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true });
  picture('phone', fewServers, async (table) => {
    await whole(table).evaluate((root) => root.scrollIntoView());
    return [whole(table)];
  });
});

picture('editing', '/servers?size=7', async (table) => {
  await expect(table.page.getByRole('grid')).toBeVisible();
  await table.cells('_owner_name').first().dblclick();
  const list = table.page.getByRole('listbox');
  await expect(list.getByRole('option').nth(2)).toBeVisible();
  return [grid(table), list];
});

test('conflict', async ({ browser, table }) => {
  const other = new TablePage(await browser.newPage());
  for (const one of [table, other]) await one.open(fewServers);
  const name = await table.cells('name').nth(1).innerText();
  const saved = other.page.waitForResponse(/tableEdits/);
  await startEditing(other, `${name}-old\n`);
  await saved;
  await startEditing(table, `${name}-new\n`);
  await take(table, 'conflict', grid(table), table.button('Keep mine'));
});

picture('views', '/servers?size=5&status.in=failed', async (table) => {
  const views = table.page.getByRole('button', { name: /^Views/ });
  await views.click();
  await table.page.getByRole('menuitem', { name: 'Save view' }).click();
  await dialog(table).getByLabel('Name').fill('Failed servers');
  await table.button('Save').click();
  await expect(dialog(table)).toBeHidden();
  await views.click();
  return [whole(table), menu(table)];
});
