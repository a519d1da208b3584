import type {
  ActionOutcome,
  FacetsInput,
  GroupsInput,
  Matching,
  RowKey,
  Selection,
  StoredState,
  TableFacets,
  TableGroups,
  TableInput,
  TablePage,
  TableTotals,
} from '@rowcall/tables/protocol';
import { hashKey, type Query, type QueryKey, useQueryClient } from '@tanstack/react-query';
import { toJson } from '../../base/values/to-json.ts';
import { answerGates } from './answer-gates.ts';
import { asksFor } from './asks-for.ts';
import { sendApart, type Urgency } from './batches.ts';
import { noteUser } from './cache-users.ts';
import { checkTransformer } from './check-transformer.ts';
import { pageInput } from './page-input.ts';
import { type Resending, resending } from './resending.ts';
import { type Path, type Procedures, useProcedures } from './use-procedures.ts';

/** Calls `tableActions.<table>.<action>`. */
export type Mutate = (
  action: string,
  request: { key?: RowKey; selection?: Selection; input?: unknown },
) => Promise<ActionOutcome>;

export interface Request<Output> extends Resending {
  queryKey: QueryKey;
  queryFn(context: { signal: AbortSignal }): Promise<Output>;
}

export interface Connection {
  procedures: Procedures;
  name: string;
  input: object | undefined;
  user: string | undefined;
}

/** The procedures of one table, for one user and one `input`. */
export interface TableApi {
  /** Differs when the table, the user or the `input` does. Nothing read in one scope may be shown in another. */
  scope: string;
  /** For code that is loaded on demand, and makes its own calls. */
  connection: Connection;
  page(searchParams: string): Request<TablePage>;
  /** The key of an infinite table's pages. */
  pagesKey(searchParams: string): QueryKey;
  /** The queries under tRPC's own keys that ask for the same page, as far as they can only be this user's. */
  plainQueries(searchParams: string, isHydrating: boolean): Query[];
  /** The rows of a group. They are asked for strictly: a URL that left `within` out would give other rows. */
  rows(request: TableInput): Request<TablePage>;
  groups(request: GroupsInput): Request<TableGroups>;
  totals(matching: Matching): Request<TableTotals>;
  facets(request: FacetsInput): Request<TableFacets>;
  stored: Request<StoredState>;
  changeStored(procedure: 'savePreferences' | 'saveView' | 'deleteView', request: object): Promise<StoredState>;
  /** Runs an action, and then asks again for the rows, groups, totals and facets. */
  mutate: Mutate;
}

export function useTableApi(trpc: object, name: string, input: object | undefined, user: string | undefined): TableApi {
  const procedures = useProcedures(trpc);
  const queryClient = useQueryClient();
  // These are tRPC's own keys, so that the app's invalidations reach them, with the user added.
  const key = (path: Path, fields: object & Pick<Matching, 'within'>, type = 'query'): QueryKey => [
    ...procedures.pathKey(path),
    // A group's key may be a bigint, which React Query cannot hash.
    {
      input: { ...input, ...fields, ...(fields.within && { within: toJson(fields.within) }) },
      type,
      ...(user !== undefined && { user }),
    },
  ];
  const scope = hashKey(key(['tables', name], {}));
  // The casts give each procedure the output that the protocol promises.
  const request = <Output>(path: Path, fields: object, urgency: Urgency): Request<Output> => ({
    ...resending(queryClient, key(path, fields)),
    queryKey: key(path, fields),
    queryFn: ({ signal }) =>
      sendApart(queryClient, urgency, signal, () => procedures.query(path, { ...input, ...fields }, signal)).then(
        async (answer) => {
          if (urgency === 'urgent') await answerGates.get(queryClient)?.get(scope)?.();
          return checkTransformer(answer);
        },
      ) as Promise<Output>,
  });
  const send = <Output>(path: Path, fields: object): Promise<Output> =>
    procedures.mutate(path, { ...input, ...fields }) as Promise<Output>;
  const invalidate = (router: string): Promise<void> =>
    queryClient.invalidateQueries({ queryKey: procedures.pathKey([router, name]) });
  const refresh = (): Promise<unknown> => {
    void invalidate('tableTotals');
    void invalidate('tableFacets');
    return Promise.all([invalidate('tables'), invalidate('tableGroups')]);
  };
  const isShared = user !== undefined && noteUser(queryClient, user).hasChanged;
  return {
    scope,
    connection: { procedures, name, input, user },
    page: (searchParams) => request(['tables', name], pageInput(searchParams), 'urgent'),
    pagesKey: (searchParams) => key(['tables', name], pageInput(searchParams), 'infinite'),
    plainQueries: (params, isHydrating) =>
      queryClient.getQueryCache().findAll({
        queryKey: [...procedures.pathKey(['tables', name]), { type: 'query' }],
        // What the browser read for itself, and so has a `queryFn`, may be from before this user signed in.
        predicate: ({ queryKey, options }) =>
          (user === undefined || (!isShared && (isHydrating || !options.queryFn))) && asksFor(queryKey, input, params),
      }),
    rows: (fields) => request(['tables', name], fields, 'urgent'),
    groups: (fields) => request(['tableGroups', name], fields, 'urgent'),
    totals: (matching) => request(['tableTotals', name], matching, 'background'),
    facets: (fields) => request(['tableFacets', name], fields, 'background'),
    stored: request(['tableViews', name, 'get'], {}, 'urgent'),
    changeStored: (procedure, fields) => send(['tableViews', name, procedure], fields),
    async mutate(action, fields) {
      const outcome = await send<ActionOutcome>(['tableActions', name, action], fields).catch(
        (error: { data?: { code?: string } }) => {
          // Unless only the input was wrong, the rows on show may be out of date: gone, changed, or done unconfirmed.
          if (error.data?.code !== 'BAD_REQUEST') void refresh();
          throw error;
        },
      );
      await refresh();
      return outcome;
    },
  };
}
