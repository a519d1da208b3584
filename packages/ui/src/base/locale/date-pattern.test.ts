import { expect, test } from 'vitest';
import { createFormats } from './formats.ts';

const moment = new Date('2026-03-01T23:05:09.070Z');

test.each([
  ['yyyy-MM-dd HH:mm:ss', 'en-US', 'UTC', '2026-03-01 23:05:09'],
  ["yyyy-MM-dd'T'HH:mm:ss.SSSxxx", 'ar-EG', 'Europe/Paris', '2026-03-02T00:05:09.070+01:00'],
  ['d/M/yy h:mm a xxx', 'en-US', 'UTC', '1/3/26 11:05 PM +00:00'],
  ["h 'o''clock' z, ''yy", 'en-US', 'America/New_York', "6 o'clock EST, '26"],
  ['hh:mm', 'en-US', 'Europe/Paris', '12:05'],
  ['EEEE d MMMM y', 'fr-FR', 'UTC', 'dimanche 1 mars 2026'],
  ['d MMMM', 'pl', 'UTC', '1 marca'],
  ["MMMM 'de' y", 'pl', 'UTC', 'marzec de 2026'],
  ['MMMM y', 'pl', 'UTC', 'marzec 2026'],
  ['y年MMMd日', 'ja', 'UTC', '2026年3月1日'],
  ['MMM y', 'fa', 'UTC', 'مارس 2026'],
])('%s in %s and %s is %s', (pattern, locale, timeZone, text) => {
  expect(createFormats(locale).date(moment, { pattern }, timeZone)).toBe(text);
});
