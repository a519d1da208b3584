import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createFormats } from '../locale/formats.ts';
import { parseMoment, writeMoment } from './parse-moment.ts';

const read = (locale: string, text: string, zone?: string): unknown =>
  Object.values(parseMoment(text, createFormats(locale), zone))[0];

test.each([
  ['de-DE', '2024-03-04'],
  ['en-GB', '2024/3/4'],
  ['en-US', '20240304'],
  ['en-US', '3/4/2024'],
  ['en-US', '3/4/24'],
  ['en-GB', '04/03/2024'],
  ['de-DE', '4.3.2024'],
  ['de-DE', 'Montag, 4. März 2024'],
  ['fr-FR', '4 mars 2024'],
  ['es-ES', '4 de marzo de 2024'],
  ['ru-RU', '4 марта 2024 г.'],
  ['ja-JP', '２０２４年３月４日'],
  ['ar-EG', '٤\u200f/٣\u200f/٢٠٢٤'],
  ['en-US', 'March 4th, 2024'],
  ['de-DE', '04-Mar-24'],
  ['en-US', '2024-03-04 00:00:00'],
])('in %s, %s is the fourth of March', (locale, text) => {
  expect(read(locale, text)).toBe('2024-03-04');
});

test('a foreign order is taken only when it has one reading', () => {
  expect(read('en-US', '31.12.2024')).toBe('2024-12-31');
  expect(read('en-US', '04.03.2024')).toBe('ambiguous');
  expect(read('de-DE', '04/03/2024')).toBe('ambiguous');
  expect(read('ja-JP', '04/03/2024')).toBe('ambiguous');
});

test.each([
  '',
  'soon',
  '45355',
  '2023-02-29',
  '13/13/2024',
  '3/4',
  '3/4/202',
  'March 2024',
  '4 Ju 2024',
  '0000-01-01',
  '2024-03-04 25:00',
  'before 3/4/2024',
])('"%s" is not a date', (text) => {
  expect(read('en-US', text, 'UTC')).toBe('invalid');
});

test('a year of another calendar is refused', () => {
  expect(read('fa-IR', '۱۴۰۲/۱۰/۱۵')).toBe('invalid');
  expect(read('th-TH', '4/3/2567')).toBe('invalid');
  expect(read('th-TH', '4/3/2024')).toBe('2024-03-04');
});

test('a time is in the zone of the table unless it has an offset', () => {
  expect(read('en-US', 'Mar 4, 2024, 3:30 PM', 'Europe/Paris')).toEqual(new Date('2024-03-04T14:30Z'));
  expect(read('en-US', '3/4/2024 12 am', 'UTC')).toEqual(new Date('2024-03-04T00:00Z'));
  expect(read('fr-FR', '4 mars 2024 à 15h30', 'UTC')).toEqual(new Date('2024-03-04T15:30Z'));
  expect(read('en-US', '2024-03-04T15:30:00-05:00', 'Europe/Paris')).toEqual(new Date('2024-03-04T20:30Z'));
});

test('a time that the clocks skip or repeat is not guessed', () => {
  expect(read('de-DE', '31.03.2024 02:30', 'Europe/Berlin')).toBe('clockChange');
  expect(read('de-DE', '27.10.2024 02:30', 'Europe/Berlin')).toBe('clockChange');
  expect(writeMoment(new Date('2024-10-27T00:30Z'), createFormats('de-DE'), 'Europe/Berlin')).toBe(
    '27.10.2024 00:30 UTC',
  );
});

const locales = fc.constantFrom(
  ...'en-US en-GB en-CA de-DE fr-FR es-ES pt-BR it-IT nl-NL sv-SE pl-PL cs-CZ fi-FI hu-HU ru-RU tr-TR ar-EG he-IL hi-IN ja-JP ko-KR zh-CN'
    .split(' ')
    .map(createFormats),
);
const instants = fc.date({ min: new Date('1969-01-02'), max: new Date('2068-12-30'), noInvalidDate: true });

test('a day is read back from every style that its locale has', () => {
  fc.assert(
    fc.property(locales, instants, fc.constantFrom('short', 'medium', 'long'), (formats, instant, dateStyle) => {
      const text = formats.date(instant, { dateStyle }, 'UTC');
      expect(parseMoment(text, formats), text).toEqual({ value: instant.toISOString().slice(0, 10) });
    }),
    { seed: 6, numRuns: 600 },
  );
});

test('an instant is read back from its input, in any zone', () => {
  const zones = fc.constantFrom('UTC', 'Europe/Paris', 'America/Sao_Paulo', 'Asia/Kathmandu', 'Australia/Lord_Howe');
  fc.assert(
    fc.property(locales, instants, zones, (formats, value, zone) => {
      expect(parseMoment(writeMoment(value, formats, zone), formats, zone)).toEqual({ value });
    }),
    { seed: 6, numRuns: 200 },
  );
});
