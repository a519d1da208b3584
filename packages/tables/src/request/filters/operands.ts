import type { Limits } from '../../definition/limits.ts';
import { badRequest, isHugeBigint, quoted } from '../../errors/bad-request.ts';
import { datePresets, type Operator, type Scalar } from '../../protocol/index.ts';
import { takesSeveralValues } from '../../protocol/operators.ts';
import { durationText, parseDuration, timeOfDay } from '../../query/clock-values.ts';
import { isDay, isStorable } from '../../query/days.ts';
import { isDecimal } from '../../query/decimal.ts';
import type { FieldInfo } from '../../query/field.ts';
import { type FieldType, isNumeric } from '../../query/field.ts';
import { normalizeTyped } from '../../query/text.ts';
import type { ResolvedFilter } from './resolve-filter.ts';

/** Checks what a request gave an operator. `at` names it in errors. */
export function checkOperand(
  filter: ResolvedFilter,
  operator: Operator,
  given: unknown,
  at: string,
  limits: Limits,
): Scalar | Scalar[] {
  if (operator === 'isNull') return checkScalar('boolean', given, at, limits);
  if (operator === 'within') {
    const preset = datePresets.find((name) => name === given);
    if (!preset) throw badRequest(at, `${quoted(given)} is not one of ${datePresets.join(', ')}.`);
    return preset;
  }
  // A value that only this database has can be asked for, but is no bound.
  const check = (value: unknown, here: string): Scalar =>
    /^(eq|ne|in|notIn|all)$/.test(operator) && isOddValue(filter.info, value)
      ? value
      : checkValue(filter, value, here, limits);
  if (!takesSeveralValues(operator)) return check(given, at);
  if (!Array.isArray(given)) throw badRequest(at, `a list is expected, not ${quoted(given)}.`);
  if (operator === 'between' && given.length !== 2) throw badRequest(at, 'a list of two values is expected.');
  if (given.length > limits.listLength) throw badRequest(at, `a list has at most ${limits.listLength} values.`);
  return Array.from(given, (value, index) => check(value, `${at}[${index}]`));
}

export function isOddValue({ type, storage }: FieldInfo, given: unknown): given is Scalar {
  if (!storage?.oddValues) return false;
  if (type === 'dateTime') return given instanceof Date && !Number.isNaN(given.getTime());
  return (typeof given === 'string' || typeof given === 'number') && storage.oddValues.test(String(given));
}

function checkValue({ description, info, field }: ResolvedFilter, given: unknown, at: string, limits: Limits): Scalar {
  if (description.type === 'text') return normalizeTyped(checkText(given, at, limits.textLength));
  // The entity may not say that its list holds numbers.
  const isElement = info.many && info.type === 'text' && info.storage === undefined && Number.isFinite(given);
  const value = checkScalar(
    info.type,
    isElement && field?.kind === 'path' && !field.relation ? String(given) : given,
    at,
    limits,
  );
  const { choices } = description;
  // Without a schema, the definition may have named only some of the values that occur.
  const isClosed = field === null || info.values !== undefined;
  if (choices && isClosed && !choices.some((choice) => choice.value === value)) {
    throw badRequest(at, `${quoted(given)} is not one of ${choices.map((choice) => choice.value).join(', ')}.`);
  }
  return value;
}

export function checkScalar(type: FieldType, given: unknown, at: string, limits: Limits): Scalar {
  const refuse = (expected: string): never => {
    throw badRequest(at, `${expected} is expected, not ${given instanceof Date ? 'this Date' : quoted(given)}.`);
  };
  if (isHugeBigint(given)) throw badRequest(at, 'a number has at most 65 digits.');
  if (type === 'unknown' && ['number', 'bigint', 'boolean'].includes(typeof given)) return given as Scalar;
  if (type === 'boolean') return typeof given === 'boolean' ? given : refuse('true or false');
  if (isNumeric(type)) {
    const isNumber = typeof given === 'number' || typeof given === 'bigint' || typeof given === 'string';
    return isNumber && isDecimal(String(given)) ? given : refuse('a number of at most 65 digits');
  }
  if (type === 'time') return timeOfDay(typeof given === 'string' ? given : '') ?? refuse('a time such as "13:30"');
  if (type === 'duration') {
    const duration = typeof given === 'string' ? parseDuration(given) : undefined;
    // No database holds a longer one.
    const isHeld =
      duration && Object.values(duration).every((part, place) => part ** 2n < (place < 2 ? 2n ** 62n : 2n ** 126n));
    return isHeld ? durationText(duration) : refuse('a duration as in ISO 8601, such as "PT1H30M",');
  }
  if (type !== 'date' && type !== 'dateTime') return checkText(given, at, limits.textLength);
  if (typeof given === 'string' && isDay(given)) return given;
  if (type === 'date') return refuse('a day that exists, as YYYY-MM-DD,');
  return given instanceof Date && isStorable(given)
    ? given
    : refuse('a day that exists, as YYYY-MM-DD, or a Date in the years 1 to 9999');
}

export function checkText(given: unknown, at: string, limit: number): string {
  if (typeof given !== 'string') throw badRequest(at, `text is expected, not ${quoted(given)}.`);
  if (given.length > limit && (given.length > 2 * limit || [...given].length > limit)) {
    throw badRequest(at, `it has more than ${limit} characters.`);
  }
  if (given.includes('\0')) throw badRequest(at, 'it holds a NUL character.');
  if (!given.isWellFormed()) throw badRequest(at, 'it is not valid Unicode.');
  return given;
}
