import { isDeepStrictEqual } from 'node:util';
import { isDay } from '../../query/days.ts';
import { fold } from '../../query/text.ts';
import type { Behaviour, Conversion } from '../model/column.ts';
import type { StoredType } from '../model/stored-type.ts';
import { isNumberFamily } from '../model/stored-type.ts';
import { storedFieldType } from './make-codec.ts';
import { isUuid } from './text-codecs.ts';

const DAY = 86_400_000;

const SAMPLE_INSTANT = Date.UTC(2020, 0, 2, 3, 4, 5);

type Convert = (value: unknown) => unknown;

/**
 * A custom type is code, which SQL cannot run. So it is tried once on a few values, to learn what it gives and what of
 * comparing, adding and searching can be done on the stored values instead. `wrap` makes of a number what the driver would.
 */
export function studyConversion(
  { decode = (value) => value, encode = (value) => value }: Pick<Conversion, 'decode' | 'encode'>,
  stored: StoredType,
  wrap: (number: number) => unknown,
): Behaviour {
  const [read, write] = [attempted(decode), attempted(encode)];
  if (isNumberFamily(stored.family)) return ofNumbers((number) => read(wrap(number as number)), stored);
  if (stored.family === 'dateTime' || stored.family === 'date') return ofInstants(read, stored);
  if (stored.family === 'boolean' && typeof read(true) === 'boolean')
    return { type: 'boolean', isSame: read(true) === true };
  if (stored.family === 'json') return { type: 'other', isSame: true };
  if (stored.family === 'bytes') return ofBytes(read, write);
  return ofTexts(read, write, stored);
}

/** `undefined` for a value that the type refuses. */
function attempted(convert: Convert): Convert {
  return (value) => {
    try {
      return convert(value) ?? undefined;
    } catch {
      return undefined;
    }
  };
}

function isObject(value: unknown): boolean {
  return typeof value === 'object' && !(value instanceof Date);
}

function ofNumbers(read: Convert, stored: StoredType): Behaviour {
  const pairs = [-700, ...Array.from({ length: 101 }, (_, number) => number), 1000, 123_456, 1_700_000_000]
    .map((number) => ({ number, value: read(number) }))
    .filter(({ value }) => value !== undefined);
  const sample = pairs.find(({ number }) => number > 0)?.value;
  if (sample === undefined) return { type: 'unknown' };
  if (typeof sample === 'boolean') return { type: 'boolean', otherwise: read(77) === true };
  const isDate = sample instanceof Date || isDay(String(sample));
  const places = pairs.map(({ value }) => (isDate ? new Date(value as Date).getTime() : Number(String(value))));
  if (isDate) {
    const valid = places.filter(Number.isFinite);
    const keepsOrder = valid.every((place, index) => place >= (valid[index - 1] ?? place));
    return { type: sample instanceof Date ? 'dateTime' : 'date', keepsOrder };
  }
  const givesObjects = isObject(sample);
  if (pairs.every(({ number }, index) => places[index] === number))
    return {
      type: storedFieldType(stored),
      isSame: true,
      keepsOrder: true,
      line: { slope: 1, start: 0 },
      givesObjects,
    };
  if (givesObjects) return { type: 'other', givesObjects };
  if (!places.every(Number.isFinite)) return { type: 'text' };
  const type = typeof sample === 'number' ? 'float' : typeof sample === 'bigint' ? 'bigint' : 'decimal';
  if (new Set(places).size < places.length) return { type, isLossy: true };
  const keepsOrder = places.every((place, index) => index === 0 || place > (places[index - 1] as number));
  return { type, keepsOrder, line: lineThrough(pairs.map(({ number }, index) => [number, places[index] as number])) };
}

function lineThrough(points: readonly (readonly [x: number, y: number])[]): Behaviour['line'] {
  const [[firstX, firstY] = [0, 0], [lastX, lastY] = [0, 0]] = [points[0], points.at(-1)];
  const slope = Number(((lastY - firstY) / (lastX - firstX)).toPrecision(15));
  const start = points.find(([x]) => x === 0)?.[1] ?? firstY - slope * firstX;
  const fits = points.every(([x, y]) => Math.abs(start + slope * x - y) <= 1e-9 * (Math.abs(y) + Math.abs(slope)));
  return fits ? { slope, start } : undefined;
}

/** A type that gives a class of some library is taken to mean the stored instant. */
function ofInstants(read: Convert, stored: StoredType): Behaviour {
  const text = new Date(SAMPLE_INSTANT).toISOString();
  const sample = read(stored.family === 'date' ? text.slice(0, 10) : text);
  const isShifted = stored.family === 'dateTime' && sample instanceof Date && sample.getTime() !== SAMPLE_INSTANT;
  return { type: storedFieldType(stored), isSame: !isShifted, keepsOrder: true, givesObjects: isObject(sample) };
}

function ofBytes(read: Convert, write: Convert): Behaviour {
  const sample = read(Buffer.from('0123456789ab4def8123456789abcdef', 'hex'));
  if (isObject(sample)) return { type: 'other', isSame: true, givesObjects: true };
  if (typeof sample === 'string' && isUuid(sample)) return { type: 'uuid', keepsOrder: true };
  return { type: 'text', isLossy: isRandom(write) };
}

/** As encryption is, which never stores one value twice in the same way. */
function isRandom(write: Convert): boolean {
  return !isDeepStrictEqual(write('sample'), write('sample'));
}

function ofTexts(read: Convert, write: Convert, stored: StoredType): Behaviour {
  const text = stored.labels?.[0] ?? (stored.family === 'uuid' ? '01234567-89ab-4def-8123-456789abcdef' : 'Y');
  const sample = read(text);
  if (typeof sample === 'boolean') return { type: 'boolean', otherwise: read('?') === true };
  if (sample instanceof Date) {
    const days = [-4000, -400, -40, 0, 9, 29, 31, 300, 4000].map((day) => write(new Date(SAMPLE_INSTANT + day * DAY)));
    return { type: 'dateTime', keepsOrder: days.every((day, index) => index === 0 || `${day}` > `${days[index - 1]}`) };
  }
  if (typeof sample === 'number') return { type: 'float' };
  if (typeof sample === 'bigint' || typeof read('1') === 'bigint') return { type: 'bigint' };
  const givesObjects = isObject(sample ?? read('{}'));
  const word = stored.family === 'uuid' ? text : 'Sample é';
  if (fold(String(read(word))) === fold(word))
    return {
      type: storedFieldType(stored),
      isSame: givesObjects || read(word) === word,
      margins: [0, 0],
      keepsOrder: true,
      givesObjects,
    };
  if (givesObjects) return { type: 'other', givesObjects };
  if (isRandom(write)) return { type: 'text', isLossy: true };
  const written = String(write(word));
  const start = read(written) === word ? written.indexOf(word) : -1;
  if (start < 0) return { type: 'text' };
  return { type: 'text', margins: [start, written.length - start - word.length], keepsOrder: true };
}

/** What must be refused, each with its reason and remedy. */
export function inabilitiesOf(
  { type, isLossy, keepsOrder, line, margins, isSame }: Behaviour,
  remedy = 'Map the column a second time as it is stored, or give the type a convertToJSValueSQL.',
): Storage['cannot'] {
  const because = (what: string): string =>
    `Its custom type converts in JavaScript, so the database cannot ${what}. ${remedy}`;
  return {
    ...(isLossy && { compare: because('find a given value') }),
    ...(!keepsOrder && type !== 'boolean' && { order: because('put its values in order') }),
    ...(line?.start !== 0 && { sum: because('add its values') }),
    ...(!margins && !isSame && { search: because('look into its text') }),
  };
}
