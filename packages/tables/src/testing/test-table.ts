import type { AnyTRPCProcedure, AnyTRPCQueryProcedure, inferProcedureInput, inferProcedureOutput } from '@trpc/server';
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

type ProcedureTypes<Procedure> = Procedure extends AnyTRPCProcedure
  ? { input: inferProcedureInput<Procedure>; output: inferProcedureOutput<Procedure> }
  : never;

type RowsOf<Page> = ProcedureTypes<Page>['output'] extends { rows: infer Rows } ? Rows : never;

export interface TestTable<Page, Actions> {
  /**
   * Every row that the input matches, in order.
   *
   * @example
   * expect(await table.rows({ search: 'web' })).toHaveLength(1);
   */
  rows(input: ProcedureTypes<Page>['input']): Promise<RowsOf<Page>>;
  /**
   * The names of the enabled actions, out of their menus: the global and batch ones, or with `key` those of that row.
   *
   * @example
   * expect(await table.offered({ key: 1 })).toContain('reboot');
   */
  offered(options?: { key?: RowKey; input?: ProcedureTypes<Page>['input'] }): Promise<string[]>;
  /**
   * Runs a mutation, as `tableActions.<table>.<action>` does.
   *
   * @example
   * await table.run('reboot', { key: 1 });
   */
  run<Name extends keyof Actions & string>(
    action: Name,
    input: ProcedureTypes<Actions[Name]>['input'],
  ): Promise<ProcedureTypes<Actions[Name]>['output']>;
}

/**
 * One table as one user meets it, for tests: `testTable(appRouter, 'servers', () => contextOf(admin))`. Each call makes
 * a new context, as a request would, and passes through the app's procedure, the middleware and the hooks.
 *
 * @example
 * const table = testTable(appRouter, 'servers', () => contextOf('admin'));
 */
export function testTable<Router extends MountedRouter, Name extends keyof Router['tables'] & string>(
  router: Router,
  name: Name,
  createContext: () =>
    | NonNullable<Router['tables'][Name]['~context']>
    | Promise<NonNullable<Router['tables'][Name]['~context']>>,
): TestTable<Router['tables'][Name], Router['tableActions'][Name]> {
  const procedure = router.tables[name] as AnyTRPCQueryProcedure & NeedsContext<unknown>;
  const page = async (input: unknown): Promise<TablePage> =>
    invoke(procedure, ['tables', name], { ctx: await createContext(), input });
  return {
    async rows(input) {
      const rows = await Array.fromAsync(tableCaller(procedure, await createContext()).rows(input));
      // The procedure's type says which fields these rows have.
      return rows as RowsOf<Router['tables'][Name]>;
    },
    async offered({ key, input } = {}) {
      if (key === undefined) return namesOf((await page(input)).table.actions);
      for (let number = 1; ; number++) {
        const { rows, page: reached } = await page({ ...input, page: number });
        if (rows.length === 0 || reached !== number)
          throw new DefinitionError(`This user sees no row with the key ${key}.`);
        const row = rows.find(({ _key }) => keyText([_key].flat()) === keyText([key].flat()));
        if (row) return namesOf(row._actions ?? []);
      }
    },
    async run(action, input) {
      const mutation: unknown = Reflect.get(router.tableActions[name] ?? {}, action);
      if (typeof mutation !== 'function') throw new DefinitionError(`The table "${name}" has no mutation "${action}".`);
      return invoke(mutation, ['tableActions', name, action], { ctx: await createContext(), input });
    },
  };
}

function namesOf(actions: readonly ActionDescription[]): string[] {
  return actions.filter(({ disabled }) => !disabled).flatMap(({ name, items }) => (items ? namesOf(items) : [name]));
}
