import {
  decodeTableState,
  encodeTableState,
  pickTableParams,
  type SearchParams,
  type TableState,
} from '@rowcall/tables/protocol';

export interface UrlOptions<State = TableState> {
  /** Separates several tables on a page: `left` gives `?left:page=2`. Default: none. */
  prefix?: string;
  /** Applies while the URL says nothing about this table. */
  initialState?: State;
}

/** The `searchParams` input for a URL. The server and the browser both use it, and so agree on the query key. */
export function requestedParams(url: SearchParams, { prefix, initialState }: UrlOptions): string {
  const params = pickTableParams(url, prefix);
  return initialState && saysNothing(params) ? pickTableParams(encodeTableState(initialState)) : params;
}

function saysNothing(params: string): boolean {
  const { state, ignored } = decodeTableState(params, { columns: [], filters: [] });
  return Object.keys(state).length === 0 && ignored.length === 0;
}
