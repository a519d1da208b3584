import type { Choice, Color } from '../protocol/index.ts';
import { type FieldInfo, isNumeric } from '../query/field.ts';
import { labelFor } from './labels.ts';

/** How an enum's values read: a label, or a label and a colour. A value that is left out reads as its own name. */
export type ChoiceMap<Value = string> = {
  readonly [One in Value & (string | number)]?: string | { label?: string; color?: Color };
};

/** The values that the schema knows, with those that the definition names first. */
export function choicesOf(map: ChoiceMap | undefined, info: FieldInfo): Choice[] {
  const named = Object.keys(map ?? {});
  const typed = (name: string): Choice['value'] => {
    if (info.type === 'boolean') return name === 'true';
    return isNumeric(info.type) ? Number(name) : name;
  };
  const known = info.type === 'boolean' ? [true, false] : (info.values ?? []);
  return [...new Set([...named.map(typed), ...known])].map((value) => {
    const entry = map && Object.hasOwn(map, String(value)) ? map[String(value)] : undefined;
    const { label, color } = typeof entry === 'string' ? { label: entry, color: undefined } : (entry ?? {});
    return { value, label: label ?? defaultLabel(value), ...(color && { color }) };
  });
}

function defaultLabel(value: Choice['value']): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  // Only what is spelt like a name in code is reworded: `PG-13`, `1.5` and `McLaren F1` are meant as they are.
  const isCodeName = /^(\p{Ll}[\p{L}\d]*([ _-]\p{L}[\p{L}\d]*|_\d+)*|\p{L}[\p{L}\d]*(_[\p{L}\d]+)+|(\p{Lu}\p{Ll}+)+)$/u;
  return isCodeName.test(String(value)) ? labelFor(String(value)) : String(value);
}
