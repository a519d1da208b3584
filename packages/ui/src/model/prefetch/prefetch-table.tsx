import {
  readStoredState,
  type SearchParams,
  type StoredState,
  type TableGroups,
  type TablePage,
  type TableState,
} from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { isTimeout } from '../../base/failures/request-error.ts';
import { addressInUrl, addressOfState } from '../state/address.ts';
import { readState } from '../state/read-state.ts';
import { type RequestOptions, requestedParams, withoutOpenGroups } from '../state/requested-params.ts';
import { groupsInput } from '../trpc/groups-input.ts';
import type { InputOf, InputOption, StateOf, TableName, TablesClient } from '../trpc/inference.ts';
import { pageInput } from '../trpc/page-input.ts';
import { type Path, procedureAt } from '../trpc/use-procedures.ts';
import { plainKeys } from './plain-keys.ts';
import { PlainQueries } from './plain-queries.tsx';
import { PrefetchBoundary } from './prefetch-boundary.tsx';

type Source<State> =
  | {
      /** The page's `searchParams`, awaited or not. `{}` for a table that keeps its state in memory. */
      searchParams: SearchParams | Promise<SearchParams>;
      state?: never;
    }
  | {
      searchParams?: never;
      /** The first state of a table whose caller holds it, or the input of a plain query. */
      state: State;
    };

/** The props of `PrefetchTable`. */
export type PrefetchTableProps<Client extends TablesClient, Name extends TableName<Client>> = {
  /** A vanilla tRPC client, or a server-side caller. */
  client: Client;
  /** The table's name. */
  table: Name;
  /** `false` saves the request for preferences and views, for a table that has no store. Default: `true`. */
  views?: boolean;
  /**
   * `true` reads the rows without waiting for their count. A plain query needs the count, unless its own input has
   * `deferCount`. Default: `true` with `searchParams`, `false` with `state`.
   */
  deferCount?: boolean;
  /** The `keyPrefix` of `@trpc/tanstack-react-query`, if the app has one. Only plain queries need it. */
  keyPrefix?: string;
  /** Told why the prefetch failed; the reason is not sent to the browser. Default: `console.error`. */
  onError?: (error: unknown) => void;
  /** The client component that calls `useDataTable` for this table. */
  children: ReactNode;
} & Source<StateOf<InputOf<Client, Name>>> &
  RequestOptions<StateOf<InputOf<Client, Name>>> &
  InputOption<InputOf<Client, Name>>;

/**
 * A server component that reads the person's stored state and then the page, with the top level of its groups, so that the table inside it has its rows
 * and layout in the first HTML and does not fetch them again. Give it the same `prefix`, `input`, `initialState`,
 * `paging`, `canGroup`, `timeZone` and `user` as `useDataTable`. If the request fails, the table is drawn in its error state and the
 * browser tries for itself, unless it timed out. A plain query of the same state is filled too.
 * @example
 * <PrefetchTable client={caller} table="servers" state={{ search: 'db' }}>
 *   <Servers /> // calls trpc.tables.servers.useQuery({ search: 'db' })
 * </PrefetchTable>
 */
export async function PrefetchTable<Client extends TablesClient, Name extends TableName<Client>>(
  props: PrefetchTableProps<Client, Name>,
): Promise<ReactNode> {
  const { client, table: name, prefix = '', user, views = true, onError = console.error, children } = props;
  // The options were checked against this table's own state and input; from here on any table's will do.
  const options = props as RequestOptions & Source<TableState> & { input?: object };
  const { input } = options;
  const { deferCount = !options.state, keyPrefix } = props;
  const address = options.state ? addressOfState(options.state) : addressInUrl(await options.searchParams, prefix);

  let storeFailure: unknown;
  const stored = views
    ? await call<StoredState>(client, ['tableViews', name, 'get'], { ...input }).catch((error: unknown) => {
        storeFailure = error;
        return null;
      })
    : null;
  const params = withoutOpenGroups(requestedParams(address, stored ?? readStoredState(null), options));
  let timedOut = false;
  const read = (fields: object): Promise<TablePage> => call(client, ['tables', name], { ...input, ...fields });
  const readLeniently = (): Promise<TablePage> => read(deferCount ? pageInput(params) : { searchParams: params });
  // A URL does not say all that a typed state does, so only the server can tell that a plain query would get an answer.
  let sent = deferCount ? undefined : typedState(options.state ?? options.initialState, params);
  const reading = sent
    ? read(sent).catch((error: unknown) => {
        if (!isRefusal(error)) throw error;
        // The hook draws such a state without its bad part. A plain query is left to be refused.
        sent = undefined;
        return readLeniently();
      })
    : readLeniently();
  const page = await reading.catch((error: unknown) => {
    timedOut = isTimeout(error);
    onError(error);
    return null;
  });
  // Only the page tells a store that failed from a table, or a caller, that has none.
  if (storeFailure && page?.table.settings.storesViews) onError(storeFailure);

  const state = page && readState(params, page.table, page.ignored);
  const top =
    options.canGroup !== false && page && state?.groupBy && groupsInput(state, page.table, [], state.page ?? 1);
  const groups = top
    ? await call<TableGroups>(client, ['tableGroups', name], { ...input, ...top }).then(
        (answer) => ({ input: top, answer }),
        (error: unknown) => void onError(error),
      )
    : undefined;

  const answer = { name, prefix, user, input, address, params, page, groups, timedOut, stored, fetchedAt: Date.now() };
  const queryKeys = page ? plainKeys({ name, keyPrefix, input, params, page, sent, deferCount }) : [];
  return (
    <PrefetchBoundary answer={answer}>
      <PlainQueries queryKeys={queryKeys} page={page} user={user} fetchedAt={answer.fetchedAt}>
        {children}
      </PlainQueries>
    </PrefetchBoundary>
  );
}

/** The table's own fields of `state`, if they are what `params` asks for. */
function typedState(state: TableState | undefined, params: string): TableState | undefined {
  if (!state || addressOfState(state).params !== params) return undefined;
  const { page, pageSize, cursor, sort, search, filters, timeZone, within, groupBy, groupSort } = state;
  const fields = Object.entries({
    page,
    pageSize,
    cursor,
    sort,
    search,
    filters,
    timeZone,
    within,
    groupBy,
    groupSort,
  });
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

/** A caller throws the server's own error, and a client one that has the code in its `data`. */
function isRefusal(error: unknown): boolean {
  const { code, data } = Object(error) as { code?: unknown; data?: { code?: unknown } };
  return (data?.code ?? code) === 'BAD_REQUEST';
}

async function call<Output>(client: object, path: Path, input: object): Promise<Output> {
  // Both are proxies that answer to any name, but only a vanilla client hands out its untyped client by this symbol.
  const isVanilla = Reflect.get(client, Symbol.for('trpc_untypedClient')) !== undefined;
  return procedureAt<(input: object) => Promise<Output>>(client, isVanilla ? [...path, 'query'] : path)(input);
}
