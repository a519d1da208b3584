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
  if (typeof value !== 'boolean') return labelFor(String(value));
  return value ? 'Yes' : 'No';
}
