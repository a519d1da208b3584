// Times of day and durations. A time is `HH:MM:SS`, with a fraction if it has one. A duration is written as in ISO 8601.
import { formatDecimal, shortestDecimal } from './decimal.ts';

export type TimeUnit = 'microseconds' | 'milliseconds' | 'seconds' | 'minutes' | 'hours' | 'days';

export const MICROSECONDS: Readonly<Record<TimeUnit, bigint>> = {
  microseconds: 1n,
  milliseconds: 1000n,
  seconds: 1_000_000n,
  minutes: 60_000_000n,
  hours: 3_600_000_000n,
  days: 86_400_000_000n,
};

/** The one spelling of a time such as `9:30`. `24:00:00` is the end of the day. */
export function timeOfDay(text: string): string | undefined {
  const microseconds = /^\d\d?:/.test(text) ? clockMicroseconds(text) : undefined;
  return microseconds !== undefined && microseconds <= MICROSECONDS.days ? clockText(microseconds) : undefined;
}

/** Reads hours, minutes and perhaps seconds, as a database writes a time. It may be negative, or longer than a day. */
export function clockMicroseconds(text: string): bigint | undefined {
  const [, sign, hours, minutes = '', seconds = '0'] =
    /^(-?)(\d{1,10}):([0-5]\d)(?::([0-5]\d(?:\.\d{1,6})?))?$/.exec(text) ?? [];
  if (hours === undefined) return undefined;
  const total = BigInt(hours) * MICROSECONDS.hours + BigInt(minutes) * MICROSECONDS.minutes + inMicroseconds(seconds);
  return sign ? -total : total;
}

export function clockText(microseconds: bigint): string {
  const [hours, minutes, seconds] = clockParts(microseconds < 0n ? -microseconds : microseconds);
  const padded = [hours, minutes, seconds].map((part) => part.replace(/^\d(?!\d)/, '0$&'));
  return `${microseconds < 0n ? '-' : ''}${padded.join(':')}`;
}

/** The three parts of a duration that do not convert into each other, since months and days differ in length. */
export interface Duration {
  readonly months: bigint;
  readonly days: bigint;
  readonly microseconds: bigint;
}

const part = (letter: string): string => `(?:(-?\\d{1,15})${letter})?`;
const isoDuration = new RegExp(
  `^(-?)P(?!$)${['Y', 'M', 'W', 'D'].map(part).join('')}(?:T(?!$)${part('H')}${part('M')}(?:(-?\\d{1,15}(?:\\.\\d{1,6})?)S)?)?$`,
);

export function parseDuration(text: string): Duration | undefined {
  const found = isoDuration.exec(text);
  if (!found) return undefined;
  const sign = found[1] ? -1n : 1n;
  const at = (index: number): bigint => sign * BigInt(found[index] ?? 0);
  return {
    months: at(2) * 12n + at(3),
    days: at(4) * 7n + at(5),
    microseconds: at(6) * MICROSECONDS.hours + at(7) * MICROSECONDS.minutes + sign * inMicroseconds(found[8] ?? '0'),
  };
}

/** What durations are compared by. As in PostgreSQL, a month counts 30 days and a day 24 hours. */
export function durationLength({ months, days, microseconds }: Duration): bigint {
  return (months * 30n + days) * MICROSECONDS.days + microseconds;
}

export function durationText({ months = 0n, days = 0n, microseconds = 0n }: Partial<Duration>): string {
  const all = [months, days, microseconds];
  if (all.every((one) => one === 0n)) return 'PT0S';
  if (all.every((one) => one <= 0n))
    return `-${durationText({ months: -months, days: -days, microseconds: -microseconds })}`;
  const spell = (values: readonly unknown[], letters: string): string =>
    values.map((value, index) => (String(value) === '0' ? '' : `${value}${letters[index]}`)).join('');
  const clock = spell(clockParts(microseconds), 'HMS');
  return `P${spell([months / 12n, months % 12n, days], 'YMD')}${clock && `T${clock}`}`;
}

/** Seconds in decimal digits. Those after the sixth are dropped. */
export function inMicroseconds(seconds: string): bigint {
  const [whole = '', fraction = ''] = seconds.split('.');
  return BigInt(whole + fraction.slice(0, 6).padEnd(6, '0'));
}

function clockParts(microseconds: bigint): [hours: string, minutes: string, seconds: string] {
  const { hours, minutes } = MICROSECONDS;
  const seconds = shortestDecimal(formatDecimal(microseconds % minutes, 6));
  return [String(microseconds / hours), String((microseconds % hours) / minutes), seconds];
}
