import { expect, test } from 'vitest';
import { createFormats } from '../locale/formats.ts';
import { durationLength, parseDuration } from './parse-duration.ts';

function read(text: string, locale = 'en-US'): string {
  const reading = parseDuration(text, createFormats(locale));
  return 'value' in reading ? reading.value : reading.problem;
}

test.each<[string, string[]]>([
  ['PT1H30M', ['1h 30m', '1h30m', '1h30', '1 h 30', '1H 30M', '1 hr. 30 mins.', '1 hour and 30 minutes', '1h, 30m']],
  ['PT1H30M', ['90 min', '90m', '1.5h', '1.50 hours', '5,400 s', '5 400 seconds', '+90min', '９０\u00a0min']],
  ['PT1H30M', ['1:30', '01:30:00', '1:30 h', 'PT1H30M', 'pt90m', 'PT1,5H', 'P0DT1H30M0S']],
  ['PT1M30S', ['1:30 min', '0:01:30', '1m30', '90s', '1:30.0', '90000 ms']],
  ['P2D', ['2 days', '2d', '2 Days']],
  ['P17D', ['2 weeks 3 days', 'P2W3D']],
  ['PT36H', ['36h', '36:00']],
  ['P1DT12H', ['1.5 days', '1 day 12:00:00', '1 day, 12:00:00']],
  ['P1Y2M3DT4H', ['1 year 2 mons 3 days 04:00:00', '1y 2m 3d 4h', '14mo 3d 4h']],
  ['P1M15D', ['1.5 months']],
  ['-PT1H30M', ['-1h 30m', '−1:30', '- 90 min', '-PT1H30M', 'PT-1H-30M', '-1h -30m']],
  ['P-1DT2H', ['-1 days +02:00:00', '-1d +2h']],
  ['PT0.000001S', ['1 µs', '1us', '0.001 ms', '0:00:00.000001']],
  ['PT0S', ['0', '0 min', '0:00', '-0s', 'P0D']],
  ['ambiguous', ['90', '1.5', '1,5 h', '1y 2m']],
  [
    'invalid',
    ['', 'long', 'h', 'P', 'PT', '2 days ago', '5 km', '30m 1h', '1h 2h', '1d 5', '1h 75', '1:60', '1:3', '1 30'],
  ],
  ['invalid', ['1-2h', '1h-', '1:30 pm', '1:30 days', '1:30:00 min', '1:02:03:04', '1/2 h', '½ h', '1h 30.5', '$5 h']],
  ['invalid', ['0.0000001s', '1.02:03:04', `${'9'.repeat(16)} days`]],
])('%s is the reading of %j', (expected, texts) => {
  expect(texts.map((text) => read(text))).toEqual(texts.map(() => expected));
});

test.each([
  ['fr-FR', '1,5 h', 'PT1H30M'],
  ['fr-FR', '30m', 'PT30M'],
  ['fr-FR', '2 jours et 3 heures', 'P2DT3H'],
  ['fr-FR', '1.500 s', 'ambiguous'],
  ['de-DE', '1 Std. 30 Min.', 'PT1H30M'],
  ['de-DE', '1.500 s', 'PT25M'],
  ['ru-RU', '5 дней 2 часа', 'P5DT2H'],
  ['ja-JP', '1時間30分', 'PT1H30M'],
  ['id-ID', '2 hr', 'ambiguous'],
])('in %s, %s is %s', (locale, text, expected) => {
  expect(read(text, locale)).toBe(expected);
});

const locales = 'en-US en-GB fr-FR de-DE de-CH es-MX pt-BR nl pl fi sv el tr ru fa hi th vi ja zh-CN ko'.split(' ');

test.each(locales)('a cell in %s can be pasted', (locale) => {
  const durations = ['PT0S', 'PT1H30M', 'P1Y2M3DT4H5M6.000007S', '-P5DT1H', 'P1DT-2H', 'PT12345H', 'P21D'];
  const formats = createFormats(locale);
  expect(durations.map((duration) => read(formats.duration(duration) ?? '', locale))).toEqual(durations);
});

test('durations are compared as on the server, where a month is 30 days', () => {
  expect(durationLength('P1Y')).toBe(durationLength('PT8640H'));
  expect(durationLength('P1DT-0.000001S')).toBe(86_399_999_999n);
});
