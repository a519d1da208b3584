import { expect, type Locator, type Page } from '@playwright/test';
import { neverSavePreferences } from '../setup/own-tables.ts';
import { test } from '../setup/table-page.ts';

test.beforeEach(({ page }) => neverSavePreferences(page));

const edges = (page: Page): Promise<number[]> =>
  page
    .locator('thead th')
    .evaluateAll((all) =>
      all.map((one) => Math.round((one as HTMLElement).offsetLeft + (one as HTMLElement).offsetWidth)),
    );
const scrolled = (page: Page): Promise<number[]> =>
  page.locator('.rc-scroller').evaluate((one) => [one.scrollTop, one.scrollLeft]);
const box = async (one: Locator) =>
  (await one.boundingBox()) as { x: number; y: number; width: number; height: number };

for (const [url, sortedBy, search] of [
  ['/flights', 'Destination city', 'chicago'],
  ['/airports', 'Name', 'municipal'],
  ['/strikes', 'Cost', 'gull'],
  ['/servers', 'Monthly', 'db'],
] as const) {
  test(`the columns of ${url} hold through a sort, a page and a search, with rows of one height`, async ({
    page,
    table,
  }) => {
    await table.open(url);
    const before = await edges(page);
    for (const gesture of [
      () => table.button('Last page').click(),
      () => table.button(sortedBy).click(),
      () => table.button(sortedBy).click(),
      () => table.search.fill(search),
      () => table.search.fill('zzzzzz'),
    ]) {
      const from = page.url();
      await gesture();
      await expect(page).not.toHaveURL(from);
      await table.settled();
      expect(await edges(page)).toEqual(before);
      const heights = await table.rows.evaluateAll((all) => all.map((row) => row.getBoundingClientRect().height));
      expect(heights.filter((height) => Math.abs(height - Number(heights[0])) > 1)).toEqual([]);
    }
    await table.button('Clear search and filters').click();
    await expect(table.search).toHaveValue('');
    await expect(table.rows).toHaveCount(25);
  });
}

test('the next of 100 rows opens at its first, with the header and the count in view', async ({ page, table }) => {
  await table.open('/flights?size=100');
  const inView = [table.header('Date'), table.summary];
  for (const one of [...inView, page.locator('.rc-scroller')]) await expect(one).toBeInViewport({ ratio: 0.99 });
  await table.rows.last().scrollIntoViewIfNeeded();
  for (const one of inView) await expect(one).toBeInViewport();
  await table.button('Next page').click();
  await expect(table.cells('id').first()).toHaveText('101');
  for (const one of [...inView, table.cells('id').first()]) await expect(one).toBeInViewport();
});

test('Back and a reload return to where the rows were scrolled', async ({ page, table }) => {
  await table.open('/servers?size=100');
  await table.rows.first().getByRole('checkbox').check();
  await page.locator('.rc-scroller').evaluate(
    (one) =>
      new Promise((ended) => {
        one.addEventListener('scrollend', ended);
        one.scrollTo(30, 1500);
      }),
  );
  await table.cells('name').nth(42).getByRole('link').click();
  await expect(page).toHaveURL(/servers\/\d+/);
  await page.goBack();
  await expect.poll(() => scrolled(page)).toEqual([1500, 30]);
  await expect(table.rows.first().getByRole('checkbox')).toBeChecked();
  await table.button('Next page').click();
  await expect.poll(() => scrolled(page)).toEqual([0, 30]);
  await page.goBack();
  await expect.poll(() => scrolled(page)).toEqual([1500, 30]);
  await table.reload();
  expect(await scrolled(page)).toEqual([1500, 30]);
});

test('an edge follows the pointer, and a text that is cut can be read', async ({ page, table }) => {
  await table.open('/airports');
  const handle = page.getByRole('separator', { name: 'Resize Name' });
  for (const distance of [120, -340]) {
    const [before, { x, y }] = [await edges(page), await box(handle)];
    await page.mouse.move(x + 4, y + 10);
    await page.mouse.down();
    await page.mouse.move(x + 4 + distance, y + 10, { steps: 3 });
    await page.mouse.up();
    const moves = (await edges(page)).map((edge, index) => edge - Number(before[index]));
    expect(moves.slice(0, 2)).toEqual([0, 0]);
    expect(Math.abs(Number(moves[2]) - distance)).toBeLessThanOrEqual(1);
  }
  await table.cells('name').filter({ hasText: 'Livingston Municipal' }).hover();
  await expect(page.getByRole('tooltip')).toHaveText('Livingston Municipal');
});

test('a long list ends in a count of the others', async ({ table }) => {
  await table.open('/servers?tags.name.all=production&tags.name.all=staging&tags.name.all=public');
  await expect(table.cells('_tags_name').first().locator('.rc-more')).toHaveText(/^\+\d$/);
});

test('from the right, a minus stays before its number, and arrows turn', async ({ table }) => {
  await table.choose({ direction: 'rtl' });
  await table.open('/flights?delay.eq=-17');
  const [minus = 0, digit = 0] = await table
    .cells('delay')
    .first()
    .evaluate((cell) => {
      const text = document.createTreeWalker(cell, NodeFilter.SHOW_TEXT).nextNode() as Text;
      return [0, 1].map((at) => {
        const range = new Range();
        range.setStart(text, at);
        range.setEnd(text, at + 1);
        return range.getBoundingClientRect().x;
      });
    });
  expect(minus).toBeLessThan(digit);
  await expect(table.button('Next page').locator('svg')).toHaveCSS('scale', '-1 1');
  await table.button('Options of Date').click();
  await table.page.getByRole('menuitem', { name: 'Move left' }).click();
  await expect(table.page.locator('th[data-column]').nth(2)).toHaveAttribute('data-column', 'date');
});

test('an infinite list opens at its top after a sort, and at its place after Back and a reload', async ({
  page,
  table,
}) => {
  await table.open('/flights/scroll');
  const scroller = page.locator('.rc-scroller');
  const top = async (): Promise<unknown> => (await scrolled(page))[0];
  await expect
    .poll(
      () =>
        scroller.evaluate((one) => {
          one.scrollTo(0, 3000);
          return one.scrollTop;
        }),
      { intervals: [50] },
    )
    .toBe(3000);
  await expect
    .poll(() => page.evaluate(() => JSON.parse(sessionStorage['rowcall:scroll'])[0][1]))
    .toBeGreaterThan(2900);
  await table.button('Distance').click();
  await expect(page).toHaveURL(/sort=distance/);
  await table.settled();
  await expect(table.rows.first()).toHaveAttribute('aria-rowindex', '2');
  expect(await top()).toBe(0);
  await page.goBack();
  await expect.poll(top).toBeGreaterThan(2900);
  await table.reload();
  await expect.poll(top).toBeGreaterThan(2900);
});

test('a scrollbar that comes or goes moves no column, and adds no sideways one', async ({ page, table }) => {
  await table.open('/airports');
  const before = await edges(page);
  await table.search.fill('LAX');
  await expect(table.summary).not.toContainText('3,376');
  for (const width of [1295, 1265]) {
    await page.setViewportSize({ width, height: 720 });
    await expect.poll(() => page.locator('.rc-scroller').evaluate((one) => one.scrollWidth - one.clientWidth)).toBe(0);
    await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
    expect((await edges(page)).slice(0, -1)).toEqual(before.slice(0, -1));
  }
});
