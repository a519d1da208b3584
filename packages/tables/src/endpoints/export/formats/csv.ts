import type { ExportColumn, ExportFormat } from '../../../definition/export-format.ts';
import { DefinitionError } from '../../../errors/definition-error.ts';
import { cellText, isNumber } from './cell-text.ts';
import { Clock } from './clock.ts';
import { textParts } from './text-parts.ts';

/** What makes a spreadsheet run text, also after spaces and in the full-width forms that some locales accept. */
const formula = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/;

/** Negative values of these kinds, which can run nothing. A year before 1 is not among them: it reads as a subtraction. */
const negatives = new Map([
  ['number', /^-Infinity$/],
  ['date', /^-infinity$/],
  ['dateTime', /^-infinity$/],
  ['time', /^-\d+:\d\d:\d\d(\.\d+)?$/],
  ['duration', /^-P(\d+[YMD])*(T([\d.]+[HMS])+)?$/],
]);

function isNegative(text: string, { kinds }: ExportColumn): boolean {
  return text.startsWith('-') && kinds.some((kind) => negatives.get(kind)?.test(text));
}

/** RFC 4180, in UTF-8. Text that a spreadsheet would take for a formula gets a `'` in front. */
export function csv(
  options: {
    /** Default: a comma. */
    separator?: string;
    /** Tells Excel that the file is UTF-8. Default: true. */
    bom?: boolean;
  } = {},
): ExportFormat {
  const { separator = ',', bom = true } = options;
  if (!/^[^\p{L}\p{N}"\r\n]$/u.test(separator)) {
    throw new DefinitionError('The separator of CSV is one character, and no letter, digit, quote or line break.');
  }
  // A spreadsheet that expects another separator would split there too, and could find a formula behind it.
  const quote = (text: string): string =>
    /[",;\t\r\n]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
  const safe = (text: string): string => quote(formula.test(text) ? `'${text}` : text);
  return {
    extension: 'csv',
    contentType: 'text/csv; charset=utf-8',
    async *write({ columns, timeZone, chunks }) {
      const clock = new Clock(timeZone);
      const cell = (value: unknown, index: number): string => {
        const column = columns[index] as ExportColumn;
        if (isNumber(value, column)) return quote(String(value));
        const text = cellText(value, column, clock);
        return isNegative(text, column) ? quote(text) : safe(text);
      };
      // Parsers drop a line that is quite empty.
      const line = (cells: string[]): string => `${cells.join(separator) || '""'}\r\n`;
      yield (bom ? '\uFEFF' : '') + line(columns.map(({ label }) => safe(label)));
      yield* textParts(chunks, (row) => line(row.map(cell)));
    },
  };
}
