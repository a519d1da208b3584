import type {
  ActionDescription,
  ActionOutcome,
  Matching,
  Selection,
  TablePage,
  TableSettings,
} from '@rowcall/tables/protocol';
import { initTRPC, TRPCError } from '@trpc/server';
import superjson from 'superjson';
import { connect } from './connect.tsx';
import { type Part, readPage } from './parts-api.tsx';

export function action(
  name: string,
  context: ActionDescription['context'],
  type: ActionDescription['type'],
  more: Partial<ActionDescription> = {},
): ActionDescription {
  return { name, context, type, kinds: [type, 'action'], label: name, ...more };
}

export interface Offer {
  actions?: ActionDescription[];
  rowActions?: ActionDescription[];
  settings?: Partial<TableSettings>;
  count?: TablePage['count'];
}

/** The five parts with the given actions. `remove` takes a row away; `archive` refuses an empty reason. */
export function createActionsApi({ actions = [], rowActions = [], settings, count }: Offer) {
  const mutations: unknown[] = [];
  const removed = new Set<bigint>();
  const server: { gate?: Promise<void>; error?: TRPCError } = {};
  const t = initTRPC.create({ transformer: superjson });
  const taking = <Input,>() => t.procedure.input((input) => input as Input & { shop?: string });
  const record = async (input: unknown): Promise<ActionOutcome> => {
    mutations.push(input);
    await server.gate;
    if (server.error) throw server.error;
    return { affected: 1, skipped: 0, result: undefined };
  };
  const router = t.router({
    tables: {
      parts: taking<NonNullable<Parameters<typeof readPage>[0]>>().query(({ input }): TablePage<Part> => {
        const page = readPage(input, count);
        const rows = page.rows
          .filter((row) => !removed.has(row._key))
          .map((row) => ({ ...row, _actions: rowActions, _identifiers: { host: row.name } }));
        const checkboxes = [{ parameter: 'id' }];
        return {
          ...page,
          rows,
          table: {
            ...page.table,
            actions,
            settings: { ...page.table.settings, hasRowActions: true, checkboxes, ...settings },
          },
        };
      }),
    },
    tableTotals: { parts: taking<Matching>().query(() => ({ total: 5, filtered: 5, summaries: {} })) },
    tableActions: {
      parts: {
        remove: taking<{ key: bigint }>().mutation(async ({ input }) => {
          const outcome = await record(input);
          removed.add(input.key);
          return outcome;
        }),
        archive: taking<{ selection: Selection<bigint>; input: { reason: string } }>().mutation(async ({ input }) => {
          if (!input.input.reason) throw new TRPCError({ code: 'BAD_REQUEST', message: 'input.reason: Say why' });
          return { ...(await record(input)), affected: 2, skipped: 1 };
        }),
      },
    },
  });
  return { ...connect(router), mutations, server };
}
