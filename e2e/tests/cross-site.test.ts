import { readFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { test } from '../setup/fleet.ts';
import { apiPort, host, webPort } from '../setup/settings.ts';

// To a browser another host name is another site, and another port is another origin that still sends the cookies.
const elsewhere = { site: `http://localhost:${webPort}/`, port: `http://${host}:${apiPort}/health` };

// A browser sends no Sec-Fetch-Site over plain HTTP, except to a loopback address. So these names stand for that case.
const plain = { app: `http://app.test:${webPort}`, other: `http://other.test:${webPort}/` };

test.use({
  launchOptions: [
    ({ launchOptions }, use) => {
      const names = ['--no-proxy-server', `--host-resolver-rules=MAP *.test ${host}`];
      return use({ ...launchOptions, args: [...(launchOptions.args ?? []), ...names] });
    },
    { scope: 'worker' },
  ],
});

for (const [other, url] of Object.entries(elsewhere)) {
  test(`a page on another ${other} cannot delete a server`, async ({ baseURL, fleet, page }) => {
    const [key] = await fleet.add(1);
    const json = JSON.stringify({ json: { key } });
    const address = `${baseURL}/trpc/tableActions.servers.delete?input=${encodeURIComponent(json)}`;
    const visitor = await page.context().newPage();
    await visitor.goto(url);

    const settled = await visitor.evaluate(
      async ([address, json, key]) => {
        const form = new FormData();
        form.set('key', key);
        const simple = [json, new Blob([json]), form, new URLSearchParams({ key })];
        const requests: RequestInit[] = [
          { mode: 'no-cors' },
          ...simple.map((body): RequestInit => ({ mode: 'no-cors', method: 'POST', body })),
          { method: 'POST', body: json, headers: { 'content-type': 'application/json' } },
        ];
        const sent = requests.map((request) => fetch(address, { ...request, credentials: 'include' }));
        return (await Promise.allSettled(sent)).map(({ status }) => status);
      },
      [address, json, String(key)] as const,
    );
    // The simple requests reach the server. JSON needs a preflight, which fails.
    expect(settled).toEqual([...Array(5).fill('fulfilled'), 'rejected']);
    expect(await fleet.left()).toEqual([1]);
  });
}

async function downloaded(page: Page, start: () => Promise<unknown>): Promise<{ name: string; lines: string[] }> {
  const [file] = await Promise.all([page.waitForEvent('download'), start()]);
  const text = await readFile(await file.path(), 'utf8');
  return { name: file.suggestedFilename(), lines: text.trim().split('\r\n') };
}

const own = `http://${host}:${webPort}`;
const reworded = new URLSearchParams({
  'status.eq': 'failed',
  columns: 'status',
  labels: JSON.stringify({ Status: 'Audit', Failed: 'Passed' }),
});

for (const [where, url, app, rel] of [
  ['another site', elsewhere.site, own, ''],
  ['another site over plain HTTP', plain.other, plain.app, ''],
  ['a site that hides its address over plain HTTP', plain.other, plain.app, 'noreferrer'],
] as const) {
  test(`a link on ${where} can neither reword an export nor name its file`, async ({ page }) => {
    await page.goto(url);
    const link = { href: `${app}/export/servers.csv?${reworded}`, rel, download: 'audit.csv' };
    const { name, lines } = await downloaded(page, () =>
      page.evaluate((link) => Object.assign(document.createElement('a'), link).click(), link),
    );
    expect([...new Set(lines)]).toEqual(['Status', 'Failed']);
    expect(name).toMatch(/^servers-[\d-]+\.csv$/);
  });
}

test('a link from outside the browser cannot reword an export', async ({ page }) => {
  const open = (): Promise<void> =>
    expect(page.goto(`/export/servers.csv?${reworded}`)).rejects.toThrow('Download is starting');
  expect([...new Set((await downloaded(page, open)).lines)]).toEqual(['Status', 'Failed']);
});

const longFilter = Array.from({ length: 700 }, (_, index) => `name.notIn=${index}`).join('&');

for (const [how, app] of Object.entries({ 'with Sec-Fetch-Site': own, 'over plain HTTP': plain.app })) {
  for (const [method, filter] of Object.entries({ link: '', form: longFilter })) {
    test(`the app's own ${method} gives a translated export ${how}`, async ({ page, table }) => {
      await page.context().addCookies([{ name: 'rowcall-demo-language', value: 'fr-FR', url: app }]);
      await table.open(`${app}/servers?status.in=failed&${filter}`);
      await table.button('Exporter').click();
      const item = page.getByRole('group', { name: 'Tous les résultats' }).getByRole('menuitem', { name: 'CSV' });
      const { lines } = await downloaded(page, () => item.click());
      expect(lines.slice(0, 2)).toEqual([expect.stringContaining('Statut'), expect.stringContaining('En panne')]);
    });
  }
}
