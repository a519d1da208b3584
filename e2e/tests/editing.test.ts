import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Locator, type Page } from '@playwright/test';
import { test } from '../setup/fleet.ts';
import { TablePage } from '../setup/table-page.ts';

async function openEditable(table: TablePage, url: string): Promise<void> {
  await table.open(url);
  await expect(table.page.getByRole('grid')).toBeVisible();
}

async function edit(table: TablePage, column: string, text: string): Promise<void> {
  // The middle of a cell may be a link.
  await table
    .cells(column)
    .first()
    .click({ position: { x: 4, y: 4 } });
  await table.page.keyboard.type(`${text}\n`);
}

async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include('.rc-grid').analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

test('two browsers edit one cell, and two cells of one row, and neither loses a change', async ({
  browser,
  table,
  fleet,
}) => {
  await fleet.add(2);
  const other = new TablePage(await browser.newPage());
  await Promise.all([openEditable(table, fleet.url), openEditable(other, fleet.url)]);
  const cost = (one: TablePage): Locator => one.cells('monthlyCost').first();

  await edit(table, 'monthlyCost', '14');
  await expect(cost(table)).toHaveText('$14.00');
  await edit(other, 'monthlyCost', '15.5');
  await expect(other.page.getByRole('alert').filter({ hasText: '“14”. Yours is “15.5”' })).toBeVisible();
  await expectAccessible(other.page);
  await other.page.keyboard.press('ArrowUp');
  await other.page.keyboard.press('Enter');
  await expect(other.button('Keep mine')).toBeFocused();
  await other.page.keyboard.press('Enter');
  await expect(cost(other)).toHaveText('$15.50');

  // The first browser has not seen that, so its undo must not take it back.
  await table.page.keyboard.press('ControlOrMeta+z');
  await table.button('Use theirs').click();
  await expect(cost(table)).toHaveText('$15.50');

  await table.rows.first().getByRole('checkbox').check();
  await Promise.all([edit(table, 'name', fleet.name(9)), edit(other, 'monthlyCost', '16')]);
  await expect(cost(other)).toHaveText('$16.00');
  await expect(table.cells('name')).toHaveText([fleet.name(9), fleet.name(2)]);
  await expect(table.cells('name').last()).toBeFocused();
  await expect(table.rows.first().getByRole('checkbox')).toBeChecked();
  await other.reload();
  await expect(other.rows.last()).toContainText(new RegExp(`${fleet.name(9)}.*\\$16\\.00`));
  await other.page.close();
});

test('an owner is found in a list or by name, and a change that the network lost is tried again', async ({
  page,
  table,
  fleet,
}) => {
  await fleet.add(2);
  await openEditable(table, fleet.url);
  const owners = table.cells('_owner_name');
  const list = page.getByRole('listbox');
  await owners.first().dblclick();
  const name = await list.getByRole('option').nth(1).innerText();
  await expectAccessible(page);
  await page.keyboard.type(name.slice(0, -1));
  await expect(list.getByRole('option', { selected: true })).toHaveText(name);
  await page.keyboard.press('Enter');
  await expect(owners).toHaveText([name, 'Unassigned']);

  await page.route('**/trpc/table{Edits,Choices}.*', (route) => route.abort());
  await page.keyboard.type(`${name.toUpperCase()}\n`);
  await expect(table.button('Try again')).toBeVisible();
  await page.unrouteAll();
  await table.button('Try again').click();
  await expect(owners).toHaveText([name, name]);
  await table.button('Undo').click();
  await expect(owners).toHaveText([name, 'Unassigned']);
});

test('a link asks before it leaves a refused change, which is there again on return', async ({
  page,
  table,
  fleet,
}) => {
  await fleet.add(1);
  await openEditable(table, fleet.url);
  await edit(table, 'monthlyCost', '99999999999999');
  await expect(table.button('Discard')).toBeVisible();
  const link = table.cells('name').first().getByRole('link');
  const questions: string[] = [];
  page.on('dialog', (dialog) => (questions.push(dialog.message()) > 1 ? dialog.accept() : dialog.dismiss()));

  await link.click();
  expect(questions).toEqual(['Some changes are not saved. Leave this page?']);
  await link.click();
  await expect(page).toHaveURL(/\/servers\/\d+$/);
  expect(questions).toHaveLength(2);
  await page.goBack();
  await table.button('Discard').click();
  await link.click();
  await expect(page).toHaveURL(/\/servers\/\d+$/);
  expect(questions).toHaveLength(2);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true });

  test('a second tap edits, and buttons save and undo', async ({ page, table, fleet }) => {
    await fleet.add(1, [{ monthlyCost: 5 }]);
    await openEditable(table, fleet.url);
    const cost = table.cells('monthlyCost');
    await cost.tap();
    await cost.tap();
    await page.getByRole('textbox', { name: `Monthly of ${fleet.name(1)}` }).fill('7');
    await table.button('Save').tap();
    await expect(cost).toHaveText('$7.00');
    await table.button('Undo').tap();
    await expect(cost).toHaveText('$5.00');
  });
});

test('a viewer can edit nothing', async ({ page, table }) => {
  await table.choose({ user: 'acme-viewer' });
  await table.open('/servers');
  await table.cells('monthlyCost').first().dblclick();
  await page.keyboard.type('1\n');
  await expect(page.locator('[data-editable], .rc-editor, .rc-edit-bar')).toHaveCount(0);
  const key = Number((await table.cells('name').first().getByRole('link').getAttribute('href'))?.split('/').at(-1));
  const changes = [{ key, column: 'monitored', from: true, to: true }];
  const answer = await page.request.post('/trpc/tableEdits.servers', { data: { json: { changes } } });
  expect((await answer.json()).result.data.json).toMatchObject({ saved: false, problems: [{ code: 'forbidden' }] });
});
