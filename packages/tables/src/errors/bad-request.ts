import { TRPCError } from '@trpc/server';
import { shorten } from '../protocol/shorten.ts';

/** Refuses a request, naming the part of the input that is at fault. */
export function badRequest(field: string, problem: string): TRPCError {
  return new TRPCError({ code: 'BAD_REQUEST', message: `${field}: ${problem}` });
}

/** Quotes a value from a request in a message, cut short. */
export function quoted(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  if (isHugeBigint(value)) return 'a number of more than 65 digits';
  return typeof value === 'string' ? JSON.stringify(shorten(value)) : shorten(String(value), 70);
}

const HUGE = 10n ** 65n;

/** Whether it has more than 65 digits. Writing out a bigint takes more than linear time, so this only compares. */
export function isHugeBigint(value: unknown): boolean {
  return typeof value === 'bigint' && (value >= HUGE || value <= -HUGE);
}

/** Lists what a request could have named. */
export function alternatives(names: readonly string[]): string {
  return names.length > 0 ? `There are: ${names.join(', ')}.` : 'There are none.';
}
