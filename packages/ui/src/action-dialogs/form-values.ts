import type { InputField } from '@rowcall/tables/protocol';
import type { BaseMessages } from '../locale/messages.ts';

/** What a field's control starts with. */
export function initialText({ type }: InputField, value: unknown): string {
  if (value instanceof Date) return type === 'date' ? value.toISOString().slice(0, 10) : value.toISOString();
  return String(value ?? '');
}

/** The mutation's input, and the mistakes that need no server to see. Everything else is for the schema to judge. */
export function readForm(
  form: HTMLFormElement,
  fields: readonly InputField[],
  messages: BaseMessages,
): { input: Record<string, unknown>; errors: Record<string, string> } {
  const controls = [...form.querySelectorAll<HTMLInputElement>('[name]')];
  const input = new Map<string, unknown>();
  const errors = new Map<string, string>();
  for (const { name, type, required, nullable, choices } of fields) {
    const control = controls.find((one) => one.name === name);
    if (!control) continue;
    const { value } = control;
    if (type === 'boolean') input.set(name, control.checked);
    else if (control.validity.badInput) errors.set(name, messages.invalidValue);
    else if (value === '') {
      if (nullable) input.set(name, null);
      // Whether text may be empty is known to the schema alone.
      else if (required && (type === 'text' || type === 'longText')) input.set(name, '');
      else if (required) errors.set(name, messages.required);
    } else if (type === 'choice') input.set(name, choices?.find((choice) => String(choice.value) === value)?.value);
    else input.set(name, type === 'number' || type === 'integer' ? Number(value) : value);
  }
  return { input: Object.fromEntries(input), errors: Object.fromEntries(errors) };
}
