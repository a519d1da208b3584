import { createTables } from '@rowcall/tables';
import { signedIn, t } from '../trpc.ts';

/** Tables that anyone may read. */
export const publicTables = createTables({ procedure: t.procedure, em: (ctx) => ctx.em });

/** Tables that need a user, who is then `ctx.user` in their hooks. */
export const signedInTables = createTables({ procedure: signedIn, em: (ctx) => ctx.em });
