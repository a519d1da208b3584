import type { EntityProperty } from '@mikro-orm/core';
import { badRequest } from '../../errors.ts';
import type { Scalar } from '../../protocol/index.ts';
import { isDecimal, plainDecimal } from '../../query/decimal.ts';
import { type Field, isNumeric } from '../../query/field.ts';
import type { Position } from '../../query/query.ts';
import type { FromClause } from './from-clause.ts';
import { isArray, isJson, requirePath } from './paths.ts';

const uuid = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const timestamp =
  /^(\d{4}-\d\d-\d\d)([ T]([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,9})?(Z|[+-](0\d|1[0-5])(:[0-5]\d){0,2})?)?$/;

/** The property whose values the field has, if any. */
export function propertyOf(from: FromClause, field: Field): EntityProperty | undefined {
  if (field.kind === 'path') return requirePath(from.meta, field.path).property;
  if (field.kind === 'sql' || field.aggregate === 'count' || field.aggregate === 'avg') return undefined;
  return propertyOf(from, field.of);
}

/** Whether the column could hold the value at all. PostgreSQL fails on a malformed uuid rather than find nothing. */
export function canHold(field: Field, value: Scalar): boolean {
  return field.type !== 'uuid' || uuid.test(String(value));
}

export function literal(from: FromClause, field: Field, value: Scalar): string {
  const { statement } = from;
  const property = propertyOf(from, field);
  if (isNumeric(field.type)) {
    if (field.type !== 'float') return plainDecimal(value as number);
    const column = property?.columnTypes?.[0] ?? '';
    const isSingle = statement.dialect.database !== 'sqlite' && /^(real|float4?)$/i.test(column);
    const rounded = isSingle ? Math.fround(Number(value)) : Number(value);
    return (Number.isFinite(rounded) ? rounded : Number(value)).toExponential();
  }
  // Inside JSON, the ORM stores an instant as text.
  if (value instanceof Date && property?.fieldNameRaw) return statement.quote(value.toISOString());
  const type = property && !isArray(property) && !isJson(property) ? property.customType : undefined;
  if (!type) return statement.quote(value);
  const platform = statement.em.getPlatform();
  const sql = statement.quote(type.convertToDatabaseValue(value, platform, { fromQuery: true, mode: 'query' }));
  return type.convertToDatabaseValueSQL?.(sql, platform) ?? sql;
}

/** A value of a cursor, which is as the database gave it unless someone altered it. */
export function positionLiteral(from: FromClause, field: Field, value: NonNullable<Position[number]>): string {
  if (!isPlausible(field, value)) throw badRequest('cursor', 'it was altered.');
  if (field.type === 'float') return Number(value).toExponential();
  if (field.type === 'boolean') return value ? 'true' : 'false';
  return isNumeric(field.type) ? plainDecimal(value as number) : from.statement.quote(value);
}

function isPlausible(field: Field, value: string | number | boolean): boolean {
  if (isNumeric(field.type)) return isDecimal(String(value));
  if (field.type === 'boolean') return typeof value !== 'string';
  if (field.type === 'date' || field.type === 'dateTime') {
    const day = timestamp.exec(String(value))?.[1];
    if (!day) return Number.isSafeInteger(value) && field.type === 'dateTime';
    return !day.startsWith('0000') && new Date(`${day}T00:00Z`).toJSON()?.startsWith(day) === true;
  }
  return typeof value === 'string' && !value.includes('\0') && canHold(field, value);
}
