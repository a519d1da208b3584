import type { FilterDescription, Scalar } from '@rowcall/tables/protocol';
import type { Formats, Numeric } from '../../../base/locale/formats.ts';
import { parseDuration } from '../../../base/parsing/parse-duration.ts';
import { writeMoment } from '../../../base/parsing/parse-moment.ts';
import { writeNumber } from '../../../base/parsing/parse-number.ts';
import { parseOddValue } from '../../../base/parsing/parse-odd-value.ts';
import { parseTime } from '../../../base/parsing/parse-time.ts';
import { readDate, readDuration, readNumber, readTime } from '../../../base/parsing/read-typed.ts';
import { scalarKey } from '../../../model/conditions/filter-state.ts';
import { isClockFilter, type Wording } from '../filter-text.ts';
import type { EditorWording } from '../use-editor-wording.ts';

type Typed = { value: Scalar } | { problem: string };

export function writeOperand(filter: FilterDescription, value: Scalar, { formats, timeZone }: Wording): string {
  if (isClockFilter(filter)) return writeClock(filter.type, String(value), formats);
  if (filter.operand === 'number')
    return /^(NaN|-?Infinity)$/.test(String(value)) ? String(value) : writeNumber(value as Numeric, formats);
  return filter.operand === 'date' ? writeMoment(value as string | Date, formats, timeZone) : scalarKey(value);
}

/** As in a cell, unless that cannot be read back: some languages have a word for "two hours" that holds no digit. */
function writeClock(type: 'time' | 'duration', value: string, formats: Formats): string {
  const parse = type === 'time' ? parseTime : parseDuration;
  const written = formats[type](value) ?? value;
  const [read, meant] = [parse(written, formats), parse(value, formats)];
  return 'value' in read && 'value' in meant && read.value === meant.value ? written : value;
}

/** The operand that trimmed text stands for, or the message to show. A value such as NaN can be asked for, but is no bound. */
export function readOperand(filter: FilterDescription, text: string, wording: EditorWording, isBound = false): Typed {
  const reading = readUsual(filter, text, wording);
  const odd = 'value' in reading || isBound ? undefined : parseOddValue(text, filter);
  return odd === undefined ? reading : { value: odd };
}

function readUsual({ type, operand }: FilterDescription, text: string, wording: EditorWording): Typed {
  if (type === 'time') return readTime(text, wording);
  if (type === 'duration') return readDuration(text, wording);
  if (operand === 'number') return readNumber(text, wording);
  if (operand !== 'date') return { value: text };
  return readDate(text, wording, type === 'dateTime' ? wording.timeZone : undefined);
}
