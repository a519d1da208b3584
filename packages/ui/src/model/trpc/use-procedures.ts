import type { QueryKey } from '@tanstack/react-query';

/** Such as `['tables', 'servers']`. */
export type Path = readonly string[];

/** What a table needs of tRPC, whichever of its React integrations the app uses. */
export interface Procedures {
  /** The start of every key under which tRPC caches the procedure. */
  pathKey(path: Path): QueryKey;
  query(path: Path, input: object, signal: AbortSignal): Promise<unknown>;
  mutate(path: Path, input: object): Promise<unknown>;
}

interface VanillaProcedure {
  query(input: object, options: { signal: AbortSignal }): Promise<unknown>;
  mutate(input: object): Promise<unknown>;
}

interface OptionsProcedure {
  pathKey(): QueryKey;
  queryOptions(input: object, options: object): { queryKey: QueryKey; queryFn(context: object): Promise<unknown> };
  mutationOptions(): { mutationFn(input: object): Promise<unknown> };
}

/** Takes the result of `createTRPCReact`, or of `useTRPC()`. A component keeps to one of them. */
export function useProcedures(trpc: object): Procedures {
  'use no memo';
  const { useUtils } = trpc as { useUtils(): { client: object } };
  // Both proxies answer to any name, but only a real function has a string for a name.
  const readUtils = typeof useUtils.name === 'string' ? useUtils : undefined;
  return readUtils ? throughClient(readUtils().client) : throughOptions(trpc);
}

/** The cast undoes the per-router types of tRPC's proxies; callers have checked the table's name. */
export function procedureAt<Procedure>(proxy: object, path: Path): Procedure {
  return path.reduce((parent, name) => Reflect.get(parent, name), proxy) as Procedure;
}

function throughClient(client: object): Procedures {
  return {
    pathKey: (path) => [path],
    query: (path, input, signal) => procedureAt<VanillaProcedure>(client, path).query(input, { signal }),
    mutate: (path, input) => procedureAt<VanillaProcedure>(client, path).mutate(input),
  };
}

function throughOptions(proxy: object): Procedures {
  const at = (path: Path): OptionsProcedure => procedureAt(proxy, path);
  return {
    pathKey: (path) => at(path).pathKey(),
    query(path, input, signal) {
      const { queryKey, queryFn } = at(path).queryOptions(input, { trpc: { abortOnUnmount: true } });
      return queryFn({ queryKey, signal });
    },
    mutate: (path, input) => at(path).mutationOptions().mutationFn(input),
  };
}
