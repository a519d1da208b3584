import { expect, test } from 'vitest';
import { addDays, addMonths, firstWeekday, isWritable, weeksAround } from './calendar-days.ts';

test.each([
  ['2024-01-31', 1, '2024-02-29'],
  ['2024-02-29', -12, '2023-02-28'],
  ['0099-12-15', 1, '0100-01-15'],
])('%s and %i months is %s', (day, months, result) => {
  expect(addMonths(day, months)).toBe(result);
});

test.each([
  ['en-US', '2024-09-01'],
  ['fr-FR', '2024-08-26'],
  ['ar-EG', '2024-08-31'],
])("in %s a month is six weeks that start on the locale's day", (locale, start) => {
  const weeks = weeksAround('2024-09-15', firstWeekday(locale));
  expect([weeks.length, weeks[0]?.[0]]).toEqual([6, start]);
});

test('the calendar ends with the years that can be typed', () => {
  expect([addDays('0001-01-01', -1), addDays('9999-12-31', 1), '9999-12-31'].map(isWritable)).toEqual([
    false,
    false,
    true,
  ]);
});
