import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createFormats, type Numeric } from '../locale/formats.ts';
import { parseNumber, writeNumber } from './parse-number.ts';

const read = (locale: string, text: string): unknown => Object.values(parseNumber(text, createFormats(locale)))[0];

test.each([
  ['en-US', '1,234.5', 1234.5],
  ['de-DE', '1.234,5', 1234.5],
  ['fr-FR', '1\u202f234,5\u00a0€', 1234.5],
  ['de-CH', 'Fr. 1’234.50', 1234.5],
  ['en-IN', '₹12,34,567', 1234567],
  ['ar-EG', '\u061c-١٬٢٣٤٫٥', -1234.5],
  ['en-US', '１２３４．５', 1234.5],
  ['en-US', '१२', 12],
  ['en-US', '1,500', 1500],
  ['de-DE', '1,500', 1.5],
  ['de-DE', '1.500', 1500],
  ['de-DE', '0.5', 0.5],
  ['de-DE', '12,- €', 12],
  ['fr-FR', '1.5', 1.5],
  ['en-US', '1.234,5', 1234.5],
  ['en-US', '−0.75', -0.75],
  ['en-US', '($1,500.00)', -1500],
  ['en-US', '1500-', -1500],
  ['en-US', 'US$ -.5', -0.5],
  ['fr-FR', '5 $US', 5],
  ['en-US', 'MX$5', 5],
  ['pt-BR', 'R$ 5', 5],
  ['en-US', '-0', 0],
  ['en-US', '12.', 12],
  ['de-DE', '-7.5E-01', -0.75],
  ['en-US', '9,007,199,254,740,993', '9007199254740993'],
  ['de-DE', '0,10000000000000000001', '0.10000000000000000001'],
])('in %s, %s is %s', (locale, text, value) => {
  expect(read(locale, text)).toBe(value);
});

test.each([
  ['en-US', '1,5'],
  ['de-DE', '1.5'],
  ['fr-FR', '1.500'],
  // Swiss French has a decimal comma for numbers and a point for money.
  ['fr-CH', '1.234 €'],
])('in %s, %s is ambiguous', (locale, text) => {
  expect(read(locale, text)).toBe('ambiguous');
});

test.each([
  '',
  '-',
  'NaN',
  'Infinity',
  '#DIV/0!',
  'top 5',
  '5k',
  '5 K€',
  '5M€',
  '1.5 M$',
  '5 $MM',
  'T€ 5',
  '5 MRD€',
  '50¢',
  '50%',
  '10²',
  '½',
  '1 2',
  '1,23,4',
  '1..2',
  '--1',
  '(1',
  '10-20',
  '0x10',
  '1e999',
  '2024-01-31',
])('"%s" is not a number', (text) => {
  expect(read('en-US', text)).toBe('invalid');
});

const locales = fc.constantFrom(
  ...'en-US en-IN de-DE de-AT de-CH fr-FR es-ES pt-BR sv-SE pl-PL ru-RU tr-TR ar-EG fa-IR he-IL bn-BD ja-JP'
    .split(' ')
    .map(createFormats),
);
const decimals = fc
  .tuple(fc.bigInt(-(10n ** 30n), 10n ** 30n), fc.stringMatching(/^(\.[0-9]{0,20}[1-9])?$/))
  .map(([whole, fraction]) => `${whole}${fraction}` as Numeric);
const numbers = fc.oneof(
  decimals,
  fc.integer({ min: -2_000_000, max: 2_000_000 }).map((count) => String(count / 1000) as Numeric),
);

test('whatever a locale writes, in a cell or in an input, is read back digit for digit', () => {
  const euros = { style: 'currency', currency: 'EUR', maximumFractionDigits: 30 } as const;
  fc.assert(
    fc.property(locales, numbers, (formats, value) => {
      for (const text of [formats.number(value), formats.number(value, euros), writeNumber(value, formats)]) {
        expect(Object.values(parseNumber(text, formats)).map(String), text).toEqual([value]);
      }
    }),
    { seed: 6, numRuns: 1500 },
  );
});

test('any text gives a problem or a number that the server takes', () => {
  const noise = fc.string({ unit: fc.constantFrom(..."0123456789.,  -+()e$'x"), maxLength: 12 });
  fc.assert(
    fc.property(locales, noise, (formats, text) => {
      expect(String(Object.values(parseNumber(text, formats))[0])).toMatch(
        /^(invalid|ambiguous|-?\d{1,65}(\.\d{1,38})?)$/,
      );
    }),
    { seed: 6, numRuns: 2000 },
  );
});
