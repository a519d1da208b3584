import { type Bucket, dateBuckets, type GroupBy, type GroupKey } from './groups.ts';
import type { Scalar } from './input.ts';
import { isPlainObject } from './plain-object.ts';
import { shorten } from './shorten.ts';
import { listOf, parseJson } from './url-json.ts';

// `groupBy=origin.state,date:month`, `groupOpen=["TX","2001-01-01"]` and `within=[["date:month","2001-01-01"]]`.

export function writeLevel({ id, bucket }: GroupBy): string {
  return bucket === undefined ? id : `${id}:${bucket}`;
}

export function readLevel(text: string): GroupBy {
  const colon = text.indexOf(':');
  return colon < 0 ? { id: text } : { id: text.slice(0, colon), bucket: readBucket(text.slice(colon + 1)) };
}

function readBucket(text: string): Bucket {
  const named = dateBuckets.find((bucket) => bucket === text);
  if (named) return named;
  if (/^\d+(\.\d+)?(e[+-]?\d+)?$/.test(text) && Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new Error(`"${shorten(text)}" is neither a width above 0 nor one of ${dateBuckets.join(', ')}.`);
}

export function writeKeys(keys: readonly (Scalar | null)[]): string {
  return JSON.stringify(keys.map(keyAsJson));
}

export function readKeys(text: string): (Scalar | null)[] {
  return listOf(parseJson(text)).map(keyFromJson);
}

export function writeWithin(within: readonly GroupKey[]): string {
  return JSON.stringify(within.map((group) => [writeLevel(group), keyAsJson(group.key)]));
}

export function readWithin(text: string): GroupKey[] {
  return listOf(parseJson(text)).map((entry) => {
    const [level, key, ...rest] = listOf(entry);
    if (typeof level !== 'string' || rest.length > 0) throw new Error('A column and a key are expected.');
    return { ...readLevel(level), key: keyFromJson(key) };
  });
}

/** A key comes back in the type that it had, so that it still equals its group's. */
function keyAsJson(key: Scalar | null): unknown {
  if (key instanceof Date) return { date: key.toISOString() };
  if (typeof key === 'bigint') return { bigint: String(key) };
  return typeof key === 'number' && !Number.isFinite(key) ? { number: String(key) } : key;
}

function keyFromJson(json: unknown): Scalar | null {
  if (json === null || typeof json === 'string' || typeof json === 'number' || typeof json === 'boolean') return json;
  const { date, bigint, number } = isPlainObject(json) ? json : {};
  if (typeof date === 'string' && !Number.isNaN(Date.parse(date))) return new Date(date);
  if (typeof bigint === 'string' && /^-?\d{1,65}$/.test(bigint)) return BigInt(bigint);
  if (typeof number === 'string' && /^(NaN|-?Infinity)$/.test(number)) return Number(number);
  throw new Error("A group's key is expected.");
}
