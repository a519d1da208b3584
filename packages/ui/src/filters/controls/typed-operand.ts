import type { FilterDescription, Scalar } from '@rowcall/tables/protocol';
import type { Numeric } from '../../locale/formats.ts';
import { scalarKey } from '../filter-state.ts';
import type { Wording } from '../filter-text.ts';
import { writeMoment } from '../parsing/parse-moment.ts';
import { writeNumber } from '../parsing/parse-number.ts';
import { readDate, readNumber } from '../parsing/read-typed.ts';
import type { EditorWording } from '../use-editor-wording.ts';

export function writeOperand(filter: FilterDescription, value: Scalar, { formats, timeZone }: Wording): string {
  if (filter.operand === 'number') return writeNumber(value as Numeric, formats);
  return filter.operand === 'date' ? writeMoment(value as string | Date, formats, timeZone) : scalarKey(value);
}

/** The operand that trimmed text stands for, or the message to show. */
export function readOperand(
  filter: FilterDescription,
  text: string,
  wording: EditorWording,
): { value: Scalar } | { problem: string } {
  if (filter.operand === 'number') return readNumber(text, wording);
  if (filter.operand !== 'date') return { value: text };
  return readDate(text, wording, filter.type === 'dateTime' ? wording.timeZone : undefined);
}
