import { pickTableParams, type TableInput } from '@rowcall/tables/protocol';
import { hashKey, type QueryKey } from '@tanstack/react-query';
import { addressOfState } from '../state/address.ts';

/** Whether a key of `tables.<table>` is a plain query's, with this `input` and the state that `params` stands for. */
export function asksFor(queryKey: QueryKey, input: object | undefined, params: string): boolean {
  const asked = (queryKey.at(-1) as { input?: TableInput }).input ?? {};
  const { page, pageSize, cursor, sort, search, filters, timeZone, searchParams, deferCount, ...own } = asked;
  // This is how the hook itself asks, perhaps for another user.
  if (deferCount && searchParams !== undefined) return false;
  try {
    const askedParams = searchParams === undefined ? addressOfState(asked).params : pickTableParams(searchParams);
    return askedParams === params && hashKey([own]) === hashKey([{ ...input }]);
  } catch {
    // Another component's input is not checked until the server refuses it, and may be no state at all.
    return false;
  }
}
