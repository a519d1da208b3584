import type { Formats } from '../locale/formats.ts';
import { foldWords } from './date-conventions.ts';
import { INVALID, plainCharacters, type Reading } from './typed-characters.ts';

const separated =
  /^(\D*)(\d\d?)(?:(?: ?(?:[:.h]|u|uhr) ?(?=\d\d)| ?[時时点點시] ?)(\d\d?)(?: ?(?:[:.'m分분]|min) ?(\d\d?)(?:[.,٫](\d{1,6})0*)?)?)?(\D*)$/;
const compact = /^(\D*)(\d\d?)(\d\d)(\d\d)?()(\D*)$/;
/** Words around a time that say nothing about it. */
const fillers = /^(t|at|h|hs|hrs?|heures?|horas?|ore|uhr|u|uur|kl|klo|o|clock|oclock|[時时点點시])$/;
/** The unit of the minutes or the seconds, where the text has these. */
const lastUnit = /^ ?(min|mn|m|s|[分분秒초])(?!\p{L})/u;
const names: Readonly<Record<string, string>> = { noon: '12', midi: '12', midnight: '0', minuit: '0' };

/**
 * Reads a time of day as `HH:MM:SS`, with its fraction. It is on the 24-hour clock, unless it has "am", "pm" or the
 * locale's word for a part of the day. A time of day has no zone, so one with an offset is refused.
 */
export function parseTime(text: string, formats: Formats): Reading<string> {
  const plain = plainCharacters(text)
    .toLowerCase()
    .replace(/^(?:12 ?)?(noon|midi|midnight|minuit)$/, (_, name: string) => names[name] ?? '');
  const [, before = '', hours, minutes, seconds = '0', fraction = '', after = ''] =
    separated.exec(plain) ?? compact.exec(plain) ?? [];
  if (hours === undefined || /[^\p{L}\p{M} .']/u.test(before + after) || before === '.') return INVALID;
  const words = `${before} ${minutes ? after.replace(lastUnit, '') : after}`;
  const hour = hourOf(Number(hours), periodOf(words), formats);
  if (hour === undefined || Number(minutes) > 59 || Number(seconds) > 59) return INVALID;
  const value = `${[hour, minutes ?? 0, seconds].map(twoDigits).join(':')}${`.${fraction}`.replace(/\.?0*$/, '')}`;
  return value <= '24:00:00' ? { value } : INVALID;
}

function hourOf(hour: number, period: string, formats: Formats): number | undefined {
  if (!period) return hour;
  const halves = hour > 12 ? [hour] : [hour % 12, (hour % 12) + 12];
  if (/^[ap]m?$/.test(period)) return halves.find((one) => one < 24 && one >= 12 === period.startsWith('p'));
  const named = halves.filter((one) => {
    const date = new Date(Date.UTC(2033, 0, 1, one, 30));
    return [{ timeStyle: 'short' } as const, { hour: 'numeric', minute: '2-digit', hour12: true } as const].some(
      (format) => periodOf(formats.date(date, format, 'UTC')) === period,
    );
  });
  // A word that fits both halves of the day is the locale's "o'clock".
  return named.length > 1 ? hour : named[0];
}

function periodOf(text: string): string {
  return foldWords(text)
    .filter((word) => !fillers.test(word.normalize()))
    .join('');
}

function twoDigits(part: string | number): string {
  return String(part).padStart(2, '0');
}
