import { createTables, type ViewStore } from '@rowcall/tables';
import { initTRPC } from '@trpc/server';
import superjson from 'superjson';
import { z } from 'zod';
import { connect } from './connect.tsx';

/** Real tables of seven crates, two to a page, with a summary, facets, actions and views. Its answers can be held. */
export function createDepotApi() {
  const crates = Array.from({ length: 7 }, (_, index) => ({
    id: index + 1,
    name: `crate ${index + 1}`,
    weight: (index + 1) * 10,
    status: index % 2 === 0 ? ('open' as const) : ('sealed' as const),
  }));
  const calls: string[] = [];
  const server: { gate?: Promise<void>; saved: Awaited<ReturnType<ViewStore['load']>> } = { saved: null };
  const store: ViewStore = {
    load: async () => server.saved,
    async save(_, document, revision) {
      server.saved = { document, revision };
      return true;
    },
  };
  const t = initTRPC.create({ transformer: superjson });
  const procedure = t.procedure.use(async ({ path, next }) => {
    calls.push(path);
    await server.gate;
    return next();
  });
  const plain = createTables({ procedure })
    .from(() => crates)
    .columns((c) => [
      c.text('name').sortable().searchable(),
      c.number('weight').sortable().filterable().summarize('sum'),
      c.enum('status', { open: {}, sealed: {} }).filterable(),
    ])
    .pageSize(2);
  const worked = plain
    .views({ owner: () => 'ann', store: () => store })
    .globalActions((a) => [a.mutation('tally', { run: () => crates.length }), a.dialog('help')])
    .rowActions((a) => [
      a.menu('more', (item) => [
        item.dialog('details'),
        item.mutation('rename', {
          input: z.object({ name: z.string() }),
          run: ({ record, input }) => Object.assign(record, input).name,
        }),
      ]),
      a.menu('related', { items: (item, crate) => (crate.weight > 10 ? [item.dialog('history')] : []) }),
    ])
    .batchActions((a) => [
      a.mutation('seal', {
        run({ records }) {
          for (const crate of records) crate.status = 'sealed';
        },
      }),
    ]);
  const inDepot = createTables({ procedure: procedure.input(z.object({ depot: z.string() })) });
  const stock = inDepot
    .from(() => crates)
    .columns((c) => [c.text('name')])
    .rowActions((a) => [a.mutation('weigh', { run: ({ record }) => record.weight })]);
  const router = t.router(inDepot.mount({ crates: worked, plain, stock }));
  /** How often a page of rows was asked for. */
  const pageCalls = (): number => calls.filter((path) => path.startsWith('tables.')).length;
  return { ...connect(router), router, caller: router.createCaller({}), crates, calls, pageCalls, server };
}
