import type { Bucket } from '@rowcall/tables/protocol';
import type { Server } from '../servers.ts';
import { DAY, offsetsOver } from './calendar.ts';

export interface Writer {
  readonly server: Server['name'];
  quote(value: unknown): string;
}

/** The local day of an instant. SQLite has no zones and MariaDB often lacks their tables, so the offsets are written out. */
export function daySql(
  { server, quote }: Writer,
  column: string,
  days: readonly [string, string],
  zone: string,
): string {
  if (server === 'PostgreSQL') return `(${column} at time zone '${zone}')::date`;
  const unit = server === 'SQLite' ? 1 : 60_000;
  const offsets = offsetsOver(days, zone);
  const among = (some: typeof offsets): string => {
    const half = some.length >> 1;
    if (half === 0) return String((some[0]?.offset ?? 0) / unit);
    return `case when ${column} < ${quote(some[half - 1]?.until)} then ${among(some.slice(0, half))} else ${among(some.slice(half))} end`;
  };
  if (zone === 'UTC') return server === 'SQLite' ? `${column} / ${DAY}` : `date(${column})`;
  return server === 'SQLite'
    ? `(${column} + ${among(offsets)}) / ${DAY}`
    : `date(${column} + interval ${among(offsets)} minute)`;
}

/** The first day of the bucket that holds a day of `daySql`. */
export function firstDaySql({ server }: Writer, day: string, bucket: Exclude<Bucket, number>): string {
  if (server === 'PostgreSQL') return bucket === 'day' ? day : `date_trunc('${bucket}', (${day})::timestamp)::date`;
  if (server === 'MariaDB')
    return {
      day,
      week: `${day} - interval weekday(${day}) day`,
      month: `${day} - interval dayofmonth(${day}) - 1 day`,
      quarter: `makedate(year(${day}), 1) + interval quarter(${day}) - 1 quarter`,
      year: `makedate(year(${day}), 1)`,
    }[bucket];
  const moment = `(${day}) * 86400, 'unixepoch'`;
  const steps = {
    day: '',
    week: ", '-6 days', 'weekday 1'",
    month: ", 'start of month'",
    quarter: `, 'start of month', -((strftime('%m', ${moment}) - 1) % 3) || ' months'`,
    year: ", 'start of year'",
  };
  return `date(${moment}${steps[bucket]})`;
}

/** The lower bound of a number's bucket. Whole widths have no rounding to fear in a double, and nor has a half. */
export function lowerBoundSql({ server }: Writer, value: string, width: number): string {
  const divisor = { SQLite: width.toFixed(1), PostgreSQL: `${width}::float8`, MariaDB: `${width}e0` }[server];
  return `floor(${value} / ${divisor}) * ${width}`;
}
