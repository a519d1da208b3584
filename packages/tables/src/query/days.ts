import { Temporal } from 'temporal-polyfill';
import type { DatePreset } from '../protocol/index.ts';

const FIRST_MIDNIGHT = Date.parse('0001-01-01T00:00:00Z');
const EARLIEST = Date.parse('0001-01-02T00:00:00Z');
const LATEST = Date.parse('9999-12-31T23:59:59.999Z');

/** Whether the text is `YYYY-MM-DD` and names a day that exists. */
export function isDay(text: string): boolean {
  return /^(?!0000)\d{4}-\d\d-\d\d$/.test(text) && new Date(`${text}T00:00Z`).toJSON()?.startsWith(text) === true;
}

/** Whether every database can hold the instant. */
export function isStorable(instant: Date): boolean {
  return instant.getTime() >= EARLIEST && instant.getTime() <= LATEST;
}

/** The first instant of a day, and of the next. Midnight may be skipped or repeated, and a day may have 23 hours. */
export function dayBounds(day: string, timeZone: string): [start: Date, end: Date] {
  const date = Temporal.PlainDate.from(day);
  const startOf = (one: Temporal.PlainDate): Date =>
    new Date(Math.min(Math.max(one.toZonedDateTime(timeZone).epochMilliseconds, FIRST_MIDNIGHT), LATEST));
  return [startOf(date), startOf(date.add({ days: 1 }))];
}

/** The first and last day of a preset, as of now in the zone. */
export function presetDays(preset: DatePreset, timeZone: string): [first: string, last: string] {
  const today = Temporal.Instant.fromEpochMilliseconds(Date.now()).toZonedDateTimeISO(timeZone).toPlainDate();
  const recent = /^last(\d+)Days$/.exec(preset)?.[1];
  if (recent) return [today.subtract({ days: Number(recent) - 1 }).toString(), today.toString()];
  const month = today.with({ day: 1 });
  const [start, length] = preset.endsWith('Week')
    ? [today.subtract({ days: today.dayOfWeek - 1 }), { days: 7 }]
    : preset.endsWith('Month')
      ? [month, { months: 1 }]
      : preset.endsWith('Quarter')
        ? [month.subtract({ months: (today.month - 1) % 3 }), { months: 3 }]
        : preset.endsWith('Year')
          ? [month.with({ month: 1 }), { years: 1 }]
          : [today, { days: 1 }];
  const first = preset === 'today' || preset.startsWith('this') ? start : start.subtract(length);
  return [first.toString(), first.add(length).subtract({ days: 1 }).toString()];
}

export function isTimeZone(name: string): boolean {
  if (name === 'UTC') return true;
  if (!/^[A-Za-z][\w+/-]{0,63}$/.test(name)) return false;
  try {
    Temporal.Instant.fromEpochMilliseconds(0).toZonedDateTimeISO(name);
    return true;
  } catch {
    return false;
  }
}
