import type { RequestError } from '../../base/failures/request-error.ts';

/** How many rows a selection of all matching, or of groups, has now, if that is why its action was refused. */
export function changedCount(error: unknown): number | undefined {
  const { message = '', data }: RequestError = Object(error);
  const [, count] = (data?.code === 'CONFLICT' && /The count is now (\d+)\.$/.exec(message)) || [];
  return count === undefined ? undefined : Number(count);
}
