import type { ColumnDescription, Editing, Scalar } from '@rowcall/tables/protocol';
import type { Numeric } from '../../base/locale/formats.ts';
import type { Locale } from '../../base/locale/use-locale.ts';
import { type EditingMessages, englishEditingMessages } from '../../base/locale/words/editing.ts';
import { type EntryMessages, englishEntryMessages } from '../../base/locale/words/entries.ts';
import { foldText } from '../../base/parsing/fold-text.ts';
import { parseDuration } from '../../base/parsing/parse-duration.ts';
import { writeMoment } from '../../base/parsing/parse-moment.ts';
import { writeNumber } from '../../base/parsing/parse-number.ts';
import { parseTime } from '../../base/parsing/parse-time.ts';
import { readDate, readDuration, readNumber, readTime } from '../../base/parsing/read-typed.ts';

export interface EditWording extends Locale {
  messages: Locale['messages'] & EntryMessages & EditingMessages;
  timeZone: string;
}

export interface Option {
  value: Scalar | null;
  label: string;
}

type Reading = { value: unknown } | { problem: string };

export function editWording(locale: Locale, timeZone: string): EditWording {
  return { ...locale, timeZone, messages: { ...englishEntryMessages, ...englishEditingMessages, ...locale.messages } };
}

/** The values of a choice or a boolean, as people read them. */
export function optionsOf({ editing, choices }: ColumnDescription, { messages, translate }: Locale): Option[] {
  if (editing?.type !== 'boolean')
    return (editing?.choices ?? []).map(({ value, label }) => ({ value, label: translate(label) }));
  return [true, false].map((value) => {
    const own = choices?.find((choice) => choice.value === value);
    return { value, label: own ? translate(own.label) : value ? messages.yes : messages.no };
  });
}

/** A stored value as it is put in an editor, with every digit. */
export function writeValue(column: ColumnDescription, value: unknown, wording: EditWording): string {
  const { formats, timeZone } = wording;
  const type = column.editing?.type;
  if (value === null || value === undefined) return '';
  if (type === 'number' && /^-?\d/.test(String(value))) return writeNumber(value as Numeric, formats);
  if (type === 'date' || type === 'dateTime') return writeMoment(value as string | Date, formats, timeZone);
  if (type === 'time' || type === 'duration') {
    const parse = type === 'time' ? parseTime : parseDuration;
    const written = formats[type](String(value)) ?? String(value);
    const [read, meant] = [parse(written, formats), parse(String(value), formats)];
    return 'value' in read && 'value' in meant && read.value === meant.value ? written : String(value);
  }
  return optionsOf(column, wording).find((option) => option.value === value)?.label ?? String(value);
}

/** The stored value that a text stands for, or the message to show. Only the empty text is read for a relation. */
export function readValue(column: ColumnDescription, given: string, wording: EditWording): Reading {
  const editing = column.editing as Editing;
  const { type, nullable } = editing;
  const { messages, timeZone } = wording;
  const text = type === 'text' ? given : given.trim();
  if (text === '')
    return nullable ? { value: null } : type === 'text' ? { value: '' } : { problem: messages.editRequired };
  if (type === 'text') return { value: text };
  if (type === 'number') return readExactNumber(editing, text, wording);
  if (type === 'time') return readTime(text, wording);
  if (type === 'duration') return readDuration(text, wording);
  if (type === 'date') return readDate(text, wording);
  if (type === 'dateTime') return readInstant(text, wording, timeZone);
  const options = optionsOf(column, wording);
  const spellings = options.flatMap(({ value }) =>
    (value === true
      ? ['true', '1', 'yes', messages.yes, messages.editTrue]
      : value === false
        ? ['false', '0', 'no', messages.no, messages.editFalse]
        : [String(value)]
    ).map((label) => ({ value, label })),
  );
  const named = matching(options, text);
  return onlyOption(named.length > 0 ? named : matching(spellings, text), text, wording);
}

/** The options with this label. Case and accents count only where they tell two apart. */
export function matching(options: readonly Option[], text: string): Option[] {
  const exact = options.filter(({ label }) => label === text);
  return exact.length > 0 ? exact : options.filter(({ label }) => foldText(label) === foldText(text));
}

/** Options that share a label are told apart by their values. */
export function distinctLabel({ value, label }: Option, all: readonly Option[]): string {
  return all.some((other) => other.label === label && other.value !== value) ? `${label} (#${value})` : label;
}

export function onlyOption(
  found: readonly Option[],
  text: string,
  { messages }: EditWording,
): Option | { problem: string } {
  const [first] = found;
  if (!first) return { problem: messages.editNoChoice(text) };
  return found.every(({ value }) => value === first.value) ? first : { problem: messages.editSeveralChoices(text) };
}

function readInstant(text: string, wording: EditWording, timeZone: string): Reading {
  // A Date would drop these digits without a word.
  if (/:\d\d[.,]\d{3}0*[1-9]/.test(text)) return { problem: wording.messages.tooManyDigits };
  const reading = readDate(text, wording, timeZone);
  const isDay = 'value' in reading && typeof reading.value === 'string';
  return isDay ? readDate(`${reading.value} 00:00`, wording, timeZone) : reading;
}

function readExactNumber({ numbers, scale }: Editing, text: string, wording: EditWording): Reading {
  const { messages, formats } = wording;
  const reading = readNumber(text, wording);
  if ('problem' in reading) return reading;
  const exact = String(reading.value);
  const [whole = '', fraction = ''] = exact.split('.');
  if (fraction && (scale === 0 || numbers === 'bigint')) return { problem: messages.notAWholeNumber };
  if (scale !== undefined && fraction.length > scale) return { problem: messages.editDecimals(formats.number(scale)) };
  if (numbers === 'bigint') return { value: BigInt(whole) };
  if (numbers === 'string') return { value: scale ? `${whole}.${fraction.padEnd(scale, '0')}` : exact };
  // JavaScript spells very small and very large numbers with an exponent, although it holds them.
  const isHeld = Number(exact).toLocaleString('en-US', { useGrouping: false, maximumFractionDigits: 38 }) === exact;
  return isHeld ? { value: Number(exact) } : { problem: messages.tooManyDigits };
}
