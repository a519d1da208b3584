import type { Bucket, DateBucket } from '../../protocol/groups.ts';
import type { Scalar } from '../../protocol/input.ts';
import { and, type Bound, type Condition, not } from '../condition.ts';
import { isDay } from '../days.ts';
import {
  compareDecimals,
  isStoredDecimal,
  type Numeric,
  plainDecimal,
  shortestDecimal,
  stepsBelow,
  timesDecimal,
} from '../decimal.ts';
import type { Field } from '../field.ts';
import { bucketOfDay, DAY, dayNumber, dayText, FIRST_DAY, firstDayOf, LAST_DAY } from './day-buckets.ts';
import { dayOfInstant, startOfDay } from './zone-days.ts';

/**
 * The one definition of a field's buckets. They are numbered in order, and each holds the values from its own start up to
 * that of the next. What lies before the first or after the last is in a group of its own.
 */
export interface Buckets {
  /** The numbers of the first bucket and the last, where the field can hold values beyond them. */
  readonly span?: readonly [first: bigint, last: bigint];
  /** The keys of the groups before and after `span`. */
  readonly outerKeys: readonly [before: Scalar, after: Scalar];
  /** `undefined` for a value that is no number. Beyond `span`, it is the number just outside. */
  numberOf(value: Scalar): bigint | undefined;
  /** The number of the bucket that has this key, if one has. */
  numberOfKey(key: unknown): bigint | undefined;
  /** For a number within `span`. */
  key(number: bigint): Scalar;
  /** The lower bound of a bucket in `span`, or of what follows the last. */
  start(number: bigint): Bound;
}

export function bucketsOf(field: Field, bucket: Bucket, timeZone: string): Buckets {
  return typeof bucket === 'number' ? numberBuckets(field, bucket) : dateBuckets(field, bucket, timeZone);
}

/** The key of a bucket, or of a group outside them. */
export function keyOfBucket(buckets: Buckets, number: bigint): Scalar {
  const { span, outerKeys } = buckets;
  if (span && number < span[0]) return outerKeys[0];
  return span && number > span[1] ? outerKeys[1] : buckets.key(number);
}

/** The rows of the buckets from `first` to `last`. */
export function amongBuckets(field: Field, buckets: Buckets, first: bigint, last = first): Condition {
  return { kind: 'range', field, from: buckets.start(first), to: below(buckets.start(last + 1n)) };
}

export function below({ value, included }: Bound): Bound {
  return { value, included: !included };
}

/** The rows of the group that has this key. `undefined` if no group can have it. */
export function bucketCondition(field: Field, buckets: Buckets, key: unknown): Condition | undefined {
  const { span, outerKeys } = buckets;
  const isOdd = (name: string): boolean => field.type !== 'dateTime' && field.storage?.oddValues?.test(name) === true;
  if (span && String(key) === String(outerKeys[0])) return { kind: 'range', field, to: below(buckets.start(span[0])) };
  if (span && String(key) === String(outerKeys[1])) {
    const after: Condition = { kind: 'range', field, from: buckets.start(span[1] + 1n) };
    // PostgreSQL takes NaN for the greatest number.
    return isOdd('NaN') ? and([after, not({ kind: 'in', field, values: ['NaN'] })]) : after;
  }
  if (/^(NaN|-?Infinity)$/.test(String(key)) && isOdd(String(key)))
    return { kind: 'in', field, values: [key as Scalar] };
  const number = buckets.numberOfKey(key);
  const isInSpan = number !== undefined && (!span || (number >= span[0] && number <= span[1]));
  return isInSpan ? amongBuckets(field, buckets, number) : undefined;
}

/** A width as whole digits and a power of ten. A double holds each exactly, so their product is rounded only once. */
export function widthParts(width: Numeric): { digits: bigint; exponent: number } {
  const [whole = '', fraction = ''] = shortestDecimal(width).split('.');
  const digits = (whole + fraction).replace(/0+$/, '');
  return { digits: BigInt(digits), exponent: whole.length - digits.length };
}

/** How many buckets of doubles there are on each side of 0. Further out, a double could not tell their starts apart. */
export function doubleBuckets(width: Numeric): bigint {
  return 10n ** 15n / widthParts(width).digits;
}

function numberBuckets({ type, scale }: Field, width: number): Buckets {
  const most = type === 'float' ? doubleBuckets(width) : undefined;
  const key = (number: bigint): Scalar => {
    const start = shortestDecimal(timesDecimal(width, number));
    if (type === 'decimal') return plainDecimal(start, scale);
    return type === 'bigint' ? BigInt(start) : Number(start);
  };
  return {
    ...(most !== undefined && { span: [-most, most - 1n] as const }),
    outerKeys: [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY],
    numberOf(value) {
      if (!Number.isFinite(Number(value))) {
        if (most === undefined || Number.isNaN(Number(value))) return undefined;
        return Number(value) < 0 ? -most - 1n : most;
      }
      const number = stepsBelow(value as Numeric, width);
      return most === undefined ? number : clamped(number, -most - 1n, most);
    },
    numberOfKey(given) {
      if (!['number', 'bigint', 'string'].includes(typeof given) || !isStoredDecimal(String(given))) return undefined;
      const number = stepsBelow(given as Numeric, width);
      return compareDecimals(timesDecimal(width, number), given as Numeric) === 0 ? number : undefined;
    },
    key,
    start: (number) => ({ value: key(number), included: true }),
  };
}

/** The instants that every database can hold. */
const [EARLIEST, LATEST] = [dayNumber(FIRST_DAY) * DAY, (dayNumber(LAST_DAY) + 1) * DAY - 1];

function dateBuckets({ type }: Field, bucket: DateBucket, timeZone: string): Buckets {
  const numberOfDay = (day: number): bigint => BigInt(bucketOfDay(bucket, day));
  const [first, last] = [numberOfDay(dayNumber(FIRST_DAY)), numberOfDay(dayNumber(LAST_DAY))];
  const key = (number: bigint): string => dayText(firstDayOf(bucket, Number(number)));
  const start = (number: bigint): Bound => {
    const day = Math.min(firstDayOf(bucket, Number(number)), dayNumber(LAST_DAY) + 1);
    if (type === 'date')
      return number > last ? { value: LAST_DAY, included: false } : { value: dayText(day), included: true };
    const instant = Math.max(startOfDay(day, timeZone), EARLIEST);
    return { value: new Date(Math.min(instant, LATEST)), included: instant <= LATEST };
  };
  return {
    span: [first, last],
    outerKeys: ['-infinity', 'infinity'],
    numberOf(value) {
      // In an array, a day may have a time after it.
      const text = String(value).slice(0, 10);
      if (type === 'date' && !isDay(text)) {
        if (/^(\+\d{6}|infinity)/.test(text)) return last + 1n;
        return /^(-\d{6}|-infinity|0000-)/.test(text) ? first - 1n : undefined;
      }
      const instant = type === 'date' ? dayNumber(text) * DAY : new Date(value as Date).getTime();
      if (Number.isNaN(instant)) return undefined;
      if (instant < EARLIEST || instant > LATEST) return instant < 0 ? first - 1n : last + 1n;
      const day = type === 'date' ? instant / DAY : dayOfInstant(instant, timeZone);
      // The last week ends in the year 10000, and its group with the last day.
      return day > dayNumber(LAST_DAY) ? last + 1n : clamped(numberOfDay(day), first - 1n, last);
    },
    numberOfKey(given) {
      const number = typeof given === 'string' && isDay(given) ? numberOfDay(dayNumber(given)) : undefined;
      return number !== undefined && key(number) === given ? number : undefined;
    },
    key,
    start,
  };
}

function clamped(number: bigint, least: bigint, greatest: bigint): bigint {
  if (number < least) return least;
  return number > greatest ? greatest : number;
}
