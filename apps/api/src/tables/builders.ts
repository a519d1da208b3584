import { createTables } from '@rowcall/tables';
import { signedIn, t } from '../trpc.ts';

/** The HTTP server logs every unexpected error with its cause, so the tables need not log it too. */
const onError = (): void => {};

/** Tables that anyone may read. */
export const tables = createTables({ procedure: t.procedure, em: (ctx) => ctx.em, onError });

/** Tables that need a user, who is then `ctx.user` in their hooks. */
export const signedInTables = createTables({ procedure: signedIn, em: (ctx) => ctx.em, onError });
