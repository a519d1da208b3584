import { drizzleOrm } from '../adapters/drizzle/drizzle-source.ts';
import { asInterface } from '../definition/implementation.ts';
import type { Tables } from '../definition/tables.ts';
import { type Start, type StartOptions, startTables } from './start-tables.ts';

interface Database {
  readonly _: { readonly fullSchema: unknown };
  transaction(work: never): unknown;
}

type TransactionOf<Db extends Database> = Db extends { transaction(work: (tx: infer Tx) => never): unknown }
  ? Tx
  : never;

/**
 * Starts an app's tables on Drizzle. All their procedures are built on `procedure`, so its auth, logging and input apply.
 *
 * @example
 * const tables = createTables({ procedure: signedIn, db: (ctx) => ctx.db });
 */
export function createTables<Context, Meta, Overrides, InputIn, InputOut, ErrorShape, Db extends Database = never>(
  options: StartOptions<Context, Meta, Overrides, InputIn, InputOut, ErrorShape> & {
    /** The request's database, made with its schema and relations, or a transaction of it. Only tables over Drizzle's need it. */
    db?: (ctx: Omit<Context, keyof Overrides> & Overrides) => Db;
  },
): Tables<
  Start<
    Context,
    Meta,
    Overrides,
    InputIn,
    InputOut,
    ErrorShape,
    { has(name: never): void; tx: TransactionOf<Db>; schema: Db['_']['fullSchema'] }
  >['types']
> {
  return asInterface(startTables(options, drizzleOrm(options.db)));
}
