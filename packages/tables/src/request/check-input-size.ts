import { badRequest } from '../errors/bad-request.ts';
import { isPlainObject } from '../protocol/plain-object.ts';

const MAX_DEPTH = 100;

/**
 * Bounds an input whose shape only the app's own schema knows. A schema recurses as deep as the input goes, and keeps an
 * issue for every wrong value. A part that stands in several places counts each time, because it is validated each time.
 */
export function checkInputSize(input: unknown, limit: number): void {
  let values = 0;
  const visit = (value: unknown, depth: number): void => {
    if (++values > limit) throw badRequest('input', `it has more than ${limit} values.`);
    if (depth > MAX_DEPTH) throw badRequest('input', `it nests more than ${MAX_DEPTH} levels deep.`);
    for (const part of partsOf(value)) visit(part, depth + 1);
  };
  visit(input, 0);
}

function partsOf(value: unknown): Iterable<unknown> {
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return value;
  return isPlainObject(value) ? Object.values(value) : [];
}
