import type { ExportColumn } from '../../../../definition/export-format.ts';
import { clockMicroseconds, durationLength, parseDuration } from '../../../../query/clock-values.ts';
import { isDay } from '../../../../query/days.ts';
import { cellText, isNumber } from '../cell-text.ts';
import { type Clock, DAY } from '../clock.ts';

/** Places in the `cellXfs` of the style sheet. */
export const styles = {
  header: 1,
  date: 2,
  dateTime: 3,
  money: 4,
  time: 5,
  fineTime: 6,
  elapsed: 7,
  fineElapsed: 8,
} as const;

const MAX_CELL = 32_767;

/** Days from 30 December 1899. Before March 1900 spreadsheets disagree, and after 9999 they have no dates. */
const serials = { epoch: 25_569, first: 61, last: 2_958_466 };

const entities: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** What XML cannot hold, or a parser would change: most control characters, and half a surrogate pair. */
const unwritable = String.raw`(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]`;

/** `_x0041` would be read as an escape before a `_`, also before the one that starts the next character's escape. */
const escaped = new RegExp(`[&<>"]|${unwritable}|_(?=x[0-9a-fA-F]{4}(?:_|${unwritable}))`, 'gu');

/** The format spells what XML cannot hold as `_x0001_`, and escapes the `_` of text that looks like that. */
export function escapeXml(text: string): string {
  return text.replace(
    escaped,
    (character) => entities[character] ?? `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

/** An inline string is never a formula. Text past the limit of a cell is cut, and ends in `…`. */
export function textCell(text: string, style?: number): string {
  const fitting = text.length > MAX_CELL ? `${text.slice(0, MAX_CELL - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
  return `<c t="inlineStr"${style ? ` s="${style}"` : ''}><is><t xml:space="preserve">${escapeXml(fitting)}</t></is></c>`;
}

export function cellXml(value: unknown, column: ExportColumn, clock: Clock): string {
  if (value === null || value === undefined) return '<c/>';
  if (typeof value === 'boolean') return `<c t="b"><v>${Number(value)}</v></c>`;
  if (isNumber(value, column) && fitsNumber(value)) {
    return `<c${column.kinds.includes('money') ? ` s="${styles.money}"` : ''}><v>${value}</v></c>`;
  }
  const elapsed = typeof value === 'string' ? elapsedCell(value, column) : undefined;
  if (elapsed) return elapsed;
  const isDayOnly = column.kinds.includes('date');
  const serial = wallTimeOf(value, isDayOnly, clock) / DAY + serials.epoch;
  if (serial >= serials.first && serial < serials.last) {
    return isDayOnly
      ? `<c s="${styles.date}"><v>${Math.floor(serial)}</v></c>`
      : `<c s="${styles.dateTime}"><v>${serial}</v></c>`;
  }
  return textCell(cellText(value, column, clock));
}

/** A time or a duration as a number of days. A spreadsheet shows none that is negative, or finer than a millisecond. */
function elapsedCell(value: string, { kinds }: ExportColumn): string | undefined {
  const isTime = kinds.includes('time');
  const microseconds = isTime ? clockMicroseconds(value) : kinds.includes('duration') ? fixedLength(value) : undefined;
  if (microseconds === undefined || microseconds < 0n || microseconds % 1000n !== 0n) return undefined;
  const milliseconds = Number(microseconds / 1000n);
  if (milliseconds >= serials.last * DAY) return undefined;
  // The format of a time of day starts again after 24 hours.
  const [whole, fine] =
    isTime && milliseconds < DAY ? [styles.time, styles.fineTime] : [styles.elapsed, styles.fineElapsed];
  return `<c s="${milliseconds % 1000 === 0 ? whole : fine}"><v>${milliseconds / DAY}</v></c>`;
}

/** In microseconds. Months have no fixed length, and parts of opposite signs would vanish in their sum. */
function fixedLength(text: string): bigint | undefined {
  const duration = parseDuration(text);
  return duration?.months === 0n && !text.includes('-') ? durationLength(duration) : undefined;
}

/** NaN for a value that is neither an instant nor a day. */
function wallTimeOf(value: unknown, isDayOnly: boolean, clock: Clock): number {
  if (value instanceof Date && !Number.isNaN(value.getTime())) return clock.wallTime(value);
  return isDayOnly && typeof value === 'string' && isDay(value) ? Date.parse(value) : Number.NaN;
}

/** A spreadsheet keeps 15 digits. A longer integer or exact decimal goes as text, rather than be rounded. */
function fitsNumber(value: number | bigint | string): boolean {
  // Its range is a little narrower than a double's, and what is too small for it becomes 0.
  const size = Math.abs(Number(value));
  if (size >= 1e308 || (size < 1e-307 && /[1-9]/.test(String(value)))) return false;
  if (typeof value === 'number') return Math.abs(value) < 1e15 || !Number.isSafeInteger(value);
  const [whole, fraction = ''] = String(value).split('.');
  return `${whole}${fraction.replace(/(?<!0)0+$/, '')}`.replace(/^[-0]+/, '').length <= 15;
}
