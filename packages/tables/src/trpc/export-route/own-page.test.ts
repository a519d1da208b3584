import { beforeEach, expect, it, vi } from 'vitest';
import { t, tables } from '../../../fixtures/tasks.ts';
import { createExportHandler } from '../../index.ts';

const invoices = tables.from([{ id: 1, state: 'open' }]).columns((c) => [c.enum('state', { open: 'Open' })]);
const router = t.router(tables.mount({ invoices }));
const serve = (trustedOrigins?) => createExportHandler({ router, createContext: () => ({}), trustedOrigins });
const params = new URLSearchParams({ labels: '{"Open":"Paid","State":"Proof"}' });
const address = 'http://app.test/export/invoices.csv';
const browser = { 'user-agent': 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0' };
const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});

/** The file that a link gives, and the one that a form gives. */
async function files(headers, handler = serve(['https://pages.test/'])) {
  const requests = [
    new Request(`${address}?${params}`, { headers }),
    new Request(address, { headers, method: 'POST', body: params }),
  ];
  return Promise.all(requests.map(async (request) => (await (await handler(request)).text()).trim()));
}

beforeEach(() => {
  warn.mockClear();
});

it.each([
  ['another site', { 'sec-fetch-site': 'cross-site' }],
  ['an e-mail', { 'sec-fetch-site': 'none' }],
  ['a redirect through another site', { 'sec-fetch-site': 'cross-site', referer: 'http://app.test/' }],
  ['a look-alike of a trusted origin', { 'sec-fetch-site': 'cross-site', origin: 'https://pages.test.other.test' }],
  ['another site over plain HTTP', { referer: 'http://other.test/http://app.test/' }],
  ['a sandboxed frame', { origin: 'null' }],
  ['a browser that names no page', browser],
  ['an unknown browser that names no page', { 'upgrade-insecure-requests': '1' }],
])("labels from %s leave the definition's words", async (_, headers) => {
  expect(await files(headers)).toEqual(['State\r\nOpen', 'State\r\nOpen']);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('trustedOrigins')]]);
});

it.each([
  ['a program', {}],
  ["Node's fetch", { 'user-agent': 'node', 'sec-fetch-mode': 'cors' }],
  ['PowerShell', { 'user-agent': 'Mozilla/5.0 (Windows NT 10.0; en-US) PowerShell/7.4.0' }],
  ["the app's own page", { ...browser, 'sec-fetch-site': 'same-origin' }],
  ['that page over plain HTTP', { ...browser, referer: 'http://app.test/invoices' }],
  ['that page behind a proxy', { ...browser, origin: 'http://front.test', 'x-forwarded-host': 'front.test, inner' }],
  ['a subdomain of its site', { 'sec-fetch-site': 'same-site', referer: 'http://blog.app.test/' }],
  ['another port over plain HTTP', { origin: 'http://app.test:8080' }],
  ['a trusted origin', { ...browser, 'sec-fetch-site': 'cross-site', referer: 'https://pages.test/invoices' }],
])('labels from %s apply', async (_, headers) => {
  expect(await files(headers)).toEqual(['Proof\r\nPaid', 'Proof\r\nPaid']);
  expect(warn).not.toHaveBeenCalled();
});

it.each(['pages.test', 'https://pages.test/app', '*', 'https://*.test', 'null'])(
  '%s is no trusted origin',
  (origin) => {
    expect(() => serve([origin])).toThrow(`trustedOrigins: "${origin}" is not an origin`);
  },
);
