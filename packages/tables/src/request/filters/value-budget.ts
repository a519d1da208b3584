import { badRequest } from '../../errors/bad-request.ts';
import type { Scalar } from '../../protocol/index.ts';

/** Holds a hundred lists of a thousand uuids, or one list of the longest texts. */
export const VALUE_CHARACTERS = 4_096_000;

/** The characters of a value once it is written out: the number `1e-999` has a thousand. */
export function writtenLength(value: Scalar, isNumber: boolean): number {
  const text = String(value instanceof Date ? value.getTime() : value);
  const exponent = isNumber ? Number(text.split('e')[1] ?? 0) : 0;
  return text.length + Math.abs(exponent);
}

/**
 * Adds up the characters of a request's values, and refuses the request once they pass `limit`. The size of its body
 * says too little, because superjson lets one text or list stand in many places.
 */
export function valueBudget(at: string, limit: number): (characters: number) => void {
  let spent = 0;
  return (characters) => {
    spent += characters;
    if (spent > limit) throw badRequest(at, `the values have more than ${limit} characters together.`);
  };
}
