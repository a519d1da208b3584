import { durationParts, durationUnits } from '../locale/duration-parts.ts';
import type { Formats } from '../locale/formats.ts';
import { DAY, HOUR, MINUTE, MONTH, SECOND, unitsNamed, YEAR } from './duration-units.ts';
import { parseNumber } from './parse-number.ts';
import { AMBIGUOUS, INVALID, plainCharacters, type Reading } from './typed-characters.ts';

/** A decimal, and the place of its unit. */
type Amount = readonly [amount: string, unit: number];

interface Term {
  sign: string;
  /** Of its unit and, for `1:30`, of the next smaller ones. */
  amounts: string[];
  /** The units that it may have. */
  units: number[];
}

const [SECOND_LENGTH, DAY_LENGTH, MONTH_LENGTH] = [1_000_000n, 86_400_000_000n, 2_592_000_000_000n];
/** Each unit in microseconds. As on the server, a month counts 30 days. */
const lengths = [
  12n * MONTH_LENGTH,
  MONTH_LENGTH,
  7n * DAY_LENGTH,
  DAY_LENGTH,
  3600n * SECOND_LENGTH,
  60n * SECOND_LENGTH,
  SECOND_LENGTH,
  1000n,
  1n,
];

const termPattern = /([-+]?) ?([.,]?\d(?:[\d.,:'٫٬]*\d)?(?: \d{3}(?!\d))*)([\p{L}\p{M} .,;&׳״॰]*)/guy;

/**
 * Reads a length of time as ISO 8601: amounts with units from the greatest to the smallest, a clock's `1:30`, or ISO
 * itself. A number without a unit is ambiguous.
 */
export function parseDuration(text: string, formats: Formats): Reading<string> {
  const plain = plainCharacters(text);
  const iso = isoAmounts(plain.toUpperCase().replace(',', '.'));
  const reading = iso ? { value: iso } : readAmounts(plain, formats);
  if ('problem' in reading) return reading;
  const totals = totalsOf(reading.value);
  // The server takes 15 digits in a part.
  return totals && !/\d{16}/.test(isoText(totals)) ? { value: isoText(totals) } : INVALID;
}

/** What durations are compared by, in microseconds. */
export function durationLength(iso: string): bigint {
  const [months = 0n, days = 0n, rest = 0n] = totalsOf(isoAmounts(iso) ?? []) ?? [];
  return months * MONTH_LENGTH + days * DAY_LENGTH + rest;
}

function isoAmounts(text: string): Amount[] | undefined {
  return durationParts(text)?.map(([amount, unit]) => [amount, durationUnits.indexOf(unit)]);
}

function readAmounts(text: string, formats: Formats): Reading<Amount[]> {
  const found = [...text.matchAll(termPattern)];
  if (found.length === 0 || found.length > lengths.length || found.map(([all]) => all).join('') !== text)
    return INVALID;
  const terms: Term[] = [];
  for (const [, sign = '', digits = '', name = ''] of found) {
    const reading = readDigits(digits, formats);
    if ('problem' in reading) return reading;
    const amounts = reading.value;
    const previous = terms.at(-1);
    const isLast = terms.length === found.length - 1;
    let units = unitsNamed(name, formats);
    if (/\p{L}/u.test(name)) {
      // `1y 2m` is as likely to end in months.
      if (name.trim().toLowerCase() === 'm' && previous?.units.includes(YEAR)) units = [MONTH, MINUTE];
    } else if (amounts.length > 1) {
      // Only seconds have a fraction, so `3:45.5` starts with minutes.
      units = [amounts.length === 2 && /[.,]/.test(digits) ? MINUTE : HOUR];
    } else if (previous) {
      // The 30 of `1h30`.
      const isRest = isLast && !sign && /^[0-5]?\d$/.test(digits);
      units = isRest ? previous.units.flatMap((unit) => (unit === HOUR || unit === MINUTE ? unit + 1 : [])) : [];
    } else if (isLast) return amounts[0] === '0' ? { value: [] } : AMBIGUOUS;
    if (amounts.length > 1) units = units.filter((unit) => unit >= HOUR && unit + amounts.length - 1 <= SECOND);
    terms.push({ sign, amounts, units });
  }
  // One minus in front is that of the whole: `-1h 30m`. In `-1 day +2h` each amount has its own sign.
  const shared = terms.slice(1).some(({ sign }) => sign) ? '' : terms[0]?.sign;
  const [value, ...others] = readings(terms.map((term) => ({ ...term, sign: shared || term.sign })));
  return value === undefined ? INVALID : others.length > 0 ? AMBIGUOUS : { value };
}

function readDigits(digits: string, formats: Formats): Reading<string[]> {
  if (digits.includes(':')) {
    return /^\d+(:[0-5]\d){1,2}([.,]\d+)?$/.test(digits) ? { value: digits.replace(',', '.').split(':') } : INVALID;
  }
  const reading = parseNumber(digits, formats);
  return 'value' in reading ? { value: [String(reading.value)] } : reading;
}

/** Every way to give the terms ever smaller units, starting at `greatest`. */
function readings([term, ...rest]: readonly Term[], greatest = 0): Amount[][] {
  if (!term) return [[]];
  return term.units
    .filter((unit) => unit >= greatest)
    .flatMap((unit) => {
      const own = term.amounts.map((amount, index): Amount => [term.sign + amount, unit + index]);
      return readings(rest, unit + own.length).map((others) => [...own, ...others]);
    });
}

/** Months, days and microseconds, which do not convert into each other. `undefined` if a microsecond is too coarse. */
function totalsOf(amounts: readonly Amount[]): bigint[] | undefined {
  let [months, days, rest] = [0n, 0n, 0n];
  for (const [amount, unit] of amounts) {
    const [whole, fraction = ''] = amount.split('.');
    const scale = 10n ** BigInt(fraction.length);
    const scaled = BigInt(whole + fraction) * (lengths[unit] ?? 0n);
    if (scaled % scale !== 0n) return undefined;
    const length = scaled / scale;
    const ownMonths = unit <= MONTH ? length / MONTH_LENGTH : 0n;
    const ownDays = unit <= DAY ? (length - ownMonths * MONTH_LENGTH) / DAY_LENGTH : 0n;
    months += ownMonths;
    days += ownDays;
    rest += length - ownMonths * MONTH_LENGTH - ownDays * DAY_LENGTH;
  }
  return [months, days, rest];
}

/** As the server writes it, so that what is typed equals a cell. */
function isoText(totals: readonly bigint[]): string {
  if (totals.every((total) => total === 0n)) return 'PT0S';
  if (totals.every((total) => total <= 0n)) return `-${isoText(totals.map((total) => -total))}`;
  const [months = 0n, days = 0n, rest = 0n] = totals;
  const spell = (values: readonly (number | bigint)[], letters: string): string =>
    values.map((value, index) => (value ? `${value}${letters[index]}` : '')).join('');
  const minutes = rest / (60n * SECOND_LENGTH);
  const clock = spell([minutes / 60n, minutes % 60n, Number(rest % (60n * SECOND_LENGTH)) / 1e6], 'HMS');
  return `P${spell([months / 12n, months % 12n, days], 'YMD')}${clock && `T${clock}`}`;
}
