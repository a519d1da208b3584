import type { AnyTRPCProcedure, inferProcedureInput, inferProcedureOutput } from '@trpc/server';
import type { NeedsContext } from '../definition/procedure-types.ts';
import { DefinitionError } from '../errors/definition-error.ts';
import type { ActionDescription, RowKey, TablePage } from '../protocol/index.ts';
import { keyText } from '../query/key-text.ts';
import { invoke } from '../trpc/invoke.ts';
import { tableCaller } from '../trpc/table-caller.ts';

interface MountedRouter {
  tables: Record<string, AnyTRPCProcedure & NeedsContext<unknown>>;
  tableActions: Record<string, object>;
}

type Call<Procedure> = Procedure extends AnyTRPCProcedure
  ? { input: inferProcedureInput<Procedure>; output: inferProcedureOutput<Procedure> }
  : never;

export interface TestTable<Page, Actions> {
  /** Every row that the input matches, in order. */
  rows(input: Call<Page>['input']): Promise<Call<Page>['output'] extends { rows: infer Rows } ? Rows : never>;
  /** The names of the enabled actions, out of their menus: the global and batch ones, or with `key` those of that row. */
  offered(options?: { key?: RowKey; input?: Call<Page>['input'] }): Promise<string[]>;
  run<Name extends keyof Actions & string>(
    action: Name,
    input: Call<Actions[Name]>['input'],
  ): Promise<Call<Actions[Name]>['output']>;
}

/**
 * One table as one user meets it, for tests: `testTable(appRouter, 'servers', () => contextOf(admin))`. Each call makes
 * a new context, as a request would, and passes through the app's procedure, the middleware and the hooks.
 */
export function testTable<Router extends MountedRouter, Name extends keyof Router['tables'] & string>(
  router: Router,
  name: Name,
  createContext: () =>
    | NonNullable<Router['tables'][Name]['~context']>
    | Promise<NonNullable<Router['tables'][Name]['~context']>>,
): TestTable<Router['tables'][Name], Router['tableActions'][Name]> {
  const procedure = router.tables[name] as never;
  const page = async (input: unknown): Promise<TablePage> =>
    (await invoke(procedure, ['tables', name], { ctx: await createContext(), input })) as TablePage;
  const table = {
    rows: async (input: never) => Array.fromAsync(tableCaller(procedure, (await createContext()) as never).rows(input)),
    async offered({ key, input }: { key?: RowKey; input?: object } = {}) {
      if (key === undefined) return namesOf((await page(input)).table.actions);
      for (let number = 1; ; number++) {
        const { rows, page: reached } = await page({ ...input, page: number });
        if (rows.length === 0 || reached !== number)
          throw new DefinitionError(`This user sees no row with the key ${key}.`);
        const row = rows.find(({ _key }) => keyText([_key].flat()) === keyText([key].flat()));
        if (row) return namesOf(row._actions ?? []);
      }
    },
    async run(action: string, input: unknown) {
      const mutation: unknown = Reflect.get(router.tableActions[name] ?? {}, action);
      if (typeof mutation !== 'function') throw new DefinitionError(`The table "${name}" has no mutation "${action}".`);
      return invoke(mutation, ['tableActions', name, action], { ctx: await createContext(), input });
    },
  };
  // The router's own types describe what passes through.
  return table as never;
}

function namesOf(actions: readonly ActionDescription[]): string[] {
  return actions.filter(({ disabled }) => !disabled).flatMap(({ name, items }) => (items ? namesOf(items) : [name]));
}
