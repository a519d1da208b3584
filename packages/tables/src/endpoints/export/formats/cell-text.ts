import type { ExportColumn } from '../../../definition/export-format.ts';
import type { Clock } from './clock.ts';

/** What JSON has no form for is a string: a bigint, NaN, the infinities and bytes. */
export function toJson(value: unknown, clock: Clock): string {
  return JSON.stringify(value, function (this: Record<string, unknown>, name, part) {
    const original = this[name];
    if (original instanceof Date && part !== null) return clock.iso(original);
    if (original instanceof Uint8Array) return bytesText(original);
    return typeof part === 'bigint' || (typeof part === 'number' && !Number.isFinite(part)) ? String(part) : part;
  });
}

const HEX = new TextEncoder().encode('0123456789abcdef');

function bytesText(bytes: Uint8Array): string {
  const digits = new Uint8Array(bytes.length * 2).map((_, at) => {
    const byte = bytes[at >> 1] as number;
    return HEX[at % 2 === 0 ? byte >> 4 : byte & 15] as number;
  });
  return `0x${new TextDecoder().decode(digits)}`;
}

/** A value as people read it: an enum's label, a list with commas, and nothing for NULL. */
export function cellText(value: unknown, column: ExportColumn, clock: Clock): string {
  if (value === null || value === undefined) return '';
  if (typeof value !== 'object')
    return column.choices?.find((choice) => String(choice.value) === String(value))?.label ?? String(value);
  if (value instanceof Uint8Array) return bytesText(value);
  // Commas alone would lose where an inner list starts and ends.
  if (Array.isArray(value) && !value.some(Array.isArray))
    return value.map((item) => cellText(item, column, clock)).join(', ');
  if (!(value instanceof Date)) return toJson(value, clock);
  if (Number.isNaN(value.getTime())) return '';
  return column.kinds.includes('date') ? clock.day(value) : clock.iso(value);
}

/** Whether the value is a number, although an exact decimal is a string. */
export function isNumber(value: unknown, column: ExportColumn): value is number | bigint | string {
  if (column.choices) return false;
  if (typeof value === 'string') return column.kinds.includes('number') && /^-?(0|[1-9]\d*)(\.\d+)?$/.test(value);
  return typeof value === 'bigint' || (typeof value === 'number' && Number.isFinite(value));
}
