import { createTables } from '@rowcall/tables';
import { initTRPC, TRPCError } from '@trpc/server';
import superjson from 'superjson';
import { z } from 'zod';
import { connect } from './connect.tsx';

/** A real table with editable cells. The answers of a router can be held back, or lost, after the server has acted. */
export function createStockApi() {
  const items = ['bolt', 'nut', 'washer'].map((name, index) => ({
    id: index + 1,
    name,
    count: (index + 1) * 10,
    shelf: 'low' as 'low' | 'high',
    checkedAt: new Date('2024-03-01T10:00:00.123Z'),
  }));
  const calls: string[] = [];
  const gates = new Map<string, Promise<void>>();
  const lost = new Set<string>();
  const t = initTRPC.create({ transformer: superjson });
  const procedure = t.procedure.use(async ({ path, next }) => {
    const [router = ''] = path.split('.');
    const result = await next();
    calls.push(router);
    await gates.get(router);
    if (lost.delete(router)) throw new TRPCError({ code: 'BAD_GATEWAY' });
    return result;
  });
  const stock = createTables({ procedure })
    .from(items)
    .columns((c) => [
      c
        .text('name')
        .sortable()
        .editable({ input: z.string().trim().max(8) }),
      c.number('count').summarize('sum').editable(),
      c.enum('shelf', { low: {}, high: {} }).groupable().editable(),
      c.dateTime('checkedAt').editable(),
      c.number('id'),
    ])
    .limits({ editCells: 4 })
    .defaultSort('name');
  const hold = (router: string): (() => void) => {
    const { promise, resolve } = Promise.withResolvers<void>();
    gates.set(router, promise);
    return resolve;
  };
  return { ...connect(t.router(createTables({ procedure }).mount({ stock }))), items, calls, hold, lost };
}
