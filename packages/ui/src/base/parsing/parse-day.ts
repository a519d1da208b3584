import type { Formats } from '../locale/formats.ts';
import { type DateConventions, dateConventions, foldWords, monthOf } from './date-conventions.ts';
import { AMBIGUOUS, INVALID, plainCharacters, type Reading } from './typed-characters.ts';

/**
 * Reads a calendar day as `YYYY-MM-DD`: ISO, digits in the locale's order, or with the month's name. Another locale's
 * order is taken only if it has one reading. Two-digit years run from 1969 to 2068.
 */
export function parseDay(text: string, formats: Formats): Reading<string> {
  const plain = plainCharacters(text)
    .replace(/[年月日년월일]/g, ' ')
    .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  if (/[^\p{L}\p{M}\d .,،׳॰/'-]|^-/u.test(plain)) return INVALID;
  const conventions = dateConventions(formats);
  const numbers = plain.match(/\d+/g) ?? [];
  // A year copied from a cell in the locale's own calendar must not pass for a Gregorian one.
  if (numbers.some((number) => number.length === 4 && conventions.isLocalYear(Number(number)))) return INVALID;
  const words = foldWords(plain);
  const isFiller = (word: string): boolean => conventions.fillers.includes(word);
  if (numbers.length === 3) return words.every(isFiller) ? readDigits(numbers, plain, conventions) : INVALID;
  // The last one, because "mar." is both a Tuesday and March in several languages.
  const name = words.findLast((word) => monthOf(word, conventions));
  if (numbers.length !== 2 || !name || !words.every((word) => word === name || isFiller(word))) return INVALID;
  const [first = '', second = ''] = numbers;
  const month = String(monthOf(name, conventions));
  if (first.length <= 2 && second.length <= 2 && conventions.order === 'ymd') return AMBIGUOUS;
  return only([first.length > 2 ? toDay(first, month, second) : toDay(second, month, first)]);
}

/** A day as it is put in an input: in the locale's order, with a four-digit year. */
export function writeDay(day: string, formats: Formats): string {
  const { order, separator } = dateConventions(formats);
  const [y, m, d] = day.split('-');
  return { dmy: [d, m, y], mdy: [m, d, y], ymd: [y, m, d] }[order].join(separator);
}

function readDigits(
  [a = '', b = '', c = '']: string[],
  text: string,
  { order, separator }: DateConventions,
): Reading<string> {
  const readings = { ymd: toDay(a, b, c), dmy: toDay(c, b, a), mdy: toDay(c, a, b) };
  if (a.length > 2) return only([readings.ymd]);
  const used = /\d ?([./])/.exec(text)?.[1];
  // Dots suggest that the day is first, and slashes among people who write dots suggest a date from abroad.
  const isForeign = (used === '.' && order === 'mdy') || (used === '/' && separator === '.');
  if (!isForeign && readings[order]) return only([readings[order]]);
  return c.length > 2 || isForeign ? only([readings.dmy, readings.mdy]) : INVALID;
}

function only(readings: (string | undefined)[]): Reading<string> {
  const [value, ...others] = new Set(readings.filter((reading) => reading !== undefined));
  return value === undefined ? INVALID : others.length > 0 ? AMBIGUOUS : { value };
}

function toDay(year: string, month: string, day: string): string | undefined {
  const fullYear = year.length === 2 ? `${Number(year) < 69 ? 20 : 19}${year}` : year;
  const written = `${fullYear}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  if (!/^(?!0000)\d{4}-\d\d-\d\d$/.test(written)) return undefined;
  return new Date(`${written}T00:00Z`).toJSON()?.startsWith(written) ? written : undefined;
}
