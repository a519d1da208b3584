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
  const typed = (name: string): Choice['value'] =>
    info.type === 'boolean' ? name === 'true' : isNumeric(info.type) ? Number(name) : name;
  const known = info.type === 'boolean' ? [true, false] : (info.values ?? []);
  return [...new Set([...named.map(typed), ...known])].map((value) => {
    const entry = map && Object.hasOwn(map, String(value)) ? map[String(value)] : undefined;
    const { label, color } = typeof entry === 'string' ? { label: entry, color: undefined } : (entry ?? {});
    const plain = typeof value === 'boolean' ? (value ? 'Yes' : 'No') : labelFor(String(value));
    return { value, label: label ?? plain, ...(color && { color }) };
  });
}
