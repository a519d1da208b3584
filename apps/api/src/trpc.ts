import type { EntityManager } from '@mikro-orm/sql';
import { initTRPC, TRPCError } from '@trpc/server';
import superjson from 'superjson';
import { type DemoUser, demoUserHeader, demoUserNames } from './users.ts';

export interface Context {
  /** This request's own fork. */
  em: EntityManager;
  user: DemoUser | null;
  /** Empty unless the web app has sent one. */
  csrfToken: string;
  /** Such a caller reads from the primary database, not from a replica. */
  wroteRecently?: boolean;
}

export const t = initTRPC.context<Context>().create({
  transformer: superjson,
  // In development mode tRPC sends stack traces.
  isDev: false,
  // An unexpected error's message may quote SQL or name a host. The server logs it instead.
  errorFormatter: ({ shape, error }) =>
    error.code === 'INTERNAL_SERVER_ERROR' ? { ...shape, message: 'The server could not answer. Try again.' } : shape,
});

export const signedIn = t.procedure.use(({ ctx, next }) => {
  if (!ctx.user) {
    const message = `Sign in by setting the ${demoUserHeader} header to one of: ${demoUserNames.join(', ')}.`;
    throw new TRPCError({ code: 'UNAUTHORIZED', message });
  }
  return next({ ctx: { user: ctx.user } });
});
