import { airports } from './tables/airports.ts';
import { tables } from './tables/builders.ts';
import { flights } from './tables/flights.ts';
import { servers } from './tables/servers.ts';
import { strikes } from './tables/strikes.ts';
import { t } from './trpc.ts';

// Each table keeps the procedure that it was started on, so `servers` still needs a user.
export const appRouter = t.router({ ...tables.mount({ flights, airports, strikes, servers }) });

export type AppRouter = typeof appRouter;
