import { TRPCError } from '@trpc/server';

/** A mistake in a table's definition or set-up. Its message is written for the developer and holds no data. */
export class DefinitionError extends Error {
  override name = 'DefinitionError';
}

/** Refuses a request, naming the part of the input that is at fault. */
export function badRequest(field: string, problem: string): TRPCError {
  return new TRPCError({ code: 'BAD_REQUEST', message: `${field}: ${problem}` });
}

/** Quotes a value from a request in a message, cut short. */
export function quoted(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  const text = String(value);
  return typeof value === 'string' ? JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text) : text;
}

/** Lists what a request could have named. */
export function alternatives(names: readonly string[]): string {
  return names.length > 0 ? `There are: ${names.join(', ')}.` : 'There are none.';
}

/** Runs `work`, and says in a definition error where it arose. */
export function locate<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof DefinitionError ? new DefinitionError(`${place}: ${error.message}`) : error;
  }
}
