import type { AnyRow } from '@rowcall/tables/protocol';
import type { RequestError } from '../../base/failures/request-error.ts';
import type { SelectionStore } from '../../model/selection/selection-store.ts';

/** How many rows a selection of all matching has now, if that is why its action was refused. */
export function changedCount(error: unknown): number | undefined {
  const { message = '', data }: RequestError = Object(error);
  const [, count] = (data?.code === 'CONFLICT' && /The count is now (\d+)\.$/.exec(message)) || [];
  return count === undefined ? undefined : Number(count);
}

/** Makes a selection of all matching one of `count` rows, with the same exceptions. */
export function selectAgain(selection: SelectionStore, count: number): void {
  const { request } = selection.get();
  const except = ('except' in request && request.except) || [];
  selection.selectMatching(count + except.length);
  // Of an exception, the store reads only the key.
  const rows = except.map((_key) => ({ _key }) as AnyRow);
  selection.set(rows, false);
}
