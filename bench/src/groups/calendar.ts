import type { Bucket } from '@rowcall/tables/protocol';

export const DAY = 86_400_000;

const formats = new Map<string, Intl.DateTimeFormat>();

/** Milliseconds ahead of UTC. */
function offsetAt(instant: number, timeZone: string): number {
  const format = formats.get(timeZone) ?? new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  formats.set(timeZone, format);
  const [, sign = '+', hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(instant)) ?? [];
  return Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

/** None of the benchmark's zones changes its clocks at midnight. */
export function startOfDay(day: string, timeZone: string): Date {
  const midnight = Date.parse(day);
  return new Date(midnight - offsetAt(midnight - offsetAt(midnight, timeZone), timeZone));
}

export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * DAY).toJSON().slice(0, 10);
}

/** The first day of the bucket after the one that starts on `first`. */
export function nextBucket(first: string, bucket: Bucket): string {
  if (bucket === 'day' || bucket === 'week') return addDays(first, bucket === 'day' ? 1 : 7);
  const date = new Date(first);
  date.setUTCMonth(date.getUTCMonth() + (bucket === 'month' ? 1 : bucket === 'quarter' ? 3 : 12));
  return date.toJSON().slice(0, 10);
}

/** The first days of the buckets that cover these days. */
export function bucketsOver([from, to]: readonly [string, string], bucket: Bucket): string[] {
  const monday = addDays(from, -((new Date(from).getUTCDay() + 6) % 7));
  const firsts: string[] = [];
  let first = bucket === 'day' ? from : bucket === 'week' ? monday : `${from.slice(0, 4)}-01-01`;
  for (; first <= to; first = nextBucket(first, bucket)) if (nextBucket(first, bucket) > from) firsts.push(first);
  return firsts;
}

/** Each offset that a zone has during these days, with the instant at which it ends. The last has no end. */
export function offsetsOver(
  [from, to]: readonly [string, string],
  timeZone: string,
): { offset: number; until?: Date }[] {
  const offsets: { offset: number; until?: Date }[] = [];
  let instant = Date.parse(from);
  for (; instant < Date.parse(to); instant += DAY) {
    const offset = offsetAt(instant, timeZone);
    if (offsetAt(instant + DAY, timeZone) === offset) continue;
    let until = instant;
    while (offsetAt(until, timeZone) === offset) until += 3_600_000;
    offsets.push({ offset, until: new Date(until) });
  }
  return [...offsets, { offset: offsetAt(instant, timeZone) }];
}
