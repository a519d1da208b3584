import { clockMicroseconds, durationLength, parseDuration, timeOfDay } from '../../../query/clock-values.ts';
import { isDay } from '../../../query/days.ts';
import {
  isDecimal,
  plainDecimal,
  roundedDecimal,
  scaledDecimal,
  shortestDecimal,
  stepsBelow,
} from '../../../query/decimal.ts';
import { fold, lower, unaccent, upper } from '../../../query/text.ts';
import type { StorageZone } from '../../../query/timestamps.ts';
import { parseTimestamp } from '../../../query/timestamps.ts';
import { DOUBLE_DIGITS } from '../../codecs/number-codecs.ts';
import { tally } from './tally.ts';
/** The driver's own connection. */
export interface NativeSqlite {
  function(
    name: string,
    options: { deterministic: boolean; varargs: boolean },
    body: (value: unknown, option?: unknown) => unknown,
  ): unknown;
  prepare(statement: string): { all(): unknown[]; get(): unknown };
  /** As better-sqlite3 and `node:sqlite` call it. */
  readonly inTransaction?: boolean;
  readonly isTransaction?: boolean;
}

const prepared = new WeakSet<NativeSqlite>();

/**
 * SQLite's own functions know ASCII only, and few forms of a date, so ours are added to the connection, once. Readers run
 * this in processes of their own, so a function can depend on nothing but its arguments and those given here.
 */
export function addFunctions(
  connection: NativeSqlite,
  zone: StorageZone,
  parseList: ((text: string) => unknown[]) | undefined,
): void {
  if (prepared.has(connection)) return;
  const functions: Record<string, (text: string, option?: unknown) => unknown> = {
    lower,
    upper,
    unaccent,
    fold,
    compose: (text) => text.normalize('NFC'),
    ...(parseList && { list: (text) => JSON.stringify(parseList(text)) }),
    number: (text) => (isDecimal(text.trim()) ? Number(text) : null),
    decimal: (text, scale) => (isDecimal(text) ? decimalCell(text, Number(scale)) : text),
    mean: (sum, count) =>
      Number(isDecimal(sum) ? scaledDecimal(decimalCell(sum, 2), 1n, BigInt(count as number)) : sum),
    steps: (text, width) => (isDecimal(text) ? String(stepsBelow(text, String(width))) : null),
    instant: (text) => millisecondsOf(text, zone),
    day: dayOf,
    time: (text) => timeOfDay(text) ?? null,
    seconds: secondsOf,
    tally,
  };
  for (const [name, change] of Object.entries(functions)) {
    connection.function(`rowcall_${name}`, { deterministic: true, varargs: true }, (value, option) =>
      value === null ? null : change(`${value}`, option),
    );
  }
  prepared.add(connection);
}

/** With a fraction, as far as a double has room for it. */
export function millisecondsOf(text: string, zone: StorageZone): number | null {
  const timestamp = parseTimestamp(text, zone);
  if (!timestamp) return null;
  const exact = timestamp.milliseconds + Number(`0.${timestamp.finer}0`);
  return exact < timestamp.milliseconds + 1 ? exact : timestamp.milliseconds;
}

/** The day that a text starts with. A number is an instant, of which it is the day in UTC. */
function dayOf(text: string): string | null {
  const day = (isDecimal(text) ? (new Date(Number(text)).toJSON() ?? '') : text).slice(0, 10);
  return isDay(day) ? day : null;
}

function secondsOf(text: string): number | null {
  const duration = parseDuration(text);
  const microseconds = duration ? durationLength(duration) : clockMicroseconds(text);
  return microseconds === undefined ? null : Number(microseconds) / 1e6;
}

/** How many digits after the point a decimal of this size has. It is stored as a double, whose further digits are noise. */
export function decimalDigits(value: number, scale: number): number {
  const magnitude = Number(value.toExponential(DOUBLE_DIGITS - 1).split('e')[1]);
  return Math.max(scale, DOUBLE_DIGITS - 1 - magnitude);
}

/** With at least `scale` digits after the point. */
export function decimalCell(value: number | string, scale: number): string {
  const text = String(value);
  if (text.length <= DOUBLE_DIGITS && !text.includes('e')) return plainDecimal(text, scale);
  return plainDecimal(shortestDecimal(roundedDecimal(text, decimalDigits(Number(value), scale))), scale);
}
