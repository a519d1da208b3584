import type { Server } from 'node:http';
import type { MikroORM } from '@mikro-orm/sql';
import { TRPCError } from '@trpc/server';
import { createApiServer } from '../http/server.ts';

/** The demo's server over a database that is always too slow. SQLite cannot be made to cancel a real statement. */
export function createTimingOutServer(): Server {
  const fork = (): never => {
    throw new TRPCError({ code: 'TIMEOUT', message: 'The query took too long.' });
  };
  return createApiServer({ em: { fork } } as unknown as MikroORM, () => {});
}
