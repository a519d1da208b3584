import { createTables, type ViewStore } from '@rowcall/tables';
import { initTRPC, TRPCError } from '@trpc/server';
import superjson from 'superjson';
import { connect } from './connect.tsx';

const regions = ['North', 'North', 'North', 'North', 'South', 'South', '', null];

/** A real table of eight sales that can be grouped. Its answers can be held or failed. */
export function createSalesApi() {
  const calls: string[] = [];
  const closed: number[][] = [];
  const server: { gate?: Promise<void>; failing?: { path: string; code: TRPCError['code'] } } = {};
  const t = initTRPC.create({ transformer: superjson });
  const procedure = t.procedure.use(async ({ path, next }) => {
    calls.push(path);
    if (path.startsWith('tableGroups')) await server.gate;
    if (server.failing?.path === path) throw new TRPCError({ code: server.failing.code, message: 'It failed.' });
    return next();
  });
  const tables = createTables({ procedure });
  const rows = regions.map((region, index) => ({
    id: index + 1,
    name: `sale ${index + 1}`,
    region,
    status: index % 2 ? 'paid' : 'open',
    amount: index * 10 - 10,
    till: 9007199254740993n + BigInt(index % 2),
    at: new Date(Date.UTC(2001, index < 3 ? 0 : 3, 1, 2)),
  }));
  let views: { document: string; revision: number } | null = null;
  const store: ViewStore = {
    load: async () => views,
    async save(_, document, revision) {
      views = { document, revision };
      return true;
    },
  };
  const sales = tables
    .from(() => rows)
    .columns((c) => [
      c.text('name').searchable().sortable(),
      c.text('region').sortable().groupable(),
      c.enum('status', { open: { label: 'Unpaid' }, paid: { label: 'Paid' } }).groupable(),
      c.number('amount').sortable().summarize('max', 'avg').groupable(),
      c.number('till').groupable(),
      c.dateTime('at').groupable(),
    ])
    .views({ owner: () => 'one', store: () => store })
    .batchActions((a) => [
      a.mutation('close', { label: 'Close', run: ({ records }) => void closed.push(records.map(({ id }) => id)) }),
      a.link('print', { label: 'Print', href: '/print' }),
    ]);
  const plain = tables.from(rows).columns((c) => [c.text('name').sortable()]);
  const router = t.router(tables.mount({ sales, plain }));
  return { ...connect(router), caller: router.createCaller({}), rows, calls, closed, server };
}
