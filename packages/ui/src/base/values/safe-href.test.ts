import { expect, test } from 'vitest';
import { isSafeHref } from './safe-href.ts';

test.each([
  '/servers/1',
  '?q=a:b',
  '#top',
  'next',
  '/a b',
  'HTTPS://example.com',
  'mailto:a@example.com',
  'tel:+15550100',
])('%j is a link', (href) => {
  expect(isSafeHref(href)).toBe(true);
});

test.each([
  'javascript:x',
  'JaVaScRiPt:x',
  '  javascript:x',
  'java\tscript:x',
  'java\nscript:x',
  '\u0001javascript:x',
  'data:text/html,x',
  'vbscript:x',
  'blob:x',
  'https://',
  '',
  null,
  7,
])('%j is not', (href) => {
  expect(isSafeHref(href)).toBe(false);
});
