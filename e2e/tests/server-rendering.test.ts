import { expect } from '@playwright/test';
import { test } from '../setup/table-page.ts';

test.use({ timezoneId: 'Asia/Tokyo', locale: 'de-DE' });

for (const name of ['flights', 'airports', 'strikes', 'servers']) {
  test(`${name} has its rows in the HTML, and a browser elsewhere keeps them as they are`, async ({ page, table }) => {
    const response = await page.goto(`/${name}?page=2`);
    const sent = await page.evaluate(
      (html) =>
        [...new DOMParser().parseFromString(html, 'text/html').querySelectorAll('tbody tr')].map(
          (row) => row.textContent,
        ),
      (await response?.text()) ?? '',
    );
    await table.settled();
    expect(sent).toHaveLength(25);
    expect(await table.rows.allTextContents()).toEqual(sent);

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
