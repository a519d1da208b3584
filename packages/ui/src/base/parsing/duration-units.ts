import { durationUnits } from '../locale/duration-parts.ts';
import type { Formats } from '../locale/formats.ts';
import { foldWords } from './date-conventions.ts';
import { plainCharacters } from './typed-characters.ts';

const units = [...durationUnits, 'millisecond', 'microsecond'];

/** The places of some units. The greatest comes first. */
export const [YEAR, MONTH, DAY, HOUR, MINUTE, SECOND] = [0, 1, 3, 4, 5, 6] as const;

const english = [
  /^(y|yrs?|years?)$/,
  /^(mos?|mons?|mths?|months?)$/,
  /^(w|wks?|weeks?)$/,
  /^(d|days?)$/,
  /^(h|hrs?|hours?)$/,
  /^(m|mn|mins?|minutes?)$/,
  /^(s|secs?|seconds?)$/,
  /^(ms|msecs?|milliseconds?)$/,
  /^([uμ]s|microseconds?)$/,
];

/** Between them, these take every plural form that a language has. */
const amounts = [0, 1, 2, 3, 11, 21, 100, 1.5];

const conjunction = /^(and|et|und|y|e|en|og|och|i|и|ja|ve)$/;

/** The places of the units that a text may name, in the locale's language or in English. */
export function unitsNamed(text: string, formats: Formats): number[] {
  const words = foldWords(text);
  const name = words
    .filter((word, index) => index === 0 || index < words.length - 1 || !conjunction.test(word))
    .join('');
  const named = (unit: string): boolean =>
    (['long', 'short', 'narrow'] as const).some((unitDisplay) =>
      amounts.some(
        (amount) =>
          foldWords(plainCharacters(formats.number(amount, { style: 'unit', unit, unitDisplay }))).join('') === name,
      ),
    );
  // Many locales shorten "month" to "m" too, but people who type `30m` mean minutes.
  return units.flatMap((unit, place) =>
    english[place]?.test(name) || (name && !(name === 'm' && place === MONTH) && named(unit)) ? place : [],
  );
}
