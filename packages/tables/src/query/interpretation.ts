import { DefinitionError } from '../errors/definition-error.ts';
import type { Scalar } from '../protocol/index.ts';
import type { Duration, TimeUnit } from './clock-values.ts';
import { durationLength, durationText, MICROSECONDS, parseDuration } from './clock-values.ts';
import type { Numeric } from './decimal.ts';
import { decimalsAround, plainDecimal, roundedDecimal, scaledDecimal } from './decimal.ts';
import type { Field, FieldInfo, FieldType, Interpretation } from './field.ts';
import { isNumeric } from './field.ts';
import type { OpenSource, Source } from './source.ts';

/** What a column's kind cannot know of how its values are stored. */
export type StoredAs = TimeUnit | { readonly minorUnits: number } | { readonly scale: number };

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
  const change = isOurs ? changeFor(field, wanted, storedAs) : undefined;
  if (change) return { ...field, values: undefined, relation: undefined, ...change };
  const isMisfit = (wanted === 'time' || wanted === 'duration') && field.type !== wanted && field.type !== 'unknown';
  if (storedAs === undefined && !isMisfit) return field;
  const what = storedAs === undefined ? `The kind "${wanted}"` : `storedAs(${JSON.stringify(storedAs)})`;
  throw new DefinitionError(
    isOurs
      ? `${what} does not fit ${field.type} values. A unit, minor units and a scale are for numbers, and a time is stored as a time or as text.`
      : `${what} needs a plain column of an entity, or an array. Convert the value in the custom type or the source.`,
  );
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
  if (wanted === 'duration') {
    if (isNumber) return as('duration', { unit: storedAs ?? 'seconds' });
    return from === 'text' && !storedAs && (!storage || storage.holds) ? as('duration') : undefined;
  }
  const isInstant = wanted === 'dateTime' || wanted === 'date';
  if (storedAs) return isNumber || from === 'dateTime' ? as('dateTime', { unit: storedAs }) : undefined;
  if (isNumeric(from) && isInstant) return as('dateTime', { unit: 'milliseconds' });
  if (isNumeric(from) && wanted === 'boolean') return as('boolean');
  if (from !== 'text' || storage?.holds === 'duration') return undefined;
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
  /** What an average of the stored numbers is multiplied by. */
  readonly factor: number;
}

/** `undefined` unless the field is a number in a unit. */
export function scalingOf({ type, scale, interpretation }: FieldInfo): Scaling | undefined {
  const { unit, minorUnits } = interpretation ?? {};
  if (minorUnits !== undefined) {
    return {
      decode: (stored) => plainDecimal(scaledDecimal(stored, 1n, 10n ** BigInt(minorUnits)), scale),
      encode: (value) => scaledDecimal(value as Numeric, 10n ** BigInt(minorUnits), 1n),
      factor: 10 ** -minorUnits,
    };
  }
  if (!unit) return undefined;
  const size = MICROSECONDS[unit];
  const microsecondsOf = (stored: Numeric): bigint => BigInt(roundedDecimal(scaledDecimal(stored, size, 1n), 0));
  if (type === 'duration') {
    return {
      decode: (stored) =>
        durationText(
          unit === 'days' && Number.isInteger(Number(stored))
            ? { days: BigInt(Number(stored)) }
            : { microseconds: microsecondsOf(stored) },
        ),
      encode: (value) => scaledDecimal(durationLength(parseDuration(String(value)) as Duration), 1n, size),
      factor: Number(size) / 1e6,
    };
  }
  return {
    decode: (stored) => new Date(Number(decimalsAround(scaledDecimal(stored, size, 1000n), 0)[0])),
    encode: (value) => scaledDecimal((value as Date).getTime(), 1000n, size),
    factor: Number(size) / 1000,
  };
}
