import { createTables } from '@rowcall/tables';
import { initTRPC, TRPCError } from '@trpc/server';
import superjson from 'superjson';
import { connect } from './connect.tsx';

/** A real table with small limits. Its answers can be held or failed. */
export function createShopApi() {
  const calls: string[] = [];
  const server: { gate?: Promise<void>; failing?: { path: string; code: TRPCError['code'] } } = {};
  const t = initTRPC.create({ transformer: superjson });
  const procedure = t.procedure.use(async ({ path, next }) => {
    calls.push(path);
    await server.gate;
    if (server.failing?.path === path) throw new TRPCError({ code: server.failing.code, message: 'It failed.' });
    return next();
  });
  const tables = createTables({ procedure });
  const orders = tables
    .from(
      [101, 205, 101205, 7].map((total, index) => ({
        id: index + 1,
        name: `order ${index + 1}`,
        total,
        status: index > 0 ? 'paid' : 'open',
      })),
    )
    .columns((c) => [
      c.text('name').searchable().filterable(),
      c.number('total').filterable(),
      c.enum('status', { open: {}, paid: {} }).filterable(),
      c.data('id'),
    ])
    .filters((f) => [
      f.callback('code', {
        type: 'text',
        operators: ['contains'],
        where({ value }) {
          if (value === 'bad') throw new TRPCError({ code: 'BAD_REQUEST', message: 'There is no such code.' });
          return { name: String(value) };
        },
      }),
    ])
    .limits({ listLength: 3, textLength: 10, searchLength: 20, searchWords: 2, conditions: 3, nesting: 1 });
  const router = t.router(tables.mount({ orders }));
  /** Holds every answer back until the function that it gives is called. */
  const hold = (): (() => void) => {
    const { promise, resolve } = Promise.withResolvers<void>();
    server.gate = promise;
    return resolve;
  };
  return { ...connect(router), caller: router.createCaller({}), calls, server, hold };
}
