import {
  encodeTableState,
  pickTableParams,
  type SavedView,
  type StoredState,
  type TableState,
} from '@rowcall/tables/protocol';
import { type Address, saysNothing } from './address.ts';
import type { PagingMode } from './paging.ts';

/** The options that decide which request a table makes. `useDataTable` and `PrefetchTable` need the same ones. */
export interface RequestOptions<State = TableState> {
  /** Separates several tables on a page: `left` gives `?left:page=2`. Default: none. */
  prefix?: string;
  /** Applies while the URL says nothing about this table and the person has no default view. */
  initialState?: State;
  /** Numbered pages, previous and next, or rows that load on scrolling. Default: `pages`. */
  paging?: PagingMode;
  /** `false` gives plain rows whatever `groupBy` says, for markup that draws no groups. Default: `true`. */
  canGroup?: boolean;
  /** An IANA name, for as long as the state names none. Default: the table's zone. */
  timeZone?: string;
  /** Names the signed-in user, so that cached rows, views and the browser's preferences are kept apart by user. */
  user?: string;
}

/**
 * The `searchParams` input for an address. The server and the browser both use it, and so agree on the query key.
 * What is stored counts only if the address says nothing, so that a link means the same rows to everyone.
 */
export function requestedParams(address: Address, stored: StoredState, options: RequestOptions): string {
  if (!saysNothing(address)) return withOptions(address.params, options);
  const params = new URLSearchParams(openingParams(activeView(address, stored), stored, options));
  // Such an address may still name groups, which then take the place of those that the table opens with.
  const given = [...new URLSearchParams(address.params)].filter(([name]) => !name.includes('.'));
  for (const [name] of given) params.delete(name);
  for (const [name, value] of given) params.append(name, value);
  return pickTableParams(params);
}

/** Opening a group changes no page of rows, and so must not ask for it again. */
export function withoutOpenGroups(params: string): string {
  return params
    .split('&')
    .filter((parameter) => !parameter.startsWith('groupOpen='))
    .join('&');
}

/** What a view opens with, or the table without one. */
export function openingParams(view: SavedView | undefined, stored: StoredState, options: RequestOptions): string {
  const { initialState = {} } = options;
  const params = new URLSearchParams(view ? view.searchParams : encodeTableState(initialState));
  const pageSize = (view && params.get('size')) ?? stored.preferences.pageSize ?? initialState.pageSize;
  if (pageSize) params.set('size', String(pageSize));
  return withOptions(params, options);
}

export function activeView({ view }: Address, { views, defaultView }: StoredState): SavedView | undefined {
  return views.find(({ id }) => id === (view ?? defaultView));
}

export function withOptions(given: string | URLSearchParams, { paging, timeZone }: RequestOptions): string {
  const params = new URLSearchParams(given);
  if (timeZone && !params.has('tz')) params.set('tz', timeZone);
  if (paging === 'infinite') for (const name of ['page', 'cursor']) params.delete(name);
  return pickTableParams(params);
}
