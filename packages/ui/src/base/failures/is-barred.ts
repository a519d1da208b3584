import type { RequestError } from './request-error.ts';

/** What was read stays through a failure, unless it says that this person may no longer see it. */
export function isBarred(error: unknown): boolean {
  const code = (error as RequestError | null)?.data?.code;
  return code === 'UNAUTHORIZED' || code === 'FORBIDDEN';
}
