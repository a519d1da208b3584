import type { AnyRow } from '../../protocol/index.ts';
import { isPlainObject } from '../../protocol/plain-object.ts';

/** superjson refuses a whole answer for one object with such a key, which a JSON column may well hold. */
const refusedKeys = ['__proto__', 'constructor', 'prototype'];

/** The row as superjson can carry it: a `Buffer` as a `Uint8Array`, and JSON that it would refuse as its text. */
export function sendableRow(row: AnyRow): AnyRow {
  if (!Object.values(row).some(needsChange)) return row;
  const cells = row._cells && { _cells: mapValues(row._cells, sendableCell) };
  return { ...mapValues(row, sendableCell), ...cells } as AnyRow;
}

function sendableCell(value: unknown): unknown {
  if (!holds(value, hasRefusedKey)) return withPlainBytes(value);
  return JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? String(part) : part));
}

function needsChange(value: unknown): boolean {
  if (typeof value !== 'object' || value instanceof Date) return false;
  return holds(value, (part) => isBuffer(part) || hasRefusedKey(part));
}

function holds(value: unknown, test: (part: object) => boolean): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (test(value)) return true;
  return (Array.isArray(value) || isPlainObject(value)) && Object.values(value).some((part) => holds(part, test));
}

function hasRefusedKey(value: object): boolean {
  return refusedKeys.some((key) => Object.hasOwn(value, key));
}

/** superjson writes a subclass of `Uint8Array` under its own name, and the browser then cannot read the answer. */
function isBuffer(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array && value.constructor !== Uint8Array;
}

function withPlainBytes(value: unknown): unknown {
  if (isBuffer(value)) return new Uint8Array(value);
  if (Array.isArray(value)) return value.map(withPlainBytes);
  return isPlainObject(value) ? mapValues(value, withPlainBytes) : value;
}

function mapValues(object: object, map: (value: unknown) => unknown): Record<string, unknown> {
  return Object.fromEntries(Object.entries(object).map(([name, value]) => [name, map(value)]));
}
