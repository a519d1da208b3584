import { expect, test } from 'vitest';
import { createFormats } from '../locale/formats.ts';
import { parseTime } from './parse-time.ts';

function read(text: string, locale = 'en-US'): string {
  const reading = parseTime(text, createFormats(locale));
  return 'value' in reading ? reading.value : reading.problem;
}

test.each<[string, string[]]>([
  ['13:30:00', ['13:30', '13:30:00', '13:30:00.000', '13.30', '1330', '133000', 'T13:30', 'at 13:30', '13 : 30']],
  ['13:30:00', ['1:30 pm', '1:30PM', '01:30 p.m.', '1.30pm', '130p', '1:30\u202fPM', '13:30 pm', 'PM 1:30']],
  [
    '13:30:00',
    ['13h30', '13 h 30', '13H30', '13h30m', '13h30min', '13:30 Uhr', '13 Uhr 30', 'kl. 13.30', '13u30', '13:30h'],
  ],
  ['13:30:00', ['１３：３０', '١٣:٣٠', '13時30分', '13시 30분', '\u200e13:30 ']],
  ['09:00:00', ['9', '09', '9h', '9 am', '9a', '900', '0900', '9 o’clock', '9 Uhr']],
  ['00:00:00', ['0', '12 am', '12:00 AM', 'midnight', '12 midnight', 'minuit']],
  ['12:00:00', ['12', '12 pm', 'Noon', 'midi']],
  ['24:00:00', ['24:00', '24h', '2400']],
  ['13:30:15.25', ['13:30:15.25', '13:30:15,250', '1:30:15.2500000 PM', '13.30.15,25']],
  ['13:30:15', ['13h30m15s', '13時30分15秒', '13 h 30 min 15 s']],
  [
    'invalid',
    [
      '',
      'soon',
      '9 min',
      '9s',
      '25:00',
      '24:01',
      '24:00:00.1',
      '13:60',
      '13:30:60',
      '13:3',
      '13.5',
      '0.5625',
      '.5',
      '-1:00',
    ],
  ],
  [
    'invalid',
    ['13:30 am', '24 pm', '13:30Z', '13:30+02:00', '13:30 CET', '9-17', '2024-01-01 13:30', '13:30:00.0000001'],
  ],
])('%s is the reading of %j', (expected, texts) => {
  expect(texts.map((text) => read(text))).toEqual(texts.map(() => expected));
});

test.each([
  ['ja-JP', '午後1:30', '13:30:00'],
  ['zh-CN', '下午1点30分', '13:30:00'],
  ['ko-KR', '오전 12:30', '00:30:00'],
  ['ar-EG', '١:٣٠ م', '13:30:00'],
  ['es-MX', '1:30 p. m.', '13:30:00'],
  ['de-DE', '1:30 pm', '13:30:00'],
  ['en-US', '午後1:30', 'invalid'],
])('in %s, %s is %s', (locale, text, expected) => {
  expect(read(text, locale)).toBe(expected);
});

const locales = 'en-US en-GB fr-FR fr-CA de-DE es-MX fi da bg el tr ru ar-EG fa hi bn th vi ja zh-CN zh-TW ko'.split(
  ' ',
);

test.each(locales)('a cell in %s can be pasted', (locale) => {
  const times = ['00:00:00', '00:30:00', '09:05:07', '12:00:00', '13:30:00', '19:00:00', '23:59:59.000001'];
  const formats = createFormats(locale);
  expect(times.map((time) => read(formats.time(time) ?? '', locale))).toEqual(times);
});
