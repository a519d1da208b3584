import type { TablePage, TableState } from '@rowcall/tables/protocol';
import type { QueryKey } from '@tanstack/react-query';
import { readState } from '../state/read-state.ts';

export interface PlainAnswer {
  name: string;
  keyPrefix: string | undefined;
  input: object | undefined;
  params: string;
  page: TablePage;
  /** The typed state that was sent in place of `params`, if one was. */
  sent: TableState | undefined;
  deferCount: boolean;
}

/** The keys under which tRPC caches those inputs of `tables.<table>` that the server would answer with this very page. */
export function plainKeys({ name, keyPrefix, input, params, page, sent, deferCount }: PlainAnswer): QueryKey[] {
  // Where a URL's bad part was left out, the same typed state would be refused.
  const typed = page.ignored?.length ? [] : [readState(params, page.table), ...(sent ? [sent] : [])];
  const states = [{ searchParams: params }, ...typed];
  const isCounted = !deferCount || page.count?.exact !== false;
  const inputs = [...(isCounted ? states : []), ...(deferCount ? typed.map((state) => ({ ...state, deferCount })) : [])]
    .map((fields) => ({ ...input, ...fields }))
    .filter(isHashable);
  const path = [...(keyPrefix ? [[keyPrefix]] : []), ['tables', name]];
  const keys: QueryKey[] = inputs.map((one) => [...path, { input: one, type: 'query' }]);
  // `useQuery()` has a key of its own, beside that of `useQuery({})`.
  if (inputs.some((one) => JSON.stringify(one) === '{}')) keys.push([...path, { type: 'query' }]);
  return keys;
}

/** React Query hashes a key as JSON, and throws on a bigint. */
function isHashable(input: object): boolean {
  try {
    JSON.stringify(input);
    return true;
  } catch {
    return false;
  }
}
