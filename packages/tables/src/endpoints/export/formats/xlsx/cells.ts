import type { ExportColumn } from '../../../../definition/export-format.ts';
import { isDay } from '../../../../query/days.ts';
import { cellText, isNumber } from '../cell-text.ts';
import { type Clock, DAY } from '../clock.ts';

/** Places in the `cellXfs` of the style sheet. */
export const styles = { header: 1, date: 2, dateTime: 3, money: 4 } as const;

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
  const isDayOnly = column.kinds.includes('date');
  const serial = wallTimeOf(value, isDayOnly, clock) / DAY + serials.epoch;
  if (serial >= serials.first && serial < serials.last) {
    return isDayOnly
      ? `<c s="${styles.date}"><v>${Math.floor(serial)}</v></c>`
      : `<c s="${styles.dateTime}"><v>${serial}</v></c>`;
  }
  return textCell(cellText(value, column, clock));
}

/** NaN for a value that is neither an instant nor a day. */
function wallTimeOf(value: unknown, isDayOnly: boolean, clock: Clock): number {
  if (value instanceof Date && !Number.isNaN(value.getTime())) return clock.wallTime(value);
  return isDayOnly && typeof value === 'string' && isDay(value) ? Date.parse(value) : Number.NaN;
}

/** A spreadsheet keeps 15 digits. A longer integer or exact decimal goes as text, rather than be rounded. */
function fitsNumber(value: number | bigint | string): boolean {
  if (typeof value === 'number') return Math.abs(value) < 1e15 || !Number.isSafeInteger(value);
  const [whole, fraction = ''] = String(value).split('.');
  return `${whole}${fraction.replace(/(?<!0)0+$/, '')}`.replace(/^[-0]+/, '').length <= 15;
}
