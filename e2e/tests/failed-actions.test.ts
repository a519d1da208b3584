import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Locator, type Page } from '@playwright/test';
import { test } from '../setup/fleet.ts';

async function expectAccessible(page: Page, selector: string): Promise<void> {
  expect((await new AxeBuilder({ page }).setLegacyMode().include(selector).analyze()).violations).toEqual([]);
}

async function edges(element: Locator): Promise<{ top: number; bottom: number }> {
  return element.evaluate((one) => one.getBoundingClientRect().toJSON());
}

test('each failure is told in plain words, and the input stays', async ({ context, controls, fleet, page, table }) => {
  await table.open(fleet.url);
  await table.button('Create').click();
  await controls.dialog.getByLabel('Name').fill(fleet.name(1));
  const problem = controls.dialog.getByRole('alert');
  const mutations = '**/trpc/tableActions.*';

  await page.route(mutations, (route) => route.fulfill({ status: 502, body: '<html>Bad gateway' }), { times: 1 });
  await controls.inDialog('Create').click();
  await expect(problem).toHaveText(
    /^Create: no answer\. The server is not available right now\. It may have been done/,
  );

  await context.setOffline(true);
  await controls.inDialog('Create').click();
  await expect(problem).toHaveText('Create failed. You are offline.');
  await context.setOffline(false);

  await page.route(mutations, (route) => route.fetch().then(() => route.abort()));
  await controls.inDialog('Create').click();
  await expect(problem).toHaveText(/could not be reached\. It may have been done/);
  await expect(table.cells('name')).toHaveText([fleet.name(1)]);
});

test('a filled form survives Escape, Cancel and Back', async ({ controls, page, table }) => {
  await table.open('/airports?size=2');
  await page.getByRole('link', { name: 'Servers' }).click();
  const [name, monitored] = [controls.dialog.getByLabel('Name'), controls.dialog.getByLabel('Monitored')];
  await table.button('Create').click();
  await controls.inDialog('Create').click();
  await expect(name).toHaveAttribute('aria-invalid', 'true');
  await name.fill('half done');
  await expect(controls.dialog.getByRole('alert')).toHaveCount(0);
  await monitored.uncheck();
  await controls.dialog.getByLabel('Status').selectOption('failed');

  const leaveAndReturn = async (): Promise<void> => {
    await page.goBack();
    await expect(table.header('City')).toBeVisible();
    await page.goForward();
  };
  for (const leave of [
    () => page.keyboard.press('Escape'),
    () => controls.inDialog('Cancel').click(),
    leaveAndReturn,
  ]) {
    await leave();
    await table.button('Create').click();
    await expect(name).toHaveValue('half done');
    await expect(name).toBeFocused();
    await expect(monitored).not.toBeChecked();
    await expect(controls.dialog.getByLabel('Status')).toHaveValue('failed');
  }
  await expectAccessible(page, '.rc-dialog');
  await controls.inDialog('Start over').click();
  await expect(name).toHaveValue('');
  await page.keyboard.press('Escape');

  for (const typed of ['', 'Mine']) {
    await table.button('Views').click();
    await controls.item('Save view').click();
    await expect(name).toHaveValue(typed);
    await name.fill('Mine');
    await page.keyboard.press('Escape');
  }
});

test('notices move and cover nothing, and only failures stay', async ({ controls, fleet, page, table }) => {
  await page.clock.install();
  await page.setViewportSize({ width: 1280, height: 600 });
  const ids = await fleet.add(8);
  await table.open(fleet.url);
  await controls.choose('Reboot', 7);
  await fleet.remove(ids[7]);
  await controls.inDialog('Reboot').click();
  const failure = controls.outcome('There is no such row.');
  await expect(failure).toBeVisible();
  await expect(table.rows).toHaveCount(7);

  await controls.rowBoxes.last().check();
  await controls.choose('Reboot');
  await controls.inDialog('Reboot').click();
  const success = controls.outcome('was rebooted.');
  await success.hover();
  await page.clock.runFor(20_000);
  await expect(success).toBeVisible();
  await expectAccessible(page, '.rc-outcomes');
  const bars = ['.rc-selection', '.rc-pager'].map((selector) => page.locator(selector));
  for (const bar of bars) {
    await bar.scrollIntoViewIfNeeded();
    await expect
      .poll(async () => {
        const [notices, covered] = [await edges(page.locator('.rc-outcomes')), await edges(bar)];
        return Math.min(notices.bottom, covered.bottom) - Math.max(notices.top, covered.top);
      })
      .toBeLessThan(1);
  }

  const before = await Promise.all([table.rows.first(), ...bars].map(edges));
  await page.mouse.move(0, 0);
  await page.clock.runFor(20_000);
  await expect(success).toBeHidden();
  await expect(failure).toBeVisible();
  await table.button('Dismiss').click();
  await expect(failure).toBeHidden();
  expect(await Promise.all([table.rows.first(), ...bars].map(edges))).toEqual(before);
});

test('an action whose code cannot be downloaded says so', async ({ context, controls, table }) => {
  await table.open('/servers?size=2');
  await context.setOffline(true);
  await table.button('Create').click();
  await expect(controls.outcome('This could not be opened.')).toBeVisible();
});

test('on a phone and in French, refusals are French', async ({ controls, fleet, page, table }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  const [id] = await fleet.add(1);
  await table.choose({ language: 'fr-FR' });
  await table.open(`${fleet.url}&sort=gone&size=99999&status.eq=lost`);
  await expect(page.locator('.rc-notice li')).toHaveText([/Le maximum est/, /pas de colonne triable/, /des choix/]);
  for (const name of ['Vues', 'Exporter', 'Créer']) expect((await table.button(name).boundingBox())?.width).toBe(40);

  await table.button('Créer').click();
  await controls.dialog.getByLabel('Coût mensuel').fill('2000000');
  await controls.inDialog('Créer').click();
  await expect(controls.dialog.getByRole('alert')).toHaveText(['Saisissez un nom.', 'Saisissez 1 000 000 ou moins.']);
  await expect(controls.dialog).toBeInViewport({ ratio: 1 });
  await controls.inDialog('Annuler').click();

  await table.button('Plus').click();
  await controls.item('Redémarrer').click();
  await expect(controls.dialog).toHaveAccessibleName(`Redémarrer ${fleet.name(1)} ?`);
  await fleet.remove(id);
  await controls.inDialog('Redémarrer').click();
  await expect(controls.outcome('Cette ligne n’existe plus.')).toBeInViewport({ ratio: 1 });
});
