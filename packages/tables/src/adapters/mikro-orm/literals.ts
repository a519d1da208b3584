import type { EntityProperty } from '@mikro-orm/core';
import { badRequest } from '../../errors/bad-request.ts';
import type { Scalar } from '../../protocol/index.ts';
import type { Bound } from '../../query/condition.ts';
import { compareDecimals, decimalsAround, isDecimal, plainDecimal, shortestDecimal } from '../../query/decimal.ts';
import { type Field, isNumeric } from '../../query/field.ts';
import type { Position } from '../../query/query.ts';
import type { FromClause } from './from-clause.ts';
import { isArray, isJson, requirePath } from './paths.ts';
import type { Statement } from './statement.ts';

/** The decimal digits that a double keeps. */
const DOUBLE_DIGITS = 15;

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
function canHold(field: Field, value: Scalar): boolean {
  return field.type !== 'uuid' || uuid.test(String(value));
}

/** The literals of those values that the column could hold, each once. */
export function literals(from: FromClause, field: Field, values: readonly Scalar[]): string[] {
  const held = values.flatMap((value) => {
    const [below, above] = neighbours(from, field, value);
    return below === above && canHold(field, value) ? [literal(from, field, below)] : [];
  });
  return [...new Set(held)];
}

/** The operator and the literal that test for a lower (`>`) or an upper (`<`) bound. */
export function boundSql(from: FromClause, field: Field, side: '>' | '<', { value, included }: Bound): string {
  const [below, above] = neighbours(from, field, value);
  return `${side}${included || below !== above ? '=' : ''} ${literal(from, field, side === '>' ? above : below)}`;
}

/**
 * The nearest values that the database compares exactly; twice the same if the value is one. SQLite and MariaDB round a
 * number with too many digits, and would then find it equal to a stored one.
 */
function neighbours(from: FromClause, field: Field, value: Scalar): [below: Scalar, above: Scalar] {
  if (!isNumeric(field.type) || field.type === 'float' || field.kind === 'sql') return [value, value];
  const { database } = from.statement.dialect;
  if (field.type !== 'decimal') {
    // SQLite reads an integer just below its least as a double, which is equal to the least.
    const isTooLow = database === 'sqlite' && compareDecimals(value as number, -(2n ** 63n)) < 0;
    return decimalsAround(isTooLow ? Math.min(Number(value), -1e19) : (value as number), 0);
  }
  const exact = shortestDecimal(value as number);
  const [whole = '', fraction = ''] = exact.split('.');
  const digits = Math.max(field.scale ?? 0, DOUBLE_DIGITS - whole.length);
  return database === 'postgresql' || fraction.length <= digits
    ? [exact, exact]
    : decimalsAround(value as number, digits);
}

export function literal(from: FromClause, field: Field, value: Scalar): string {
  const { statement } = from;
  const property = propertyOf(from, field);
  if (isNumeric(field.type)) {
    if (field.type !== 'float')
      return /^-?\d+(\.\d+)?$/.test(String(value)) ? String(value) : plainDecimal(value as number);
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
  // Only SQLite keeps an instant as a number.
  const isMisplaced =
    field.type === 'dateTime' && typeof value === 'number' && from.statement.dialect.database !== 'sqlite';
  if (isMisplaced || !isPlausible(field, value)) throw badRequest('cursor', 'it was altered.');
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

/** From this length on, MariaDB makes a join of an IN list, and planning many such joins takes minutes. */
const JOINED_LIST = 1000;

/** That the value is one of the literals, of which there is at least one. */
export function inSql({ dialect }: Statement, value: string, among: readonly string[]): string {
  if (among.length === 1) return `${value} = ${among[0]}`;
  const size = dialect.database === 'mariadb' ? JOINED_LIST - 1 : among.length;
  const tests = Array.from(
    { length: Math.ceil(among.length / size) },
    (_, part) => `${value} in (${among.slice(part * size, (part + 1) * size).join(', ')})`,
  );
  return tests.length > 1 ? `(${tests.join(' or ')})` : tests.join();
}
