import { infinityText, midnightOf } from '../locale/calendar.ts';
import type { Formats } from '../locale/formats.ts';
import { parseDay, writeDay } from './parse-day.ts';
import { INVALID, plainCharacters, type Reading } from './typed-characters.ts';

const withTime =
  /^(.+?)(?:t|,? )(\d\d?)(?: ?[:h] ?(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?|(?= ?[ap]\.? ?m))(?: ?([ap])\.? ?m\.?| uhr)? ?(z|utc|gmt)?(?:([+-])(\d\d?):?([0-5]\d)?)?$/i;
const MINUTE = 60_000;
const DAY = 86_400_000;

/**
 * Reads a day, or with a time of day an instant: in `timeZone` unless the text has an offset. Without a zone only days
 * are wanted, and a time is dropped, as spreadsheets add one to every date.
 */
export function parseMoment(text: string, formats: Formats, timeZone?: string): Reading<string | Date> {
  const parts = withTime.exec(plainCharacters(text));
  if (!parts) return parseDay(text, formats);
  const [, date = '', hours, minutes = 0, seconds = 0, fraction = '', half, utc, sign, zoneHours, zoneMinutes = 0] =
    parts;
  const day = parseDay(date, formats);
  if ('problem' in day) return day;
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return INVALID;
  if (Number(zoneHours) > 14) return INVALID;
  if (!timeZone) return day;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  const wall = new Date(`${day.value}T00:00Z`).setUTCHours(
    hour,
    Number(minutes),
    Number(seconds),
    Number(fraction.padEnd(3, '0').slice(0, 3)),
  );
  if (sign)
    return { value: new Date(wall - Number(`${sign}1`) * (Number(zoneHours) * 60 + Number(zoneMinutes)) * MINUTE) };
  if (utc) return { value: new Date(wall) };
  const [instant, ...others] = instantsAt(wall, timeZone);
  return instant === undefined || others.length > 0 ? { problem: 'clockChange' } : { value: new Date(instant) };
}

/** A day or an instant as it is put in an input, which `parseMoment` reads back. */
export function writeMoment(value: string | Date, formats: Formats, timeZone: string): string {
  if (typeof value === 'string') return isUsual(value) ? writeDay(value, formats) : value;
  if (!isUsual(formats.day(value, timeZone))) return infinityText(value) ?? value.toISOString();
  const wall = value.getTime() + offsetAt(value.getTime(), timeZone);
  const isRepeated = instantsAt(wall, timeZone).length > 1;
  const [day = '', time = ''] = new Date(isRepeated ? value : wall).toISOString().split('T');
  return `${writeDay(day, formats)} ${time.replace(/(:00)?\.000Z$|Z$/, '')}${isRepeated ? ' UTC' : ''}`;
}

/** Whether the day exists, in the years 1 to 9999. Any other has no local spelling that can be read back. */
function isUsual(day: string): boolean {
  return /^(?!0000)\d{4}-/.test(day) && midnightOf(day) !== undefined;
}

/** When the zone's clocks show `wall`: never, once or twice. */
function instantsAt(wall: number, timeZone: string): number[] {
  const offsets = new Set([offsetAt(wall - DAY, timeZone), offsetAt(wall + DAY, timeZone)]);
  return [...offsets].filter((offset) => offsetAt(wall - offset, timeZone) === offset).map((offset) => wall - offset);
}

function offsetAt(instant: number, timeZone: string): number {
  const written = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }).format(instant);
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(written) ?? [];
  return (sign === '+' ? 1 : -1) * ((Number(hours) * 60 + Number(minutes)) * MINUTE + Number(seconds) * 1000);
}
