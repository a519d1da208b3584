import { Temporal } from 'temporal-polyfill';
import { DAY, dayText } from './day-buckets.ts';

/** A zone's rules are slow to look up and never change in a process, so a bounded number of answers is kept. */
const [MOST_STARTS, MOST_ZONES] = [20_000, 50];

const starts = new Map<string, number>();

const recentStretches = new Map<string, ZoneStretch[]>();

function kept<Value>(known: Map<string, Value>, most: number, id: string, find: () => Value): Value {
  const value = known.get(id) ?? find();
  if (known.size >= most && !known.has(id)) known.clear();
  known.set(id, value);
  return value;
}

/** The first instant of a day, in milliseconds. Where the clock passes midnight twice, it is the earlier one. */
export function startOfDay(day: number, timeZone: string): number {
  if (timeZone === 'UTC') return day * DAY;
  return kept(
    starts,
    MOST_STARTS,
    `${day} ${timeZone}`,
    () => Temporal.PlainDate.from(dayText(day)).toZonedDateTime(timeZone).epochMilliseconds,
  );
}

/** The number of the day that holds an instant. */
export function dayOfInstant(milliseconds: number, timeZone: string): number {
  const day = Math.floor(milliseconds / DAY);
  if (milliseconds < startOfDay(day, timeZone)) return day - 1;
  return milliseconds < startOfDay(day + 1, timeZone) ? day : day + 1;
}

/** From an instant on: how far the clock is ahead of UTC, in seconds, or else the one day that holds all of the stretch. */
export type ZoneStretch = { readonly from: number } & ({ readonly offset: number } | { readonly day: number });

/** The stretches that cover two instants and all between them. */
export function zoneStretches(timeZone: string, from: number, to: number): ZoneStretch[] {
  let at: Temporal.ZonedDateTime | null = Temporal.Instant.fromEpochMilliseconds(from).toZonedDateTimeISO(timeZone);
  const stretches: ZoneStretch[] = [];
  let before: number | undefined;
  for (; at && at.epochMilliseconds <= to; at = at.getTimeZoneTransition('next')) {
    const [start, offset] = [at.epochMilliseconds, at.offsetNanoseconds / 1e9];
    // A clock that is put back past midnight does not bring the day before back.
    const day = Math.floor((start - 1 + (before ?? offset) * 1000) / DAY);
    const caughtUp = day * DAY - offset * 1000;
    if (caughtUp > start) stretches.push({ from: start, day });
    stretches.push({ from: Math.max(start, caughtUp), offset });
    before = offset;
  }
  return stretches;
}

/** The years in which most tables have all their instants, with their stretches. */
export function recentYears(timeZone: string): { from: number; to: number; stretches: ZoneStretch[] } {
  const year = new Date().getUTCFullYear();
  const [from, to] = [Date.UTC(year - 27, 0), Date.UTC(year + 5, 0)];
  return {
    from,
    to,
    stretches: kept(recentStretches, MOST_ZONES, `${year} ${timeZone}`, () => zoneStretches(timeZone, from, to)),
  };
}
