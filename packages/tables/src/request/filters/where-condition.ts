import { quoted } from '../../errors/bad-request.ts';
import { DefinitionError } from '../../errors/definition-error.ts';
import type { Scalar } from '../../protocol/index.ts';
import { isPlainObject } from '../../protocol/plain-object.ts';
import { and, type Condition, comparison, not, or } from '../../query/condition.ts';
import { isDay } from '../../query/days.ts';
import { isDecimal } from '../../query/decimal.ts';
import { isNumeric, type PathField, pathField } from '../../query/field.ts';
import type { OpenSource, Source } from '../../query/source.ts';

/**
 * Turns a developer's condition, in MikroORM's language, into the Query tree. It keeps the meaning that it has in
 * `em.find`, where a NULL passes neither `$ne` nor `$not`. What the tree cannot say is handed on as it is.
 */
export function whereCondition(source: OpenSource, where: unknown): Condition {
  const parts = source.partsOf?.(where);
  if (parts)
    return and(
      parts.map((part) =>
        'plain' in part ? whereCondition(source, part.plain) : { kind: 'native', where: part.native },
      ),
    );
  if (!isPlainObject(where))
    throw new DefinitionError(
      `A condition must be an object, not ${quoted(where)}.${where === undefined ? ' It would let every row pass. To say so, give {}.' : ''}`,
    );
  refuseUndefined(where, []);
  return and(
    Reflect.ownKeys(where).map((key) => {
      const part = { [key]: where[key as string] };
      return translate(source, part, '', false) ?? { kind: 'native', where: part };
    }),
  );
}

/** A tenant that is missing from the context must not come to mean "any tenant", or "no tenant". */
function refuseUndefined(value: unknown, path: readonly string[]): void {
  if (value === undefined)
    throw new DefinitionError(`The condition on "${path.join('.')}" is undefined. For NULL, write null.`);
  if (!isPlainObject(value) && !Array.isArray(value)) return;
  for (const [key, entry] of Object.entries(value)) refuseUndefined(entry, [...path, key]);
}

function combine(parts: (Condition | null)[], every: boolean): Condition | null {
  return parts.every((part) => part !== null) ? (every ? and(parts) : or(parts)) : null;
}

function translate(source: Source, where: unknown, path: string, negated: boolean): Condition | null {
  if (!isPlainObject(where)) return compare(source, path, Array.isArray(where) ? '$in' : '$eq', where, negated);
  if (Object.getOwnPropertySymbols(where).length > 0) return null;
  const parts = Object.entries(where).map(([key, value]): Condition | null => {
    if (key === '$not') return translate(source, value, path, !negated);
    if ((key === '$and' || key === '$or') && Array.isArray(value)) {
      return combine(
        value.map((one) => translate(source, one, path, negated)),
        (key === '$and') !== negated,
      );
    }
    if (key.startsWith('$')) return compare(source, path, key, value, negated);
    // Left to the ORM: tests below a to-many relation must all hold for the same related row, which a Condition cannot
    // say, and a value in JSON has no type to compare by.
    const above = path ? source.describe(path) : undefined;
    const inside = above?.type === 'other' ? source.describe(`${path}.${key}`) : above;
    if (above && (above.many || !inside || inside.isUntyped)) return null;
    return translate(source, value, path ? `${path}.${key}` : key, negated);
  });
  return combine(parts, !negated);
}

function compare(source: Source, path: string, operator: string, operand: unknown, negated: boolean): Condition | null {
  if (!path) return null;
  const info = source.describe(path);
  if (!info || info.isUntyped) {
    throw new DefinitionError(
      `The condition names "${path}", which the source does not store. ` +
        'If a global hook added it, check table.name there, or use .withoutHooks("global") on this table.',
    );
  }
  const field = pathField(path, info.storage ? { ...info, comparesStored: true } : info);
  if (field.polymorphic || field.many || field.parts || (field.relation && field.relation.key.length > 1)) return null;
  const isNull: Condition = { kind: 'null', field };
  const isNegative = (operator === '$ne' || operator === '$nin') !== negated;
  if (operand === null && (operator === '$eq' || operator === '$ne')) return isNegative ? not(isNull) : isNull;
  const isList = operator === '$in' || operator === '$nin';
  const values = (isList && Array.isArray(operand) ? operand : [operand]).map((value) => scalarOf(field, value));
  if (!values.every((value) => value !== undefined)) return null;
  const ordering = (['gt', 'gte', 'lt', 'lte'] as const).find((name) => `$${name}` === operator);
  if (!ordering && !isList && operator !== '$eq' && operator !== '$ne') return null;
  const test: Condition = ordering ? comparison(field, ordering, values[0] as Scalar) : { kind: 'in', field, values };
  if (!isNegative) return test;
  return field.nullable && values.length > 0 ? and([not(isNull), not(test)]) : not(test);
}

/** `undefined` unless the value is plainly of the field's type. */
function scalarOf(field: PathField, given: unknown): Scalar | undefined {
  const [key] = field.relation?.key ?? [];
  const value = key && typeof given === 'object' && given !== null && key in given ? Reflect.get(given, key) : given;
  if (value instanceof Date) return field.type === 'dateTime' || field.type === 'unknown' ? value : undefined;
  if (!['string', 'number', 'bigint', 'boolean'].includes(typeof value)) return undefined;
  return fitsType(value, field.type) ? (value as Scalar) : undefined;
}

function fitsType(value: unknown, type: PathField['type']): boolean {
  if (isNumeric(type)) return isDecimal(String(value));
  if (type === 'date') return isDay(String(value));
  if (type === 'boolean') return typeof value === 'boolean';
  if (type === 'text' || type === 'uuid') return typeof value === 'string';
  return type === 'unknown';
}
