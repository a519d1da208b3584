import { createTables, mikroOrmViewStore } from '@rowcall/tables';
import { type Context, signedIn, t } from '../trpc.ts';

const database = {
  em: (ctx: Context) => ctx.em,
  usePrimary: (ctx: Context) => ctx.wroteRecently === true,
  // The HTTP server logs every unexpected error with its cause, so the tables need not log it too.
  onError: () => {},
};

/** A user's preferences and saved views are kept in the database. Without a user, preferences stay in the browser. */
const views = {
  owner: (ctx: Context) => ctx.user?.name,
  store: (ctx: Context) => mikroOrmViewStore(ctx.em),
};

/** `zurich` finds `zürich`. */
const search = { unaccent: true };

/** Tables that anyone may read. */
export const tables = createTables({ procedure: t.procedure, ...database })
  .search(search)
  .views(views);

/** Tables that need a user, who is then `ctx.user` in their hooks. */
export const signedInTables = createTables({ procedure: signedIn, ...database })
  .search(search)
  .views(views);
