import { DefinitionError } from '../errors/definition-error.ts';
import type { ColumnDescription } from '../protocol/description.ts';
import type { DateFormat } from '../protocol/display.ts';

/** How a date without a time, and a timestamp, are drawn where their column names no format. */
export type DateFormats = NonNullable<ColumnDescription['dateFormats']>;

/** Those of Unicode's date field symbols that the interface draws. */
const FIELDS = 'y yy yyyy M MM MMM MMMM d dd E EE EEE EEEE H HH h hh m mm s ss S SS SSS a z zzzz xxx'.split(' ');

/** What other notations write, and in this one means a week's year, a day of the year, or nothing. */
const LOOKALIKES: Readonly<Record<string, string>> = {
  Y: 'yyyy',
  YY: 'yy',
  YYYY: 'yyyy',
  D: 'd',
  DD: 'dd',
  i: 'mm',
  A: 'a',
  Z: 'xxx',
};

export function checkDateFormat(format: DateFormat | undefined): void {
  if (typeof format === 'string' && !['date', 'time', 'dateTime', 'relative'].includes(format)) {
    throw new DefinitionError(`There is no date format "${format}". For a pattern, write { pattern: "yyyy-MM-dd" }.`);
  }
  if (typeof format !== 'object' || !('pattern' in format)) return;
  const unquoted = format.pattern.replace(/'[^']*'/g, ' ');
  if (unquoted.includes("'"))
    throw new DefinitionError(`The date pattern "${format.pattern}" has a quote that is not closed.`);
  const unknown = unquoted
    .match(/([a-z])\1*/gi)
    ?.flatMap((run) => run.match(/(.)\1*/g) ?? [])
    .find((field) => !FIELDS.includes(field));
  if (unknown === undefined) return;
  const remedy = LOOKALIKES[unknown]
    ? `Write "${LOOKALIKES[unknown]}".`
    : `Put letters in single quotes, or use ${FIELDS.join(', ')}.`;
  throw new DefinitionError(`The date pattern "${format.pattern}" has "${unknown}", which is no field. ${remedy}`);
}
