import { afterEach, expect, test, vi } from 'vitest';
import { action } from '../../testing/actions-api.tsx';
import { submitForm } from './submit-form.ts';

afterEach(() => vi.restoreAllMocks());

test.each([
  ['/print', 'delete', 'post a=1&id=1&id=2&_method=DELETE&token=secret'],
  ['//other.invalid/print', 'POST', 'post a=1&id=1&id=2'],
  ['/print?size=A4', 'GET', 'get size=A4&a=1&id=1&id=2'],
])('a form to %s by %s sends "%s"', (href, method, expected) => {
  const sent: string[] = [];
  vi.spyOn(HTMLFormElement.prototype, 'submit').mockImplementation(function (this: HTMLFormElement) {
    const fields = [...this.querySelectorAll('input')].map(({ name, value }) => `${name}=${value}`);
    sent.push(`${this.method} ${fields.join('&')}`);
  });
  const print = action('print', 'batch', 'form', { href, method, fields: { a: '1' } });
  submitForm(
    print,
    [
      ['id', '1'],
      ['id', '2'],
    ],
    { name: 'token', value: 'secret' },
  );
  expect(sent).toEqual([expected]);
});
