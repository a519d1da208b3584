import type { ExportColumn } from '../../../definition/export-format.ts';
import type { Clock } from './clock.ts';

export function toJson(value: unknown, clock: Clock): string {
  return JSON.stringify(value, function (this: Record<string, unknown>, name, part) {
    const original = this[name];
    if (original instanceof Date && part !== null) return clock.iso(original);
    return typeof part === 'bigint' ? String(part) : part;
  });
}

/** A value as people read it: an enum's label, a list with commas, and nothing for NULL. */
export function cellText(value: unknown, column: ExportColumn, clock: Clock): string {
  if (value === null || value === undefined) return '';
  if (typeof value !== 'object')
    return column.choices?.find((choice) => choice.value === value)?.label ?? String(value);
  if (Array.isArray(value)) return value.map((item) => cellText(item, column, clock)).join(', ');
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
