import type { Sort } from '../protocol/index.ts';

/** Reads the arguments of `defaultSort()`, where a leading `-` descends. */
export function sortOf(keys: readonly string[]): Sort[] {
  return keys.map((key) => (key.startsWith('-') ? { id: key.slice(1), desc: true } : { id: key }));
}
