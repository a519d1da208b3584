import type { EntityManager } from '@mikro-orm/sqlite';
import { initTRPC, TRPCError } from '@trpc/server';
import superjson from 'superjson';

export interface User {
  name: string;
  tenant: string;
  mayChange: boolean;
}

export interface Context {
  em: EntityManager;
  user: User | null;
  log: string[];
}

export const t = initTRPC.context<Context>().create({ transformer: superjson, isServer: true });

export const signedIn = t.procedure.use(({ ctx, next }) => {
  if (!ctx.user) throw new TRPCError({ code: 'UNAUTHORIZED' });
  return next({ ctx: { user: ctx.user } });
});
