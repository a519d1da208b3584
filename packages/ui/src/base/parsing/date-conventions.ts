import type { Formats } from '../locale/formats.ts';
import { plainCharacters } from './typed-characters.ts';

export interface DateConventions {
  order: 'dmy' | 'mdy' | 'ymd';
  separator: string;
  /** The spellings of each month, from January, as `foldWords` gives them. */
  months: string[][];
  /** Weekdays, and the small words of a written date such as "de". */
  fillers: string[];
  /** Whether a year is more likely of another calendar that the locale uses, such as the Persian or the Buddhist. */
  isLocalYear(year: number): boolean;
}

const englishMonths = 'january february march april may june july august september october november december'.split(
  ' ',
);
const englishFillers =
  'st nd rd th er of the at mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday'.split(
    ' ',
  );

/** The words of a text, without case or Latin accents. */
export function foldWords(text: string): string[] {
  return (
    text
      .normalize('NFD')
      .replace(/[\u0300-\u036f]/g, '')
      .toLowerCase()
      .match(/[\p{L}\p{M}]+/gu) ?? []
  );
}

/** How the locale writes Gregorian dates, found by formatting some. */
export function dateConventions(formats: Formats): DateConventions {
  const write = (month: number, day: number, options: Intl.DateTimeFormatOptions): string =>
    plainCharacters(formats.date(new Date(Date.UTC(2033, month, day)), { calendar: 'gregory', ...options }, 'UTC'));
  const numeric = write(10, 22, { year: 'numeric', month: '2-digit', day: '2-digit' });
  const spellings = englishMonths.map((_, month) =>
    (['long', 'short'] as const).flatMap((style) => [
      ...foldWords(write(month, 22, { month: style })),
      ...foldWords(write(month, 22, { year: 'numeric', month: style, day: 'numeric' })),
    ]),
  );
  const shared = (spellings[0] ?? []).filter((word) => spellings.filter((words) => words.includes(word)).length > 6);
  const weekdays = [1, 2, 3, 4, 5, 6, 7].flatMap((day) => [
    write(0, day, { dateStyle: 'full' }),
    write(0, day, { weekday: 'short' }),
  ]);
  const joints = write(0, 1, { dateStyle: 'long', timeStyle: 'short' });
  const localYear = Number(/\d+/.exec(write(10, 22, { calendar: undefined, year: 'numeric' })));
  return {
    isLocalYear: (year) => Math.abs(year - localYear) < Math.abs(year - 2033),
    order: /^\D*2033/.test(numeric) ? 'ymd' : /^\D*11/.test(numeric) ? 'mdy' : 'dmy',
    separator: /[./-]/.exec(numeric)?.[0] ?? '/',
    months: spellings.map((words) => words.filter((word) => !shared.includes(word))),
    fillers: [...shared, ...[...weekdays, joints].flatMap(foldWords), ...englishFillers].filter(
      (word) => !/^[ap]m$/.test(word),
    ),
  };
}

/** The month, from 1, that a word names or starts: in the locale's language, else in English. */
export function monthOf(word: string, { months }: DateConventions): number | undefined {
  const exact = (name: string): boolean => name === word;
  const starts = (name: string): boolean => word.length >= 3 && name.startsWith(word);
  for (const found of [
    months.map((names) => names.some(exact)),
    months.map((names) => names.some(starts)),
    englishMonths.map(starts),
  ]) {
    if (found.filter(Boolean).length === 1) return found.indexOf(true) + 1;
  }
  return undefined;
}
