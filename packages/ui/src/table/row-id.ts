import { toJson } from '../cells/to-json.ts';
import type { Keyed } from '../trpc/inference.ts';

/** A string that is equal for equal keys, composite ones, bigints and dates included. */
export function rowId({ _key }: Keyed): string {
  return typeof _key === 'object' ? toJson(_key) : String(_key);
}
