import { expect } from '@playwright/test';
import { test } from '../setup/fleet.ts';

test('the generated form shows errors by field, then creates a server', async ({ controls, fleet, table }) => {
  await table.open(fleet.url);
  await table.button('Create').click();
  const [name, address] = [controls.dialog.getByLabel('Name'), controls.dialog.getByLabel('Address')];
  await controls.inDialog('Create').click();
  await expect(name).toHaveAttribute('aria-invalid', 'true');

  await name.fill(fleet.name(1));
  await address.fill('nowhere');
  await controls.inDialog('Create').click();
  await expect(address).toHaveAccessibleDescription(/Enter an address such as/);
  await expect(name).toHaveValue(fleet.name(1));
  await expect(name).not.toHaveAttribute('aria-invalid', 'true');

  await address.fill('10.9.8.7');
  await controls.inDialog('Create').click();
  await expect(controls.outcome('The server was created.')).toBeVisible();
  await expect(table.cells('ip')).toHaveText(['10.9.8.7']);
  await expect(table.summary).toHaveText('1–1 of 1');
});

test('a double click sends one request', async ({ controls, fleet, page, table }) => {
  await table.open(fleet.url);
  const held = Promise.withResolvers<void>();
  await page.route('**/trpc/tableActions.*', (route) => held.promise.then(() => route.continue()));
  await table.button('Create').click();
  await controls.dialog.getByLabel('Name').fill(fleet.name(1));
  await controls.inDialog('Create').dblclick();
  await page.keyboard.press('Enter');
  held.resolve();
  await expect(table.cells('name')).toHaveText([fleet.name(1)]);
  expect(fleet.mutations).toHaveLength(1);
});

test('a row opens its details, reboots and leads to its page', async ({ controls, fleet, page, table }) => {
  await fleet.add(2, [{}, { ip: '10.4.4.4' }]);
  await table.open(fleet.url);
  await controls.choose('Details', 1);
  await expect(controls.dialog).toHaveAccessibleName(fleet.name(2));
  await expect(controls.dialog).toContainText('10.4.4.4');
  await controls.inDialog('Close').click();

  await controls.choose('Reboot', 1);
  await controls.inDialog('Reboot').click();
  await expect(controls.outcome(`${fleet.name(2)} was rebooted.`)).toBeVisible();
  await expect(table.cells('status')).toHaveText([/Starting/, /Running/]);

  await table.rows.last().getByRole('link', { name: 'Open' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(fleet.name(2));
});

test('after Cancel focus is on the menu, and after Delete in the table', async ({ controls, fleet, page, table }) => {
  await fleet.add(2);
  await table.open(fleet.url);
  await controls.choose('Delete');
  await expect(controls.dialog).toHaveAccessibleName(`Delete ${fleet.name(1)}?`);
  await controls.inDialog('Cancel').click();
  await expect(controls.more.first()).toBeFocused();
  expect(fleet.mutations).toEqual([]);

  await controls.choose('Delete');
  await controls.inDialog('Delete').click();
  await expect(table.cells('name')).toHaveText([fleet.name(2)]);
  await expect(page.locator(':focus:is(table, table *, :has(> table))')).toBeVisible();
  await controls.rowBoxes.check();
});

test('deleting the only row of page 2 leads to page 1', async ({ controls, fleet, table }) => {
  await fleet.add(11);
  await table.open(`${fleet.url}&size=10&page=2`);
  await controls.choose('Delete');
  await controls.inDialog('Delete').click();
  await expect(table.summary).toHaveText('1–10 of 10');
  await expect(table.rows).toHaveCount(10);
});

test('an action on a row that someone else has deleted says so', async ({ controls, fleet, table }) => {
  const [id] = await fleet.add(1);
  await table.open(fleet.url);
  await controls.choose('Reboot');
  await fleet.remove(id);
  await controls.inDialog('Reboot').click();
  await expect(controls.outcome('There is no such row.')).toBeVisible();
});

test('the menu of the last row of a scrolling table is not clipped', async ({ controls, page, table }) => {
  await page.setViewportSize({ width: 375, height: 600 });
  await table.open('/servers');
  await page.addStyleTag({ content: ':has(> table) { max-height: 9rem; overflow: auto }' });
  await controls.more.last().click();
  await expect(controls.menu).toBeInViewport({ ratio: 1 });
  for (const name of ['Reboot', 'Details', 'Delete']) await controls.item(name).click({ trial: true });
});

test('a viewer is offered nothing that changes data, and is refused', async ({ controls, fleet, page, table }) => {
  const [key] = await fleet.add(1);
  await table.open(fleet.url);
  await expect(table.button('Create')).toBeVisible();
  await table.button('acme-viewer').click();
  await expect(table.button('acme-viewer')).toHaveAttribute('aria-pressed', 'true');
  await expect(table.button('Create')).toHaveCount(0);
  await expect(page.getByRole('checkbox')).toHaveCount(0);
  await controls.more.click();
  await expect(controls.menu.getByRole('menuitem')).toHaveText(['Details']);

  const response = await page.request.post('/trpc/tableActions.servers.delete', { data: { json: { key } } });
  expect(response.status()).toBe(403);
});

test('a disabled action gives its reason, and does nothing', async ({ controls, fleet, page, table }) => {
  await fleet.add(1, [{ status: 'stopped' }]);
  await table.open(fleet.url);
  await controls.more.click();
  await expect(controls.item('Reboot')).toBeDisabled();
  await expect(controls.item('Reboot')).toHaveAccessibleDescription('A stopped server cannot be rebooted.');
  await controls.item('Reboot').press('Enter');
  await page.keyboard.press('Escape');
  await expect(controls.more).toBeFocused();
  await expect(controls.dialog).toBeHidden();
});
