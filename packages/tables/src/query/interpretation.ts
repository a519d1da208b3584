import { DefinitionError } from '../errors/definition-error.ts';
import type { Scalar } from '../protocol/index.ts';
import type { Duration, TimeUnit } from './clock-values.ts';
import { durationLength, durationText, MICROSECONDS, parseDuration } from './clock-values.ts';
import type { Numeric } from './decimal.ts';
import { decimalsAround, plainDecimal, roundedDecimal, scaledDecimal, sumDecimals } from './decimal.ts';
import type { Field, FieldInfo, FieldType, Interpretation } from './field.ts';
import { isNumeric } from './field.ts';
import type { OpenSource, Source } from './source.ts';

/** What a column's kind cannot know of how its values are stored. */
export type StoredAs = TimeUnit | 'julianDays' | 'text' | { readonly minorUnits: number } | { readonly scale: number };

/**
 * The field, read as the type that its column or filter asks for, where that is not the type of its property. A source
 * that is not one of ours gets only what it has described.
 */
export function interpreted<One extends Field>(
  source: Source,
  field: One,
  wanted: FieldType | undefined,
  storedAs?: StoredAs,
): One {
  const isOurs = (source as OpenSource).interprets && !field.storage?.isConverted;
  if (field.relation && field.storage?.keyType) return asKey(field);
  const change = isOurs ? changeFor(field, wanted, storedAs) : undefined;
  if (change) return { ...field, values: undefined, relation: undefined, ...change };
  const isMisfit = (wanted === 'time' || wanted === 'duration') && field.type !== wanted && field.type !== 'unknown';
  if (storedAs === undefined && !isMisfit) return field;
  const what = storedAs === undefined ? `The kind "${wanted}"` : `storedAs(${JSON.stringify(storedAs)})`;
  throw new DefinitionError(
    isOurs
      ? `${what} does not fit ${field.type} values. A unit, minor units and a scale are for numbers, 'text' is for c.dateTime(), and a time is stored as a time or as text.`
      : `${what} needs a plain column of an entity, or an array. Convert the value in the custom type or the source.`,
  );
}

/** The field, as a part of a row's key. */
export function asKey<One extends Field>(field: One): One {
  const { keyType, isFinerThanDate } = field.storage ?? {};
  if (keyType) return { ...field, type: keyType, interpretation: { from: field.type } };
  return isFinerThanDate ? { ...field, isKey: true } : field;
}

function changeFor(
  info: FieldInfo,
  wanted: FieldType | undefined,
  storedAs?: StoredAs,
): Partial<FieldInfo> | undefined {
  const { type: from, storage } = info;
  const as = (type: FieldType, more?: Partial<Interpretation>, scale?: number): Partial<FieldInfo> => ({
    type,
    scale,
    interpretation: { from, fromScale: info.scale, ...more },
  });
  const isNumber = isNumeric(from) || from === 'unknown';
  if (typeof storedAs === 'object') {
    if (!isNumber) return undefined;
    if ('scale' in storedAs) return as('decimal', { isRounded: true }, storedAs.scale);
    return as('decimal', storedAs, storedAs.minorUnits + (info.scale ?? 0));
  }
  if (storedAs === 'text') {
    if (wanted !== 'dateTime') return undefined;
    return from === 'dateTime' ? { relation: info.relation } : from === 'text' ? changeFor(info, wanted) : undefined;
  }
  if (wanted === 'duration') {
    if (isNumber) return storedAs === 'julianDays' ? undefined : as('duration', { unit: storedAs ?? 'seconds' });
    return from === 'text' && !storedAs && (!storage || storage.holds) ? as('duration') : undefined;
  }
  const isInstant = wanted === 'dateTime' || wanted === 'date';
  if (storedAs) return isNumber || from === 'dateTime' ? as('dateTime', { unit: storedAs }) : undefined;
  if (isNumeric(from) && isInstant) return as('dateTime', { unit: 'milliseconds' });
  if (isNumeric(from) && wanted === 'boolean') return as('boolean');
  if (from !== 'text') return undefined;
  // The ORM makes an object of an interval.
  if (storage?.holds === 'duration') return wanted === 'text' ? as('text') : undefined;
  if (wanted === 'time') return as('time');
  if (!storage || storage.holds || info.values) return undefined;
  // Text that does not spell such a value counts as NULL.
  if (isInstant) return { ...as(wanted), nullable: true };
  return wanted === 'float' ? { ...as('decimal'), nullable: true } : undefined;
}

/** Between a stored number and the value that it stands for. A greater number stands for a greater value. */
export interface Scaling {
  decode(stored: Numeric): Scalar;
  encode(value: Scalar): string;
  /** Where `decode` rounds: the least stored number that gives the value, and the least that gives a later one. */
  readonly span?: (value: Scalar) => [start: string, end: string];
}

/** `undefined` unless the field is a number in a unit. */
export function scalingOf({
  type,
  scale,
  interpretation,
}: Pick<FieldInfo, 'type' | 'scale' | 'interpretation'>): Scaling | undefined {
  const { unit, minorUnits } = interpretation ?? {};
  if (minorUnits !== undefined) {
    return {
      decode: (stored) => plainDecimal(scaledDecimal(stored, 1n, 10n ** BigInt(minorUnits)), scale),
      encode: (value) => scaledDecimal(value as Numeric, 10n ** BigInt(minorUnits), 1n),
    };
  }
  if (!unit) return undefined;
  const size = MICROSECONDS[unit === 'julianDays' ? 'days' : unit];
  const origin = unit === 'julianDays' ? JULIAN_1970 : 0n;
  const inUnits = (microseconds: Numeric): string => scaledDecimal(sumDecimals([microseconds, origin]), 1n, size);
  const inMicroseconds = (stored: Numeric): string => sumDecimals([scaledDecimal(stored, size, 1n), -origin]);
  if (type === 'duration') {
    const lengthOf = (value: Scalar): bigint => durationLength(parseDuration(String(value)) as Duration);
    const edge = (value: Scalar, half: string): string => inUnits(sumDecimals([lengthOf(value), half]));
    return {
      decode: (stored) =>
        durationText(
          unit === 'days' && Number.isInteger(Number(stored))
            ? { days: BigInt(Number(stored)) }
            : { microseconds: BigInt(roundedDecimal(inMicroseconds(stored), 0)) },
        ),
      encode: (value) => inUnits(lengthOf(value)),
      span: (value) => [edge(value, '-0.5'), edge(value, '0.5')],
    };
  }
  // A double such as 1700000000.123 seconds may lie just below the millisecond that it stands for.
  const slack = size > 1000n ? 500n : 0n;
  const startOf = (value: Scalar): bigint => BigInt((value as Date).getTime()) * 1000n;
  return {
    decode: (stored) =>
      new Date(
        unit === 'milliseconds'
          ? Math.floor(Number(stored))
          : Number(decimalsAround(scaledDecimal(sumDecimals([inMicroseconds(stored), slack]), 1n, 1000n), 0)[0]),
      ),
    encode: (value) => inUnits(startOf(value)),
    span: (value) => [inUnits(startOf(value) - slack), inUnits(startOf(value) - slack + 1000n)],
  };
}

/** The start of 1970, in microseconds since Julian day 0. */
const JULIAN_1970 = 210_866_760_000_000_000n;
