import { airports } from './tables/airports.ts';
import { publicTables, signedInTables } from './tables/builders.ts';
import { flights } from './tables/flights.ts';
import { servers } from './tables/servers.ts';
import { strikes } from './tables/strikes.ts';
import { t } from './trpc.ts';

const open = publicTables.mount({ flights, airports, strikes });
const guarded = signedInTables.mount({ servers });

export const appRouter = t.router({
  tables: { ...open.tables, ...guarded.tables },
  tableTotals: { ...open.tableTotals, ...guarded.tableTotals },
  tableFacets: { ...open.tableFacets, ...guarded.tableFacets },
});

export type AppRouter = typeof appRouter;
