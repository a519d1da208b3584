import {
  decodeTableState,
  encodeTableState,
  pickTableParams,
  replaceTableParams,
  type SearchParams,
  type TableState,
} from '@rowcall/tables/protocol';
import type { StateChange } from './state-store.ts';

/** What a store says about one table. */
export interface Address {
  /** The state, as `pickTableParams` gives it. */
  params: string;
  /** The id of the open view, or `NO_VIEW`. `null` leaves it to the default view. It never changes the rows. */
  view: string | null;
}

export const NO_VIEW = 'none';

/** An app may have a `view` parameter of its own, so only `none` and a UUID are the table's. */
const VIEW_VALUE = /^(none|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})$/;

function viewParameter(prefix: string | undefined): string {
  return prefix ? `${prefix}:view` : 'view';
}

export function addressInUrl(url: SearchParams, prefix?: string): Address {
  const name = viewParameter(prefix);
  const values =
    typeof url === 'string' || url instanceof URLSearchParams
      ? new URLSearchParams(url).getAll(name)
      : [url[name] ?? []].flat();
  return { params: pickTableParams(url, prefix), view: values.find((value) => VIEW_VALUE.test(value)) ?? null };
}

/** The query string with this table's part replaced. */
export function urlWithAddress(search: string, { params, view, table }: StateChange, prefix?: string): string {
  const others = [...new URLSearchParams(search)].filter(
    ([name, value]) => name !== viewParameter(prefix) || !VIEW_VALUE.test(value),
  );
  return replaceTableParams(new URLSearchParams(others), view ? `${params}&view=${view}` : params, table, prefix);
}

/** A state that the caller holds is complete: no default view or preference adds to it. */
export function addressOfState(state: TableState, view: string | null = null): Address {
  return { params: pickTableParams(encodeTableState(state)), view: view ?? NO_VIEW };
}

/** The parameters of groups do not count, because only the table's description tells whether they are the app's. */
export function saysNothing({ params, view }: Address): boolean {
  if (view !== null) return false;
  const { state, ignored } = decodeTableState(params, { columns: [], filters: [] });
  return Object.keys(state).length === 0 && ignored.length === 0;
}
