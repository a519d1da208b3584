import { expect } from '@playwright/test';
import { test } from '../setup/fleet.ts';
import { apiPort, host, webPort } from '../setup/settings.ts';

// To a browser another host name is another site, and another port is another origin that still sends the cookies.
const elsewhere = { site: `http://localhost:${webPort}/`, port: `http://${host}:${apiPort}/health` };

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
