import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Locator, type Page } from '@playwright/test';
import { test } from '../setup/fleet.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const selected = (page: Page): Locator => page.getByRole('gridcell', { selected: true });

async function centreOf(element: Locator): Promise<{ x: number; y: number }> {
  const { x = 0, y = 0, width = 0, height = 0 } = (await element.boundingBox()) ?? {};
  return { x: x + width / 2, y: y + height / 2 };
}

/** What a copy gives. It is read from the event, since all tests share one clipboard. */
async function copied(page: Page, copy = () => page.keyboard.press('ControlOrMeta+c')): Promise<string> {
  const seen = await page.evaluateHandle(() => {
    const result = { text: '' };
    const note = (event: ClipboardEvent): void => {
      result.text = event.clipboardData?.getData('text/plain') || `text: ${getSelection()}`;
    };
    addEventListener('copy', note, { once: true });
    return result;
  });
  await copy();
  return (await seen.jsonValue()).text;
}

test('a drag selects cells, past the rows that are drawn, and text within one cell', async ({ page, table }) => {
  await table.open('/flights/scroll');
  await table
    .cells('_origin_city')
    .first()
    .dblclick({ position: { x: 20, y: 18 } });
  expect(await copied(page)).toMatch(/^text: \w+/);

  await table.cells('id').nth(1).dragTo(table.cells('date').nth(2));
  await expect(selected(page)).toHaveCount(4);
  expect(await copied(page)).toMatch(/^2\t2001-01-\d\d \d\d:\d\d:00\n3\t2001-/);
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include('.rc-grid').analyze();
  expect(violations).toEqual([]);

  await table.cells('id').first().hover();
  await page.mouse.down();
  await page.mouse.move((await centreOf(table.cells('id').first())).x, 719, { steps: 3 });
  await expect(page.getByText(/Selected ([6-9]\d|\d{3}) rows by 1 column/)).toBeAttached();
  await page.mouse.up();
  const ids = (await copied(page)).split('\n').map(Number);
  expect(ids).toEqual(ids.map((_, index) => index + 1));
  await page.keyboard.press('ControlOrMeta+Shift+ArrowUp');
  await page.keyboard.press('Shift+ArrowDown');
  await expect(selected(page)).toHaveText(['1', '2']);
  await page.keyboard.press('ControlOrMeta+Shift+ArrowDown');
  await expect(page.locator('[data-range~="bottom"]')).toBeAttached();
});

test('a paste and a fill are each one request and one step of undo', async ({ page, table, fleet }) => {
  await fleet.add(3);
  await table.open(fleet.url);
  let saves = 0;
  page.on('request', (request) => request.url().includes('tableEdits.') && saves++);
  const costs = table.cells('monthlyCost');
  const expectSaved = async (count: number, ...texts: string[]): Promise<void> => {
    await expect(costs).toHaveText(texts);
    await expect(page.locator('.rc-unsaved')).toHaveCount(0);
    expect(saves).toBe(count);
  };
  await expect(costs.first()).toHaveAttribute('data-editable');
  const last = await costs.last().innerText();
  await costs.first().click();
  await table.paste('1,200.50\r\n7\r\n');
  await expectSaved(1, '$1,200.50', '$7.00', last);

  await costs.last().click({ modifiers: ['Shift'] });
  await page.keyboard.type('42');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expectSaved(2, '$42.00', '$42.00', '$42.00');
  await page.keyboard.press('ControlOrMeta+z');
  await expectSaved(3, '$1,200.50', '$7.00', last);

  await costs.last().click();
  await table.paste('8\n9\n');
  await expect(page.getByRole('alertdialog')).toContainText('1 row would fall after the last row');
  await table.button('Change 1 cell').click();
  await expectSaved(4, '$1,200.50', '$7.00', '$8.00');
  await expect(costs.last()).toBeFocused();
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true });

  test('the handle of a tapped cell selects by a drag or by taps', async ({ page, table }) => {
    await table.open('/flights');
    await table.cells('id').first().tap();
    const touch = await page.context().newCDPSession(page);
    for (const [type, at] of [
      ['touchStart', table.button('Select cells')],
      ['touchMove', table.cells('id').nth(1)],
    ] as const)
      await touch.send('Input.dispatchTouchEvent', { type, touchPoints: [await centreOf(at)] });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect(selected(page).last()).not.toHaveText('1');
    await table.button('Deselect cells').tap();
    await table.button('Select cells').tap();
    await table.cells('id').nth(1).tap();
    await expect(selected(page)).toHaveText(['1', '2']);
    expect(await copied(page, () => table.button('Copy').tap())).toBe('1\n2');
  });
});
