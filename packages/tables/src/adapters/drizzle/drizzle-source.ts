import { isView, type Table, type View } from 'drizzle-orm';
import { DefinitionError } from '../../errors/definition-error.ts';
import type { EntityOptions, Orm, RequestOptions } from '../../query/orm.ts';
import type { OpenSource } from '../../query/source.ts';
import type { SessionOptions } from '../../sql/session.ts';
import { sqlSource } from '../../sql/sql-source.ts';
import { DrizzleExecutor, recognizeFailure } from './drizzle-executor.ts';
import { checkDatabase } from './drizzle-internals.ts';
import { isTableOrView } from './model/table-config.ts';
import { openDatabase } from './open-database.ts';

/** `db` finds the request's database or transaction in its context. */
export function drizzleOrm(db: ((ctx: never) => unknown) | undefined): Orm {
  return {
    isEntity: isTableOrView,
    async open(table, ctx, options) {
      if (db) return drizzleSource(db(ctx as never), table, options);
      throw new DefinitionError(
        "A table over one of Drizzle's needs a database: createTables({ procedure, db: (ctx) => ctx.db }).",
      );
    },
    warningOf: () => undefined,
    handleName: 'tx',
    handleOf: (ctx) => db?.(ctx as never),
    recognizeFailure,
  };
}

/** The SQL engine over a table or a view of Drizzle's. */
export async function drizzleSource(
  given: unknown,
  table: object,
  options: RequestOptions & EntityOptions & Pick<SessionOptions, 'thresholds'>,
): Promise<OpenSource<object>> {
  if (options.liftedFilters)
    throw new DefinitionError("withoutEntityFilters() is for MikroORM's filters. Drizzle has none.");
  const db = checkDatabase(given);
  const database = await openDatabase(db, table);
  const model = database.models.of(table as Table | View, options.key);
  const source = sqlSource(database, new DrizzleExecutor(db, database.dialect, options), model, options);
  if (isView(table) || [...model.members.values()].some(({ kind }) => kind === 'relation')) return source;
  return {
    ...source,
    missingPathHint: ` The database knows no relation of ${model.label}. For those, make it with drizzle(client, { schema }), where the schema has the tables and their relations().`,
  };
}
