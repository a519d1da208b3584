import type { InputField } from '@rowcall/tables/protocol';
import type { Formats, Numeric } from '../../base/locale/formats.ts';
import { writeDay } from '../../base/parsing/parse-day.ts';
import { parseNumber, writeNumber } from '../../base/parsing/parse-number.ts';
import { readDate, readNumber } from '../../base/parsing/read-typed.ts';
import type { EditorWording } from '../filters/use-editor-wording.ts';

type Words = Pick<EditorWording, 'formats' | 'messages'>;

export function isNumberField({ type }: InputField): boolean {
  return type === 'number' || type === 'integer';
}

/** What a field's control starts with. Numbers and days are written as the locale reads them. */
export function initialText(field: InputField, value: unknown, formats: Formats): string {
  const text = value instanceof Date ? value.toISOString() : String(value ?? '');
  if (field.type === 'date' && /^\d{4}-\d\d-\d\d(T|$)/.test(text)) return writeDay(text.slice(0, 10), formats);
  return isNumberField(field) && /^-?\d+(\.\d+)?(e[+-]?\d+)?$/.test(text)
    ? writeNumber(text as Numeric, formats)
    : text;
}

/** The mutation's input, and the mistakes that need no server to see. Everything else is for the schema to judge. */
export function readForm(
  form: HTMLFormElement,
  fields: readonly InputField[],
  initialOf: (field: InputField) => unknown,
  words: Words,
): { input: Record<string, unknown>; errors: Record<string, string> } {
  const controls = [...form.querySelectorAll<HTMLInputElement>('[name]')];
  const input = new Map<string, unknown>();
  const errors = new Map<string, string>();
  for (const field of fields) {
    const { name, type, required, nullable } = field;
    const control = controls.find((one) => one.name === name);
    if (!control) continue;
    const text = isNumberField(field) || type === 'date' ? control.value.trim() : control.value;
    if (type === 'boolean') input.set(name, control.checked);
    else if (control.validity.badInput) errors.set(name, words.messages.invalidValue);
    else if (text === '') {
      if (nullable) input.set(name, null);
      // Whether text may be empty is known to the schema alone.
      else if (required && (type === 'text' || type === 'longText')) input.set(name, '');
      else if (required) errors.set(name, words.messages.required);
    } else {
      const reading = readField(field, text, initialOf(field), words);
      if ('value' in reading) input.set(name, reading.value);
      else errors.set(name, reading.problem);
    }
  }
  return { input: Object.fromEntries(input), errors: Object.fromEntries(errors) };
}

function readField(
  field: InputField,
  text: string,
  initial: unknown,
  words: Words,
): { value: unknown } | { problem: string } {
  const { formats, messages } = words;
  if (field.type === 'choice') return { value: field.choices?.find((choice) => String(choice.value) === text)?.value };
  if (field.type === 'date') return readDate(text, words);
  if (!isNumberField(field)) return { value: text };
  // An input shows at most 38 decimals, so a number that was left alone is not read back from it.
  if (typeof initial === 'number' && text === initialText(field, initial, formats)) return { value: initial };
  const reading = readNumber(text, words);
  if ('problem' in reading) return reading;
  const value = Number(reading.value);
  // The schema asks for a double, which must have the digits that were typed.
  const kept = parseNumber(writeNumber(value, formats), formats);
  if (!('value' in kept) || kept.value !== reading.value) return { problem: messages.tooManyDigits };
  return field.type === 'integer' && !Number.isInteger(value) ? { problem: messages.notAWholeNumber } : { value };
}
