import { badRequest, quoted } from '../../errors/bad-request.ts';

const MAX_LABELS = 10_000;

/** A choice's label is written once for each row that has it, so its length multiplies the file's. */
const MAX_LENGTH = 1000;

/** Checks the translations that an export was asked for. */
export function checkLabels(given: unknown = {}): ReadonlyMap<string, string> {
  const isObject = typeof given === 'object' && given !== null && !Array.isArray(given);
  if (!isObject) throw badRequest('labels', `an object is expected, not ${quoted(given)}.`);
  const entries = Object.entries(given);
  if (entries.length > MAX_LABELS) throw badRequest('labels', `there are at most ${MAX_LABELS}.`);
  for (const [text, label] of entries) {
    if (typeof label !== 'string') throw badRequest('labels', 'each value must be text.');
    if (label.length > MAX_LENGTH) {
      throw badRequest('labels', `the one for ${quoted(text)} has more than ${MAX_LENGTH} characters.`);
    }
  }
  return new Map(entries);
}
