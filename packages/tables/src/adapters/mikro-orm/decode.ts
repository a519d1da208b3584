import type { EntityProperty, Platform } from '@mikro-orm/core';
import { plainDecimal } from '../../query/decimal.ts';
import type { Field } from '../../query/field.ts';
import type { FromClause } from './from-clause.ts';
import { propertyOf } from './literals.ts';
import { isArray, isJson } from './paths.ts';

export type Decoder = (stored: unknown) => unknown;

/** What to select for a field whose expression is `sql`. */
export function selectSql(from: FromClause, field: Field, sql: string): string {
  const { dialect, em } = from.statement;
  const property = propertyOf(from, field);
  if (property?.hasConvertToJSValueSQL) return property.customType?.convertToJSValueSQL?.(sql, em.getPlatform()) ?? sql;
  return field.type === 'bigint' ? dialect.exact(sql, field) : sql;
}

/** Turns one value from the driver into what the entity's property would hold. */
export function decoder(from: FromClause, field: Field): Decoder {
  const decode = valueDecoder(from, field);
  return (stored) => (stored === null || stored === undefined ? null : decode(stored));
}

/** The elements of an array column. NULL has none. */
export function arrayDecoder(platform: Platform, property: EntityProperty): Decoder {
  return (stored) => {
    if (stored === null) return [];
    const value = property.fieldNameRaw && isJson(property) ? JSON.parse(stored as string) : stored;

    return property.customType?.convertToJSValue(value, platform) ?? value;
  };
}

function valueDecoder(from: FromClause, field: Field): Decoder {
  const platform = from.statement.em.getPlatform();
  const property = propertyOf(from, field);
  const type = property && !isArray(property) ? property.customType : undefined;
  if (field.type === 'other' && property?.fieldNameRaw) return (stored) => JSON.parse(stored as string);
  if (field.type === 'decimal' && property?.runtimeType !== 'number') {
    const { scale } = field;
    return (stored) =>
      typeof stored === 'number' ? plainDecimal(scale === undefined ? stored : stored.toFixed(scale), scale) : stored;
  }
  if (field.type === 'boolean') return (stored) => stored !== false && stored !== 'false' && Number(stored) !== 0;
  if (field.type === 'dateTime' && (!type || type.runtimeType === 'Date')) return (stored) => instant(platform, stored);
  if (type) return (stored) => type.convertToJSValue(stored, platform);
  if (field.type === 'bigint') return (stored) => BigInt(stored as string);
  return field.type === 'integer' || field.type === 'float' || field.type === 'decimal' ? Number : (stored) => stored;
}

function instant(platform: Platform, stored: unknown): Date {
  if (typeof stored !== 'string') return new Date(stored as number);
  const zone = platform.getTimezone();
  const isZoned = /:\d\d(\.\d+)?(Z|[+-]\d\d(:?\d\d)*)$/.test(stored);
  return platform.parseDate(isZoned || !zone || zone === 'local' ? stored : stored + zone);
}
