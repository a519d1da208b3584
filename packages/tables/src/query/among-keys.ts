import type { Scalar } from '../protocol/input.ts';
import type { Condition } from './condition.ts';
import { and, or } from './condition.ts';
import type { Field } from './field.ts';
import { parseTimestamp } from './timestamps.ts';
/** From this many keys on, a database would take longer to plan their tests than to run them. */
export const MANY_KEYS = 26;

const DAY = 86_400_000;

/** That a row has one of the keys, each with one value for each field. */
export function keysCondition(fields: readonly Field[], keys: readonly (readonly Scalar[])[]): Condition {
  const valuesAt = (index: number, rows = keys): Scalar[] => rows.map((key) => key[index] as Scalar);
  const among = (rows: typeof keys): Condition[] =>
    fields.map((field, index) => ({ kind: 'in', field, values: valuesAt(index, rows) }));
  if (fields.length === 1) return and(among(keys));
  const exact = or(keys.map((key) => and(among([key]))));
  if (keys.length < MANY_KEYS || !fields.some(({ isKey }) => isKey)) return exact;
  // Each instant is a range. These few tests narrow the rows, so that the many need no index.
  const rough = fields.map(
    (field, index): Condition =>
      field.isKey ? spanOf(field, valuesAt(index)) : { kind: 'in', field, values: valuesAt(index) },
  );
  return and([...rough, exact]);
}

function spanOf(field: Field, instants: readonly Scalar[]): Condition {
  // Text may be in a zone that only the source knows.
  const times = instants.flatMap((instant) => {
    const near = instant instanceof Date ? undefined : (parseTimestamp(String(instant), 'Z')?.milliseconds ?? 0);
    return near === undefined ? Number(instant) : [near - DAY, near + DAY];
  });
  const [least, greatest] = [times.reduce((a, b) => Math.min(a, b)), times.reduce((a, b) => Math.max(a, b))];
  return {
    kind: 'range',
    field,
    from: { value: new Date(least), included: true },
    to: { value: new Date(greatest), included: true },
  };
}
