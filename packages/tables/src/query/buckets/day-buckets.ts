import type { DateBucket } from '../../protocol/groups.ts';

// Buckets of days, each with a number. A day's number counts from 1970-01-01, and a month's from January of the year 0.

export const DAY = 86_400_000;

export const [FIRST_DAY, LAST_DAY] = ['0001-01-01', '9999-12-31'] as const;

/** 1970 began on a Thursday. */
export const DAYS_SINCE_MONDAY = 3;

export const MONTHS_IN = { month: 1, quarter: 3, year: 12 } as const;

export function dayNumber(day: string): number {
  return Date.parse(`${day}T00:00Z`) / DAY;
}

/** Past the year 9999, it has a sign and six digits. */
export function dayText(day: number): string {
  return new Date(day * DAY).toISOString().slice(0, -14);
}

export function bucketOfDay(bucket: DateBucket, day: number): number {
  if (bucket === 'day') return day;
  if (bucket === 'week') return Math.floor((day + DAYS_SINCE_MONDAY) / 7);
  const date = new Date(day * DAY);
  return Math.floor((date.getUTCFullYear() * 12 + date.getUTCMonth()) / MONTHS_IN[bucket]);
}

export function firstDayOf(bucket: DateBucket, number: number): number {
  if (bucket === 'day') return number;
  if (bucket === 'week') return number * 7 - DAYS_SINCE_MONDAY;
  return new Date(0).setUTCFullYear(0, number * MONTHS_IN[bucket], 1) / DAY;
}
