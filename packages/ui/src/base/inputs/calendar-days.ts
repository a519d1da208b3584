/** Days are `YYYY-MM-DD` in the Gregorian calendar, so they compare as text. */
export function dateOf(day: string): Date {
  return new Date(`${day}T00:00Z`);
}

export function addDays(day: string, days: number): string {
  const date = dateOf(day);
  date.setUTCDate(date.getUTCDate() + days);
  return dayOf(date);
}

/** Keeps the day of the month, or takes the last that the month has. */
export function addMonths(day: string, months: number): string {
  const date = dateOf(day);
  const wanted = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months + 1, 0);
  date.setUTCDate(Math.min(wanted, date.getUTCDate()));
  return dayOf(date);
}

/** Whether it is in the years 1 to 9999, which are those that can be typed. */
export function isWritable(day: string): boolean {
  return /^(?!0000)\d{4}-/.test(day);
}

/** From 1 for Monday to 7 for Sunday. Monday where the browser does not know. */
export function firstWeekday(locale: string): number {
  type WeekInfo = { firstDay: number };
  const known: Intl.Locale & { getWeekInfo?(): WeekInfo; weekInfo?: WeekInfo } = new Intl.Locale(locale);
  return (known.getWeekInfo?.() ?? known.weekInfo)?.firstDay ?? 1;
}

export function startOfWeek(day: string, weekday: number): string {
  return addDays(day, -((dateOf(day).getUTCDay() + 7 - weekday) % 7));
}

/** The weeks of a day's month. Always six, so that the calendar keeps its height. */
export function weeksAround(day: string, weekday: number): string[][] {
  const start = startOfWeek(`${day.slice(0, 8)}01`, weekday);
  return Array.from({ length: 6 }, (_, week) =>
    Array.from({ length: 7 }, (_, index) => addDays(start, week * 7 + index)),
  );
}

function dayOf(date: Date): string {
  return date.toISOString().slice(0, -14);
}
