import type { ColumnDescription } from '@rowcall/tables/protocol';
import { infinityText } from '../../base/locale/calendar.ts';
import { durationParts } from '../../base/locale/duration-parts.ts';
import type { Locale } from '../../base/locale/use-locale.ts';
import { bytesText, toJson } from '../../base/values/to-json.ts';

export interface CopiedCell {
  /** As a spreadsheet in the table's locale, and the column's editor, read it. */
  text: string;
  /** A `number` is never a formula. A `moment` is a date, a time or a duration. A spreadsheet is told not to interpret `text`. */
  type?: 'text' | 'number' | 'moment';
  /** Of a number: with a decimal point, in any locale. */
  number?: string;
  /** Of a timestamp, whose text may be shown twice in a year. */
  instant?: string;
  /** Of an editable relation, whose text several rows may have. It does not reach the clipboard. */
  related?: { column: string; key: unknown };
}

export interface CopyContext extends Locale {
  timeZone: string;
}

const DECIMAL = /^-?(0|[1-9]\d*)(\.\d+)?$/;
const INSTANT = /^\d{4}-\d\d-\d\dT[\d:]+(\.\d+)?(Z|[+-]\d\d:\d\d)$/;

/** A value for the clipboard: whole, where its cell may round or shorten it. */
export function copiedCell(value: unknown, column: ColumnDescription, context: CopyContext): CopiedCell {
  const { kinds, editing } = column;
  const is = (kind: string): boolean => kinds.includes(kind) || editing?.type === kind;
  if (value === null || value === undefined) return { text: '' };
  if (Array.isArray(value) && !value.some(Array.isArray))
    return asText(value.map((item) => copiedCell(item, column, context).text).join(', '));
  if (value instanceof Date) return asMoment(value, is('date') && editing?.type !== 'dateTime', context);
  if (value instanceof Uint8Array) return asText(bytesText(value));
  if (typeof value === 'object') return asText(toJson(value));

  const text = String(value);
  const choice = (editing?.choices ?? column.choices)?.find((known) => String(known.value) === text);
  if (choice) return asText(context.translate(choice.label));
  if (typeof value === 'boolean') return asText(value ? context.messages.yes : context.messages.no);
  if (typeof value === 'bigint' || Number.isFinite(value) || (is('number') && DECIMAL.test(text))) {
    const mark = context.formats.number(0.5).includes(',') ? ',' : '.';
    return { text: text.replace('.', mark), type: 'number', number: text };
  }
  if ((is('date') || is('dateTime')) && INSTANT.test(text))
    return asMoment(new Date(text), is('date') && editing?.type !== 'dateTime', context, INSTANT.exec(text)?.[1]);
  if (is('duration')) return asDuration(text);
  return (is('date') || is('time')) && /^\d[\d:.-]*$/.test(text) ? { text, type: 'moment' } : asText(text);
}

function asText(text: string): CopiedCell {
  return { text, type: 'text' };
}

/** `2026-03-29 03:00:00`, which spreadsheets read in every locale. They read no offset. */
function asMoment(date: Date, isDay: boolean, { formats, timeZone }: CopyContext, fraction?: string): CopiedCell {
  if (Number.isNaN(date.getTime())) return { text: '' };
  const day = formats.day(date, timeZone);
  if (infinityText(date) || !/^\d/.test(day)) return asText(infinityText(date) ?? date.toISOString());
  if (isDay) return { text: day, type: 'moment' };
  const iso = date.toISOString();
  const rest = (fraction ?? iso.slice(-5, -1)).replace(/\.?0*$/, '');
  const time = formats.date(date, { pattern: 'HH:mm:ss' }, timeZone);
  return { text: `${day} ${time}${rest}`, type: 'moment', instant: `${iso.slice(0, -5)}${rest}Z` };
}

/** `26:05:00`. A spreadsheet has no form for a negative one, or for days and months, whose length varies. */
function asDuration(iso: string): CopiedCell {
  const parts = durationParts(iso);
  const amounts = ['hour', 'minute', 'second'].map((unit) => parts?.find(([, one]) => one === unit)?.[0] ?? '0');
  const text = amounts.map((amount, index) => (index > 0 ? amount.replace(/^\d(?!\d)/, '0$&') : amount)).join(':');
  return parts && iso.startsWith('PT') && /^\d+:[0-5]\d:[0-5]\d(\.\d+)?$/.test(text)
    ? { text, type: 'moment' }
    : asText(iso);
}
