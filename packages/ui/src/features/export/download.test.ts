import { afterEach, expect, test, vi } from 'vitest';
import { download } from './download.ts';

afterEach(() => {
  vi.restoreAllMocks();
});

test('a long request is posted, except for values with line breaks, which a form would rewrite', async () => {
  vi.spyOn(globalThis, 'fetch').mockResolvedValue(new Response(null, { status: 204 }));
  // happy-dom cannot load a frame.
  vi.spyOn(document.body, 'append').mockImplementationOnce(() => {});
  let sent: unknown;
  vi.spyOn(HTMLFormElement.prototype, 'submit').mockImplementation(function (this: HTMLFormElement) {
    sent = [new URL(this.action).search, [...this.querySelectorAll('input')].map(({ name }) => name)];
  });
  await download('/export/things.csv', `except=a%0Ab&key=${'x'.repeat(7000)}`);
  expect(sent).toEqual(['?except=a%0Ab', ['key']]);
});
