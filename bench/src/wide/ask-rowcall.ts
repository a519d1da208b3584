import type { EntityManager } from '@mikro-orm/sql';
import { tableCaller } from '@rowcall/tables';
import type { TableFacets, TablePage, TableTotals } from '@rowcall/tables/protocol';
import type { AnyTRPCRouter } from '@trpc/server';
import { overTheWire } from '../trpc.ts';
import { type Answer, PAGE_SIZE, type Request } from './requests.ts';
import type { Schema } from './schema.ts';

type Procedures<Output> = Record<'auto' | 'exact' | 'none', (input: object) => Promise<Output>>;

interface Caller {
  tables: Procedures<TablePage>;
  tableTotals: Procedures<TableTotals>;
  tableFacets: Procedures<TableFacets>;
}

export function askRowcall(schema: Schema, em: EntityManager, request: Request): Promise<Answer> {
  return askRouter(schema.router, { em: em.fork() }, request);
}

export async function askRouter(router: AnyTRPCRouter, ctx: object, request: Request): Promise<Answer> {
  const { kind, tenant, search, filters, sort, filter, page } = request;
  const caller = router.createCaller({ ...ctx, tenant }) as unknown as Caller;
  if (kind === 'options') {
    const { options } = overTheWire(await caller.tableFacets.auto({ filter, search, filters }));
    return { figures: options.map(({ count }) => count) };
  }
  if (kind === 'totals') {
    const { total, filtered, summaries } = overTheWire(await caller.tableTotals.auto({ search, filters }));
    return { figures: [total, filtered, ...Object.values(summaries).map((one) => Math.round(Number(one?.sum) * 100))] };
  }
  const read = caller.tables[kind === 'rows' ? 'none' : 'exact'];
  const { rows, count } = overTheWire(await read({ search, filters, sort, page, pageSize: PAGE_SIZE }));
  return { keys: rows.map(({ _key }) => _key), ...(count && { figures: [count.value] }) };
}

/** The statements that `explain` advises for the request. */
export async function adviceFor(schema: Schema, em: EntityManager, request: Request): Promise<readonly string[]> {
  const { tenant, search, filters, sort } = request;
  const table = tableCaller((schema.router as unknown as { tables: { auto: never } }).tables.auto, {
    em: em.fork(),
    tenant,
  } as never);
  return (await table.explain({ search, filters, sort } as never)).indexes;
}
