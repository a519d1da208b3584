import type { AnyFilters, IgnoredParameter, TableState } from '@rowcall/tables/protocol';
import { useState } from 'react';
import { isEqual } from '../../base/values/is-equal.ts';
import { entriesOf, isGroupKey } from '../conditions/filter-state.ts';
import { matchingOf } from '../conditions/matching-of.ts';

/** A change of state that the person made, as opposed to a link or a view that they opened. */
interface Entry {
  scope: string;
  params: string;
  state: TableState;
  /** The state of the rows that were on show. */
  accepted: TableState;
  /** Why the change that this one takes back was refused. */
  refused?: readonly IgnoredParameter[];
  /** The entry that takes this one back. A caller who holds the state may take a while to go there. */
  next?: Entry;
}

interface TakeBack {
  /** The entry to go to in place of the answer, which has more rows than were asked for and must not be shown. */
  instead: Entry | undefined;
  refused: readonly IgnoredParameter[] | undefined;
  record(entry: Entry): void;
  /** Call it on the way to `instead`. */
  leave(): void;
}

/**
 * The server answers without the part of a URL that it cannot use, which suits a stale link. When that part is a search
 * or a filter that the person has just entered, the last one that the server accepted is put back.
 */
export function useTakeBack(
  scope: string,
  params: string,
  ignored: readonly IgnoredParameter[] | undefined,
  paramsOf: (state: TableState) => string,
): TakeBack {
  const [entry, record] = useState<Entry>();
  if (entry?.next?.params === params) record(entry.next);
  if (entry?.scope !== scope || entry.params !== params)
    return { instead: undefined, refused: undefined, record, leave() {} };
  const refused = (ignored ?? []).filter(({ parameter }) => /^(q|where|(?!sort=).+\..+)$/.test(parameter));
  // A limit on all conditions together may be blamed on one that did not change. Then everything is put back.
  const { search, filters } = entry.accepted;
  const candidates = refused.length > 0 ? [restore(entry, refused), { ...entry.state, search, filters }] : [];
  const found = candidates.find((state) => !isEqual(matchingOf(state), matchingOf(entry.state)));
  const state = found && { ...found, page: undefined, cursor: undefined };
  const back = state && { ...entry, state, params: paramsOf(state), refused, next: undefined };
  const instead = back?.params === params ? undefined : back;
  return {
    instead,
    refused: instead?.refused ?? entry.refused,
    record,
    leave: () => record({ ...entry, next: instead }),
  };
}

/** Whether a refused parameter is about this entry of the state's `filters`. */
export function concerns({ parameter }: IgnoredParameter, name: string): boolean {
  return isGroupKey(name) ? parameter === 'where' : parameter.replace(/\.[^.]+$/, '') === name && parameter !== name;
}

function restore({ state, accepted }: Entry, refused: readonly IgnoredParameter[]): TableState {
  const isRefused = ([name]: [string, unknown]): boolean => refused.some((one) => concerns(one, name));
  const filters = [
    ...entriesOf(state.filters).filter((filter) => !isRefused(filter)),
    ...entriesOf(accepted.filters).filter(isRefused),
  ];
  return {
    ...state,
    search: refused.some(({ parameter }) => parameter === 'q') ? accepted.search : state.search,
    filters: filters.length > 0 ? (Object.fromEntries(filters) as AnyFilters) : undefined,
  };
}
