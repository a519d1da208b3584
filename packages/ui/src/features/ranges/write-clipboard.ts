import { midnightOf } from '../../base/locale/calendar.ts';
import { joinTable } from '../../base/parsing/pasted-table.ts';
import type { CopiedCell } from './copied-cell.ts';
import { neutralise } from './formulas.ts';

export interface Clip {
  text: string;
  html: string;
}

/** A spreadsheet rounds a number to so many digits. */
const SPREADSHEET_DIGITS = 15;
const MOMENT = /^(\d{4}-\d\d-\d\d)? ?(?:(\d+):(\d\d)(?::(\d\d)(\.\d{1,3})?)?)?$/;

/** Spreadsheets prefer the HTML, which tells each of them in its own attributes what is a number and what is text. */
export function writeClipboard(rows: readonly (readonly CopiedCell[])[]): Clip {
  const lines = rows.map((row) => `<tr>${row.map(htmlCell).join('')}</tr>`);
  return {
    text: joinTable(rows.map((row) => row.map(safeText))),
    html: `<meta charset="utf-8"><table>${lines.join('')}</table>`,
  };
}

function safeText({ text, type }: CopiedCell): string {
  return type === 'number' ? text : neutralise(text);
}

function htmlCell(cell: CopiedCell): string {
  const { text, instant } = cell;
  const attributes = {
    ...typeAttributes(cell),
    // For `readClipboard`: what the plain text loses.
    ...(instant && { 'data-rc-instant': instant }),
    ...(text.includes('\r') && { 'data-rc-text': text }),
  };
  const written = Object.entries(attributes).map(([name, value]) => ` ${name}="${escapeHtml(value)}"`);
  // Without the style, Excel starts a new row at a line break.
  const content = safeText(cell)
    .split(/\r\n?|\n/)
    .map(escapeHtml);
  return `<td${written.join('')}>${content.join('<br style="mso-data-placement:same-cell">')}</td>`;
}

function typeAttributes(cell: CopiedCell): Record<string, string> {
  const { text, type, number } = cell;
  if (number !== undefined && fitsSpreadsheet(number)) return asNumber(number);
  return (type === 'moment' && asMoment(text)) || (type ? asText(safeText(cell)) : {});
}

/** `undefined` for what a spreadsheet cannot hold: a day before March 1900, or less than a millisecond. */
function asMoment(text: string): Record<string, string> | undefined {
  const [whole, day, hours, minutes = 0, seconds = 0, fraction] = MOMENT.exec(text) ?? [];
  if (!whole || (day && !(day >= '1900-03' && midnightOf(day)))) return undefined;
  const time = ((Number(hours ?? 0) * 60 + Number(minutes)) * 60 + Number(`${seconds}${fraction ?? ''}`)) * 1000;
  const clock = hours && `${day ? 'hh' : '[hh]'}:mm:ss${fraction ? '.000' : ''}`;
  const format = [day && 'yyyy-mm-dd', clock].filter(Boolean).join(' ');
  // Excel and Google Sheets read the text. LibreOffice needs the days since its first.
  const serial = ((day ? Date.parse(day) - Date.parse('1899-12-30') : 0) + time) / 86_400_000;
  return { style: `mso-number-format:'${format}'`, sdval: String(serial), sdnum: `1033;1033;${format.toUpperCase()}` };
}

/** A double with a fraction is what a spreadsheet holds too, however many digits it takes to write. */
function fitsSpreadsheet(number: string): boolean {
  const [whole = '', fraction = ''] = number.replace('-', '').split('.');
  const digits = (whole + fraction.replace(/0+$/, '')).replace(/^0+/, '');
  return digits.length <= SPREADSHEET_DIGITS || (/[.e]/.test(number) && String(Number(number)) === number);
}

function asNumber(number: string): Record<string, string> {
  // In its general format a spreadsheet shows 123456789012 as 1.23457E+11, and copies it so.
  const format = number.includes('e') ? 'General' : number.replace(/^-?\d+/, '0').replace(/\d/g, '0');
  return {
    style: `mso-number-format:'${format}'`,
    'x:num': number,
    sdval: number,
    sdnum: `1033;1033;${format}`,
    'data-sheets-value': JSON.stringify({ 1: 3, 3: Number(number) }),
  };
}

function asText(text: string): Record<string, string> {
  return {
    style: String.raw`mso-number-format:'\@';white-space:pre-wrap`,
    sdnum: '1033;1033;@',
    'data-sheets-value': JSON.stringify({ 1: 2, 2: text }),
  };
}

/** LibreOffice makes one space of several, unless they are escaped. */
function escapeHtml(text: string): string {
  return text.replace(/[&<>"\r]|(?<= ) /g, (character) => `&#${character.charCodeAt(0)};`);
}
