import { DefinitionError } from '../../errors/definition-error.ts';
import type { Scalar } from '../../protocol/index.ts';
import type { Duration } from '../../query/clock-values.ts';
import { durationLength, durationText, parseDuration, timeOfDay } from '../../query/clock-values.ts';
import type { Numeric } from '../../query/decimal.ts';
import { compareDecimals, roundedDecimal, scaledDecimal, shortestDecimal, sumDecimals } from '../../query/decimal.ts';
import { splitPath } from '../../query/derived-path.ts';
import type { PathField } from '../../query/field.ts';
import { type Aggregate, type Field, type FieldType, isNumeric } from '../../query/field.ts';
import { scalingOf } from '../../query/interpretation.ts';

const collator = new Intl.Collator('en');

/** The value at a dotted path: a flat list without NULLs if the path crosses an array, else a value or `null`. */
export function valueAt(record: unknown, steps: readonly string[]): unknown {
  if (Array.isArray(record)) return record.flatMap((item) => valueAt(item, steps) ?? []);
  const [step] = steps;
  if (step === undefined || record === null || record === undefined) return record ?? null;
  return valueAt((record as Record<string, unknown>)[step], steps.slice(1));
}

/** The same for a path that may stand for a joined text. */
export function valueOfPath(record: unknown, path: string): unknown {
  const { written, derivation } = splitPath(path);
  const value = valueAt(record, written ? written.split('.') : []);
  if (derivation?.kind !== 'concat') return value;
  const joined = (one: unknown): string | null => {
    const texts = derivation.parts.map((part) => String(keyOrValue(valueOfPath(one, part)) ?? ''));
    return texts.filter(Boolean).join(derivation.separator) || null;
  };
  return Array.isArray(value) ? value.flatMap((one) => joined(one) ?? []) : joined(value);
}

function keyOrValue(value: unknown): unknown {
  return typeof value === 'object' && value !== null && 'id' in value ? value.id : value;
}

export function reader(field: Field): (record: unknown) => unknown {
  if (field.kind === 'sql')
    throw new DefinitionError(`"${field.name}" is a SQL expression, which an array cannot run.`);
  if (field.kind === 'aggregate') {
    const read = reader(field.of);
    return (record) => aggregate(field.aggregate, field.of, listOf(read(record)));
  }
  if (splitPath(field.path).derivation) return (record) => valueOfPath(record, field.path);
  const steps = [...field.path.split('.'), ...(field.relation?.key ?? [])];
  const interpret = interpreter(field);
  if (field.many) return (record) => listOf(valueAt(record, steps)).map(interpret);
  return (record) => {
    const value = valueAt(record, steps);
    return value === null ? null : interpret(value as Scalar);
  };
}

function interpreter(field: PathField): (stored: Scalar) => Scalar {
  const { type, scale = 0, interpretation, path } = field;
  if (!interpretation) return (stored) => stored;
  const scaling = scalingOf(field);
  if (scaling) return (stored) => (stored instanceof Date ? stored : scaling.decode(stored as Numeric));
  if (type === 'boolean') return (stored) => Number(stored) !== 0;
  if (type === 'decimal') return (stored) => roundedDecimal(stored as Numeric, scale);
  return (stored) => {
    const duration = parseDuration(String(stored));
    const value = type === 'time' ? timeOfDay(String(stored)) : duration && durationText(duration);
    if (value) return value;
    throw new DefinitionError(`"${path}" holds a value that is no ${type}. Show it with c.text().`);
  };
}

function lengthOf(duration: Scalar): bigint {
  return durationLength(parseDuration(String(duration)) as Duration);
}

export function listOf(value: unknown): Scalar[] {
  return (Array.isArray(value) ? value : value === null ? [] : [value]) as Scalar[];
}

export function compareValues(type: FieldType, a: Scalar, b: Scalar): number {
  if (isNumeric(type)) return compareDecimals(a as number, b as number);
  if (type === 'dateTime') return new Date(a as Date).getTime() - new Date(b as Date).getTime();
  if (type === 'duration') return compareDecimals(lengthOf(a), lengthOf(b));
  if (a === b) return 0;
  return (type === 'text' && collator.compare(String(a), String(b))) || (a < b ? -1 : 1);
}

/** The same primitive for values that are equal, so that a Set can find them. */
export function identity(type: FieldType, value: Scalar): unknown {
  if (type === 'dateTime') return new Date(value as Date).getTime();
  if (type === 'duration') return lengthOf(value);
  return isNumeric(type) && Number.isFinite(Number(value)) ? shortestDecimal(value as number) : value;
}

export function aggregate(kind: Aggregate, { type, scale }: Field, values: readonly Scalar[]): Scalar | null {
  if (kind === 'count') return values.length;
  if (type === 'duration' && (kind === 'sum' || (kind === 'avg' && values.length > 0))) {
    const sum = values.reduce((total: bigint, value) => total + lengthOf(value), 0n);
    return durationText({ microseconds: kind === 'sum' ? sum : sum / BigInt(values.length) });
  }
  if (kind === 'sum') {
    const sum = sumDecimals(values as number[], scale);
    return type === 'decimal' ? sum : type === 'bigint' ? BigInt(sum) : Number(sum);
  }
  if (values.length === 0) return null;
  if (kind === 'avg') return Number(scaledDecimal(sumDecimals(values as number[]), 1n, BigInt(values.length)));
  const sign = kind === 'min' ? 1 : -1;
  return values.reduce((best, value) => (sign * compareValues(type, value, best) < 0 ? value : best));
}
