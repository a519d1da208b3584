import { isDeepStrictEqual } from 'node:util';
import { TRPCError } from '@trpc/server';
import { defaultLimits } from '../../definition/limits.ts';
import { quoted } from '../../errors/bad-request.ts';
import type { Editing } from '../../protocol/edits.ts';
import type { Scalar } from '../../protocol/input.ts';
import { clockMicroseconds, type Duration, durationLength, parseDuration } from '../../query/clock-values.ts';
import { isStorable } from '../../query/days.ts';
import { compareDecimals, isStoredDecimal, type Numeric, plainDecimal, shortestDecimal } from '../../query/decimal.ts';
import { type Field, isNumeric } from '../../query/field.ts';
import type { ResolvedEditing } from '../columns/editing.ts';
import { checkScalar, isOddValue } from '../filters/operands.ts';

export type Accepted = { readonly value: Scalar | null } | { readonly problem: string };

const anyLength = { ...defaultLimits, textLength: Number.POSITIVE_INFINITY };

/** The value in the type of the column's cells, if the column can hold it unchanged. */
export function acceptValue({ description, field }: ResolvedEditing, given: unknown): Accepted {
  const { type, nullable, choices, maxLength = Number.POSITIVE_INFINITY } = description;
  if (given === null) return nullable ? { value: null } : { problem: 'A value is required.' };
  if (choices) {
    const choice = choices.find(({ value }) => value === given);
    return choice ? { value: choice.value } : { problem: 'This is not one of the choices.' };
  }
  if (!field) return { value: given as Scalar };
  if (isOddValue(field, given) && !(given instanceof Date && isStorable(given))) return { value: given };
  if (type === 'dateTime' && !(given instanceof Date)) return { problem: `A Date is expected, not ${quoted(given)}.` };
  let value: Scalar;
  try {
    value = checkScalar(field.type, given, 'to', anyLength);
  } catch (error) {
    if (!(error instanceof TRPCError)) throw error;
    return { problem: error.message.replace(/^to: (.)/, (_, first: string) => first.toUpperCase()) };
  }
  if (isNumeric(field.type))
    return acceptNumber(type === 'relation' ? { numbers: keyNumbers(field), scale: 0 } : description, value as Numeric);
  if (field.type === 'uuid') return { value: String(value).toLowerCase() };
  if (typeof value === 'string' && value.length > maxLength && [...value].length > maxLength)
    return { problem: `At most ${maxLength} characters fit.` };
  return isTooFine(description, value)
    ? { problem: 'The column does not keep such fractions of a second.' }
    : { value };
}

function keyNumbers({ type }: Field): Editing['numbers'] {
  return { bigint: 'bigint' as const, decimal: 'string' as const }[type as 'bigint'] ?? 'number';
}

function acceptNumber({ numbers, scale, min, max }: Partial<Editing>, given: Numeric): Accepted {
  const exact = shortestDecimal(given);
  if ((exact.split('.')[1] ?? '').length > (scale ?? Number.POSITIVE_INFINITY))
    return { problem: scale === 0 ? 'A whole number is expected.' : `At most ${scale} digits fit after the point.` };
  // Doubles tell that quickly for all but the numbers at the ends.
  const isWellWithin = Number(exact) > Number(min) && Number(exact) < Number(max);
  if (
    min !== undefined &&
    max !== undefined &&
    !isWellWithin &&
    (compareDecimals(exact, min) < 0 || compareDecimals(exact, max) > 0)
  )
    return { problem: `A number from ${min} to ${max} is expected.` };
  if (numbers === 'string') return { value: plainDecimal(exact, scale) };
  if (numbers === 'bigint') return { value: BigInt(exact) };
  if (Number.isSafeInteger(given)) return { value: Number(exact) };
  const isHeld =
    compareDecimals(String(Number(exact)), exact) === 0 && (scale !== 0 || Number.isSafeInteger(Number(exact)));
  return isHeld ? { value: Number(exact) } : { problem: 'The column does not keep so many digits.' };
}

function isTooFine({ type, scale = 6 }: Editing, value: Scalar): boolean {
  const step = 10n ** BigInt(6 - Math.min(scale, 6));
  if (type === 'dateTime') return (BigInt(Number(value)) * 1000n) % step !== 0n;
  if (type === 'time') return (clockMicroseconds(String(value)) ?? 0n) % step !== 0n;
  return type === 'duration' && (parseDuration(String(value))?.microseconds ?? 0n) % step !== 0n;
}

/** Whether two values of a field are the very same, however each is spelt. */
export function isSameValue(field: Field | null, a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (a === null || b === null || a === undefined || b === undefined) return false;
  if (typeof a === 'object' || typeof b === 'object') return isDeepStrictEqual(a, b);
  if (typeof a === 'number' && typeof b === 'number' && !Number.isNaN(a)) return false;
  const [left, right] = [String(a), String(b)];
  if (field && isNumeric(field.type)) {
    if (left === right || Number(left) !== Number(right)) return left === right;
    return isStoredDecimal(left) && isStoredDecimal(right) && compareDecimals(left, right) === 0;
  }
  if (field?.type === 'uuid') return left.toLowerCase() === right.toLowerCase();
  const [one, other] = field?.type === 'duration' ? [parseDuration(left), parseDuration(right)] : [];
  return (
    one !== undefined && other !== undefined && durationLength(one as Duration) === durationLength(other as Duration)
  );
}
