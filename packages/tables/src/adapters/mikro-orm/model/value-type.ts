import { BigIntType, DecimalType, DoubleType, type EntityProperty, JsonType, Uint8ArrayType } from '@mikro-orm/core';
import type { FieldType } from '../../../query/field.ts';
import type { ColumnModel, ListForm } from '../../../sql/model/column.ts';
import type { Family, StoredType } from '../../../sql/model/stored-type.ts';

const typesByColumn: readonly (readonly [RegExp, FieldType])[] = [
  [/^(bigint|int8|bigserial)/, 'bigint'],
  [/^(numeric|decimal)/, 'decimal'],
  [/^(real|float|double)/, 'float'],
  [/^(tiny|small|medium)?(int(eger|\d)?|serial)\b/, 'integer'],
  [/^(datetime|timestamp)/, 'dateTime'],
  [/^date$/, 'date'],
  [/^uuid/, 'uuid'],
  [/^(json|bytea|(long|medium|tiny)?blob)/, 'other'],
];

export function isArray(property: EntityProperty): boolean {
  return Boolean(property.array) || property.customType?.compareAsType() === 'string[]';
}

export function isJson(property: EntityProperty): boolean {
  return /^json/i.test(property.columnTypes?.[0] ?? '');
}

/** What a property's values are by the ORM's metadata alone. */
export function declaredTypeOf(property: EntityProperty): FieldType {
  if (isJson(property) && !property.fieldNameRaw) return 'other';
  if (property.customType instanceof Uint8ArrayType || property.customType instanceof JsonType) return 'other';
  if (property.runtimeType === 'boolean' || property.type === 'boolean') return 'boolean';
  // SQLite declares a bigint key as "integer", so the mapped type is asked first.
  if (property.runtimeType === 'bigint' || property.customType instanceof BigIntType) return 'bigint';
  const column = (property.columnTypes?.[0] ?? '').toLowerCase();
  const stored = property.nativeEnumName ? undefined : typesByColumn.find(([pattern]) => pattern.test(column))?.[1];
  if ((property.runtimeType === 'Date' || property.type === 'Date') && stored !== 'date') return 'dateTime';
  return stored ?? (property.runtimeType === 'number' ? 'float' : 'text');
}

/** The same, put right by what the column really is. A cell keeps the JavaScript type that the entity declares. */
export function valueTypeOf(property: EntityProperty, { family, isArray: isStoredArray }: StoredType): FieldType {
  const type = declaredTypeOf(property);
  if (type === 'integer' && family === 'float') return 'float';
  if ((type === 'integer' || type === 'float') && family === 'decimal') return 'decimal';
  if (type !== 'text' && type !== 'uuid') return type;
  // The ORM does not know a domain, and hands over what the driver makes of it.
  if (property.runtimeType !== 'string' && !/^(string|text|character)$/.test(property.type)) {
    if (family === 'json' || family === 'bytes' || isStoredArray) return 'other';
    if (family === 'integer' || family === 'float' || family === 'decimal' || family === 'boolean' || family === 'date')
      return family;
  }
  return family === 'uuid' && !isStoredArray ? 'uuid' : 'text';
}

/** The JavaScript type of a property's numbers. */
export function numbersOf({ customType, runtimeType }: EntityProperty, type: FieldType): ColumnModel['numbersAs'] {
  if (customType instanceof BigIntType) return customType.mode === 'bigint' ? undefined : customType.mode;
  if (customType instanceof DecimalType && customType.mode) return customType.mode === 'number' ? 'number' : undefined;
  if (type === 'float' && customType instanceof DoubleType && runtimeType !== 'number') return 'string';
  return runtimeType === 'number' && (type === 'decimal' || type === 'bigint') ? 'number' : undefined;
}

/** The elements of a list are numbers or booleans if its cells have those. All others are compared as text. */
export function elementTypeOf(property: EntityProperty, stored: StoredType, list: ListForm): FieldType {
  const { items, runtimeType } = property;
  if (items?.length) return items.every((item) => typeof item === 'number') ? 'float' : 'text';
  if (/^number\b/.test(runtimeType)) return 'float';
  if (list.isJson) return 'text';
  // What the driver makes of an element.
  const samples: Partial<Record<Family, unknown>> = { integer: 1, float: 1, decimal: 1, boolean: true };
  try {
    const [element] = list.decode([stored.isArray ? (samples[stored.family] ?? '1') : '1']) as unknown[];
    if (element === true && stored.family === 'boolean') return 'boolean';
    return element === 1 ? 'float' : 'text';
  } catch {
    return 'text';
  }
}
