import type { FilterDescription, Scalar } from '@rowcall/tables/protocol';
import type { Numeric } from '../../locale/formats.ts';
import { scalarKey } from '../filter-state.ts';
import type { Wording } from '../filter-text.ts';
import { parseMoment, writeMoment } from '../parsing/parse-moment.ts';
import { parseNumber, writeNumber } from '../parsing/parse-number.ts';
import type { EditorWording } from '../use-editor-wording.ts';

export function writeOperand(filter: FilterDescription, value: Scalar, { formats, timeZone }: Wording): string {
  if (filter.operand === 'number') return writeNumber(value as Numeric, formats);
  return filter.operand === 'date' ? writeMoment(value as string | Date, formats, timeZone) : scalarKey(value);
}

/** A number or a date as the locale writes it. */
export function exampleOperand(filter: FilterDescription, wording: EditorWording): string {
  return filter.operand === 'date' ? writeOperand(filter, '2025-12-31', wording) : wording.formats.number(1234.5);
}

/** The operand that trimmed text stands for, or the message to show. */
export function readOperand(
  filter: FilterDescription,
  text: string,
  wording: EditorWording,
): { value: Scalar } | { problem: string } {
  const { formats, messages, timeZone } = wording;
  if (filter.operand !== 'number' && filter.operand !== 'date') return { value: text };
  const isNumber = filter.operand === 'number';
  const reading = isNumber
    ? parseNumber(text, formats)
    : parseMoment(text, formats, filter.type === 'dateTime' ? timeZone : undefined);
  if ('value' in reading) return reading;
  const shown = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  if (reading.problem === 'clockChange') return { problem: messages.ambiguousTime(shown) };
  const invalid = isNumber ? messages.notANumber : messages.notADate;
  const ambiguous = isNumber ? messages.ambiguousNumber : messages.ambiguousDate;
  return { problem: (reading.problem === 'invalid' ? invalid : ambiguous)(shown, exampleOperand(filter, wording)) };
}
