import type { Scalar } from '../protocol/input.ts';
import { splitPath } from './derived-path.ts';
import type { PathField } from './field.ts';
import { type Field, isNumeric } from './field.ts';
import { scalingOf } from './interpretation.ts';

/** What the schema lets a property hold, in the property's own terms. */
export interface Capacity {
  readonly nullable: boolean;
  /** Characters of a text. */
  readonly length?: number | undefined;
  readonly isLongText?: boolean | undefined;
  /** Digits after the point, of a number or of seconds. */
  readonly scale?: number | undefined;
  /** Exact decimals, both included. */
  readonly range?: readonly [min: string, max: string] | undefined;
  /** The JavaScript type of its numbers, where that is not the usual one of the field's type. */
  readonly numbersAs?: 'number' | 'string' | undefined;
}

/** How a built-in source changes its records. */
export interface Writing {
  /** For a path that ends in the record itself. A text is the reason why it cannot be written. */
  capacity(path: string): Capacity | string;
  /** Gives a function that tells whether the record still has that value, which the app's own hooks may change. */
  assign(record: object, field: PathField, value: Scalar | null): () => boolean;
  /** Gives an instant all the digits of a text that a field has read with `givesFiner`. */
  assignFiner?(record: object, field: PathField, value: Date, text: string): void;
  /** Where there are no transactions: takes back all that `assign` has done. */
  undo?(): void;
}

export function writtenPath({ path }: PathField): string {
  return splitPath(path).written;
}

/** The value of the property, for one of the field that reads it. */
export function propertyValue(field: Field, value: Scalar | null): unknown {
  const { interpretation, type } = field;
  if (value === null || !interpretation) return value;
  const { from, unit } = interpretation;
  if (type === 'dateTime' && from === 'dateTime' && unit === 'milliseconds') return value;
  const scaled = scalingOf(field)?.encode(value);
  if (type === 'boolean') return value ? 1 : 0;
  if (scaled === undefined && !isNumeric(from)) return value instanceof Date ? value.toISOString() : value;
  const number = String(scaled ?? value);
  if (from === 'decimal') return number;
  return from === 'bigint' && /^-?\d+$/.test(number) ? BigInt(number) : Number(number);
}
