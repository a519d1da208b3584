import { Temporal } from 'temporal-polyfill';
import { DAY, dayText } from './day-buckets.ts';

/** The first instant of a day, in milliseconds. Where the clock passes midnight twice, it is the earlier one. */
export function startOfDay(day: number, timeZone: string): number {
  if (timeZone === 'UTC') return day * DAY;
  return Temporal.PlainDate.from(dayText(day)).toZonedDateTime(timeZone).epochMilliseconds;
}

/** Gives the number of the day that holds an instant. It keeps the starts of days, which are slow to work out. */
export function dayFinder(timeZone: string): (milliseconds: number) => number {
  const starts = new Map<number, number>();
  const start = (day: number): number =>
    starts.get(day) ?? (starts.set(day, startOfDay(day, timeZone)).get(day) as number);
  return (milliseconds) => {
    const day = Math.floor(milliseconds / DAY);
    if (milliseconds < start(day)) return day - 1;
    return milliseconds < start(day + 1) ? day : day + 1;
  };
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
