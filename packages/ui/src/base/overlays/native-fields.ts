type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

export type FieldValues = Map<string, string | boolean>;

/** The controls whose input can be read and put back. A password is not held, and a file cannot be. */
export const NATIVE_FIELDS: string =
  'textarea, select:not([multiple]), input:not([type=password], [type=file], [type=hidden], [tabindex="-1"])';

/** By name and place among those of that name, which are the same each time that a form is drawn. */
function fieldsIn(holder: Element): Map<string, Field> {
  const fields = new Map<string, Field>();
  for (const field of holder.querySelectorAll<Field>(NATIVE_FIELDS)) {
    let key = field.name;
    while (fields.has(key)) key += '\n';
    fields.set(key, field);
  }
  return fields;
}

function inputOf(field: Field): string | boolean {
  return 'checked' in field && /checkbox|radio/.test(field.type) ? field.checked : field.value;
}

export function readFields(holder: Element): FieldValues {
  return new Map([...fieldsIn(holder)].map(([key, field]) => [key, inputOf(field)]));
}

/** Enters the values as a person would, so that a form which holds them in its own state learns of them. */
export async function fillFields(holder: Element, values: FieldValues): Promise<void> {
  for (const [key, value] of values) {
    // React must have drawn one change before the next, which may be in a field that it reveals.
    await Promise.resolve();
    const field = fieldsIn(holder).get(key);
    if (!field || field.disabled || inputOf(field) === value) continue;
    if (typeof value === 'boolean') field.click();
    else {
      // React ignores a change that was made through the element's own setter.
      Reflect.set(Object.getPrototypeOf(field), 'value', value, field);
      for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true }));
    }
  }
}
