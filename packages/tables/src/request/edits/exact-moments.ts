import { badRequest } from '../../errors/bad-request.ts';
import type { Field, PathField } from '../../query/field.ts';
import { parseTimestamp } from '../../query/timestamps.ts';
import type { EditableColumn } from './check-changes.ts';

// A cell of a day or an instant may lack some of what is stored: microseconds, or the form of a text. Undo must put that back.

/** For a day or an instant that Rowcall writes into a property of text: that text. */
export function textField({ editing: { field, description }, definition }: EditableColumn): PathField | undefined {
  const isMoment = description.type === 'date' || description.type === 'dateTime';
  if (!isMoment || definition.edit?.save || field?.kind !== 'path' || field.interpretation?.from !== 'text')
    return undefined;
  return { ...field, type: 'text', interpretation: undefined };
}

/** Reads the text that has all of the stored value, or null where the cell has. */
export function exactField(column: EditableColumn): Field | undefined {
  const { field, description } = column.editing;
  const isPlain = description.type === 'dateTime' && !column.definition.edit?.save && !field?.storage?.isConverted;
  return textField(column) ?? (isPlain && field?.storage?.isFinerThanDate ? { ...field, givesFiner: true } : undefined);
}

/** Whether the text spells the value, and tells more of it. */
export function isExactOf(column: EditableColumn, value: unknown, text: unknown): text is string {
  const instant = typeof text === 'string' && exactField(column) && parseTimestamp(text, 'Z');
  if (!instant || !(instant.finer || textField(column))) return false;
  return value instanceof Date ? instant.milliseconds === value.getTime() : String(text).slice(0, 10) === value;
}

export function checkExact(column: EditableColumn, to: unknown, exact: unknown, at: string): string | undefined {
  if (exact === undefined || isExactOf(column, to, exact)) return exact;
  throw badRequest(`${at}.exact`, 'it must be the value of "to", as "replaced" gave it for this column.');
}
