import type { AnyTRPCQueryProcedure, inferProcedureInput, inferProcedureOutput } from '@trpc/server';
import type { NeedsContext } from '../definition/procedure-types.ts';
import { explainTable } from '../endpoints/explain-table.ts';
import type { ExportScope } from '../protocol/index.ts';
import type { Explanation } from '../query/source.ts';
import { checkWholeState, stateFields } from '../request/check-state.ts';
import { rowMapper } from '../request/map-rows.ts';
import { readAll } from '../request/read-all.ts';
import { invoke } from './invoke.ts';
import { mountedTable } from './mounted-table.ts';
import { type ExportedFile, startExport } from './start-export.ts';
import { streamThrough } from './stream-through.ts';
import { tableProcedure } from './table-procedure.ts';

type PageRow<Page> = Page extends { rows: (infer Row)[] } ? Row : never;

export interface TableCaller<Input, Page> {
  /**
   * One page, as `tables.<table>` gives it.
   *
   * @example
   * const { rows } = await caller.page({ search: 'web' });
   */
  page(input: Input): Promise<Page>;
  /**
   * Every matching row, in order, read in chunks as it is consumed. `afterData` hooks run on each chunk.
   *
   * @example
   * for await (const row of caller.rows({})) console.log(row.name);
   */
  rows(input: Input): AsyncIterable<PageRow<Page>>;
  /**
   * Runs a page, and gives its SQL with timings, the database's plans, and the indexes that would help.
   *
   * @example
   * const { statements, indexes } = await caller.explain({ sort: [{ id: 'name' }] });
   */
  explain(input: Input): Promise<Explanation>;
  /**
   * A file in one of the table's formats, named by its extension.
   *
   * @example
   * const file = await caller.export('csv', { search: 'web' });
   */
  export(format: string, input?: Exclude<Input, void>, scope?: ExportScope): Promise<ExportedFile>;
}

/**
 * Runs a table from a job or a test, without HTTP: `tableCaller(appRouter.tables.servers, ctx)`. The app's procedure,
 * the middleware and the hooks apply as they do to a request with this context.
 *
 * @example
 * const { rows } = await tableCaller(appRouter.tables.servers, ctx).page({ search: 'web' });
 */
export function tableCaller<Procedure extends AnyTRPCQueryProcedure & NeedsContext<unknown>>(
  procedure: Procedure,
  ctx: NonNullable<Procedure['~context']>,
): TableCaller<inferProcedureInput<Procedure>, inferProcedureOutput<Procedure>> {
  const mounted = mountedTable(procedure);
  const endpoint = { fields: stateFields, parse: mounted.definition.parseInput };
  return {
    page: (input) => invoke(procedure, ['tables', mounted.name], { ctx, input }),
    export: (format, input, scope = {}) =>
      startExport(mounted, { ctx, input }, { format, scope: () => scope }, endpoint),
    explain: (input) => {
      const explaining = tableProcedure(mounted.name, mounted.definition, {
        ...endpoint,
        type: 'query',
        resolve: explainTable,
      });
      return invoke(explaining, ['tables', mounted.name], { ctx, input });
    },
    async *rows(input) {
      const chunks = streamThrough(mounted, { ctx, input }, endpoint, async function* (table) {
        const mapper = rowMapper(table);
        for await (const rows of readAll(table, checkWholeState(table, table.input), mapper.wanted))
          yield await mapper.map(rows);
      });
      // The procedure's type says which fields the mapper's rows have.
      for await (const rows of chunks) yield* rows as PageRow<inferProcedureOutput<Procedure>>[];
    },
  };
}
