import type { AnyRow } from '@rowcall/tables/protocol';
import { toJson } from './to-json.ts';

export type Keyed = Pick<AnyRow, '_key'>;

/** A string that is equal for equal keys, composite ones, bigints and dates included. */
export function rowId({ _key }: Keyed): string {
  return typeof _key === 'object' ? toJson(_key) : String(_key);
}
