import { expect } from '@playwright/test';
import { slow } from '../setup/settings.ts';
import { test } from '../setup/table-page.ts';

test.use({ timezoneId: 'Asia/Tokyo', locale: 'de-DE' });

for (const name of ['flights', 'airports', 'strikes', 'servers']) {
  test(`${name} has its rows in the HTML, and a browser elsewhere keeps them as they are`, async ({ page, table }) => {
    const response = await page.goto(`/${name}?page=2`);
    await table.settled();
    const [sent, drawn] = await page.evaluate(
      (html) =>
        [html, document.documentElement.outerHTML].map((source) => {
          const parsed = new DOMParser().parseFromString(source, 'text/html');
          // "5 minutes ago" moves with the clock, so its instant and its full wording are compared.
          for (const time of parsed.querySelectorAll<HTMLTimeElement>('time[data-relative]'))
            time.textContent = time.dateTime + time.title;
          return [...parsed.querySelectorAll('tbody tr')].map((row) => row.textContent);
        }),
      (await response?.text()) ?? '',
    );
    expect(sent).toHaveLength(25);
    expect(drawn).toEqual(sent);

    await table.button('Next page').click();
    await expect(table.summary).toHaveText(/^51–75/);
    expect(table.pageRequests).toEqual(['page=3']);
  });
}

test('times are drawn in the zone of the URL, not of the browser', async ({ page, table }) => {
  await table.open('/flights?tz=America/Sao_Paulo');
  await table.button('Next page').click();
  await expect(table.summary).toHaveText(/^26–50/);
  await expect(table.cells('date').first()).toContainText('Dec 31, 2000');
  await expect(page.locator('time').first()).toHaveAttribute('datetime', /^2001-01-01T00/);
});

test('the rows of a slow procedure are in the HTML too, and are not fetched again', async ({ page, table }) => {
  await table.choose({ csrf: slow.token });
  const started = performance.now();
  const html = await (await page.goto('/flights?sort=-delay'))?.text();
  expect(performance.now() - started).toBeGreaterThan(slow.delay);
  await table.settled();
  await expect(table.summary).toHaveText('1–25 of 30,000');

  expect(html?.split('<tfoot')[0]?.match(/<td[^>]* data-column="delay"/g)).toHaveLength(25);
  expect(table.pageRequests).toEqual([]);
});
