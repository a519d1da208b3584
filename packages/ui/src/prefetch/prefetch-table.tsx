import type { SearchParams } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { requestedParams, type UrlOptions } from '../state/requested-params.ts';
import type { InputOf, InputOption, StateOf, TableName, TablesClient } from '../trpc/inference.ts';
import { fetchPage } from '../trpc/queries.ts';
import { PrefetchBoundary } from './prefetch-boundary.tsx';

export type PrefetchTableProps<Client extends TablesClient, Name extends TableName<Client>> = {
  /** A vanilla tRPC client, or a server-side caller. */
  client: Client;
  table: Name;
  /** The page's `searchParams`, awaited or not. */
  searchParams: SearchParams | Promise<SearchParams>;
  /** Told why the prefetch failed; the reason is not sent to the browser. Default: `console.error`. */
  onError?: (error: unknown) => void;
  children: ReactNode;
} & UrlOptions<StateOf<InputOf<Client, Name>>> &
  InputOption<InputOf<Client, Name>>;

/**
 * A server component that reads the page which the URL asks for, so that the table inside it has its rows in the first
 * HTML and does not fetch them again. Give it the same `prefix`, `input` and `initialState` as `useDataTable`.
 * If the request fails, the table is drawn in its error state and the browser tries for itself.
 */
export async function PrefetchTable<Client extends TablesClient, Name extends TableName<Client>>(
  props: PrefetchTableProps<Client, Name>,
): Promise<ReactNode> {
  const { client, table: name, prefix = '', onError = console.error, children } = props;
  // The options were checked against this table's own state and input; from here on any table's will do.
  const options = props as UrlOptions & { input?: object };
  const input = { ...options.input, searchParams: requestedParams(await props.searchParams, options) };
  const page = await fetchPage(client, name, input).catch((error: unknown) => {
    onError(error);
    return null;
  });
  return (
    <PrefetchBoundary prefetch={{ name, prefix, input, page, fetchedAt: Date.now() }}>{children}</PrefetchBoundary>
  );
}
