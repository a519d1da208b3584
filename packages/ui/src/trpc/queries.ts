import type { Matching, TablePage, TableTotals } from '@rowcall/tables/protocol';
import type { QueryKey, UseQueryResult } from '@tanstack/react-query';
import type { TablesClient } from './inference.ts';

export interface QueryOptions {
  enabled: boolean;
  staleTime: number;
}

export interface PageInput {
  searchParams: string;
}

// The casts in this file undo the per-router types of tRPC's proxies; callers have checked the table's name.
type Hooks = Record<string, Record<string, { useQuery(input: object, options: object): unknown }>>;
type Call = (input: PageInput) => Promise<TablePage>;

function useProcedure<Output>(
  trpc: object,
  [router, name]: [router: string, name: string],
  input: object,
  options: QueryOptions,
): UseQueryResult<Output> {
  const procedure = (trpc as Hooks)[router]?.[name] as Hooks[string][string];
  return procedure.useQuery(input, { ...options, retry, trpc: { abortOnUnmount: true } }) as UseQueryResult<Output>;
}

/** A refusal would only be repeated; anything else gets one more try before the person is told. */
function retry(failures: number, error: { data?: { httpStatus?: number } }): boolean {
  return failures < 1 && (error.data?.httpStatus ?? 500) >= 500;
}

export function usePageQuery(
  trpc: object,
  name: string,
  input: PageInput,
  options: QueryOptions,
): UseQueryResult<TablePage> {
  return useProcedure(trpc, ['tables', name], input, options);
}

export function useTotalsQuery(
  trpc: object,
  name: string,
  input: Matching,
  options: QueryOptions,
): UseQueryResult<TableTotals> {
  return useProcedure(trpc, ['tableTotals', name], input, options);
}

/** The key under which tRPC caches `tables.<name>`. */
export function pageQueryKey(name: string, input: PageInput): QueryKey {
  return [['tables', name], { input, type: 'query' }];
}

/** Reads a page through a vanilla client or a server-side caller. */
export function fetchPage(client: TablesClient, name: string, input: PageInput): Promise<TablePage> {
  const procedure = (client.tables as Record<string, Call & { query: Call }>)[name] as Call & { query: Call };
  return isVanilla(client) ? procedure.query(input) : procedure(input);
}

/** Both are proxies that answer to any name, but only a vanilla client hands out its untyped client by this symbol. */
function isVanilla(client: object): boolean {
  return Reflect.get(client, Symbol.for('trpc_untypedClient')) !== undefined;
}
