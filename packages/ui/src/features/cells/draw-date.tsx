import type { DateFormat } from '@rowcall/tables/protocol';
import { type ReactNode, useEffect, useState } from 'react';
import { infinityText, midnightOf } from '../../base/locale/calendar.ts';
import type { CellContext } from './cell-context.ts';

const INSTANT = /^([^T]+)T[\d:.]+(Z|[+-]\d\d:\d\d)$/;
const TICK = 30_000;

/** A date-only value is held as its midnight in UTC, and only ever drawn in UTC. */
interface Moment {
  date: Date;
  isDay: boolean;
  iso: string;
}

function momentOf(value: unknown): Moment | undefined {
  if (typeof value === 'string') {
    const date = midnightOf(value);
    if (date) return { date, isDay: true, iso: value };
    return midnightOf(INSTANT.exec(value)?.[1] ?? '') && momentOf(new Date(value));
  }
  if (!(value instanceof Date) || Number.isNaN(value.getTime()) || infinityText(value)) return undefined;
  return { date: value, isDay: false, iso: value.toISOString() };
}

/** `YYYY-MM-DD`; for a timestamp, its day in the table's zone. */
export function drawDay(value: unknown, { formats, timeZone }: CellContext): ReactNode | undefined {
  const moment = momentOf(value);
  if (!moment) return undefined;
  const day = moment.isDay ? moment.iso : formats.day(moment.date, timeZone);
  return <time dateTime={day}>{day}</time>;
}

/** Without a format of its own: in the table's, else as `usual`. */
export function drawDate(
  value: unknown,
  own: DateFormat | undefined,
  context: CellContext,
  usual: DateFormat = 'dateTime',
): ReactNode | undefined {
  const moment = momentOf(value);
  if (!moment) return undefined;
  const { dateFormats, kinds } = context.cell.column;
  const format = own ?? dateFormats?.[moment.isDay || kinds.includes('date') ? 'date' : 'dateTime'] ?? usual;
  if (format === 'relative') return <RelativeTime moment={moment} context={context} />;
  return (
    // A browser may carry other locale data than the server; the server's wording is as good.
    <time dateTime={moment.iso} suppressHydrationWarning>
      {absolute(moment, format, context)}
    </time>
  );
}

function absolute(
  { date, isDay }: Moment,
  format: Exclude<DateFormat, 'relative'>,
  { formats, timeZone }: CellContext,
): string {
  if (!isDay) return formats.date(date, format, timeZone);
  return formats.date(date, typeof format === 'string' ? 'date' : { ...format, timeZone: 'UTC' }, 'UTC');
}

function RelativeTime({ moment, context }: { moment: Moment; context: CellContext }): ReactNode {
  const { formats, timeZone } = context;
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    const tick = (): void => setTicks((count) => count + 1);
    tick();
    const timer = setInterval(tick, TICK);
    return () => clearInterval(timer);
  }, []);
  const now = new Date();
  const since = moment.isDay ? new Date(formats.day(now, timeZone)) : now;
  return (
    // The server's clock differs, and React leaves its text in place; the key replaces it once mounted.
    <time
      key={Math.sign(ticks)}
      dateTime={moment.iso}
      title={absolute(moment, 'dateTime', context)}
      data-relative=""
      suppressHydrationWarning
    >
      {formats.relative(moment.date.getTime() - since.getTime(), moment.isDay ? 'day' : 'second')}
    </time>
  );
}
