import type { EntityManager, EntityName } from '@mikro-orm/core';
import { SqlEntityManager } from '@mikro-orm/sql';
import { DefinitionError } from '../../errors/definition-error.ts';
import type { EntityOptions, RequestOptions } from '../../query/orm.ts';
import type { OpenSource } from '../../query/source.ts';
import type { SessionOptions } from '../../sql/session.ts';
import { sqlSource } from '../../sql/sql-source.ts';
import { checkLiftedFilters } from './lifted-filters.ts';
import { MikroOrmExecutor } from './mikro-orm-executor.ts';
import { isEntityOf, minifiedNameWarning } from './minified-names.ts';
import { viewOf } from './model/views.ts';
import { openDatabase } from './open-database.ts';
import { currentManager } from './orm-internals.ts';

/** The SQL engine over an entity's metadata and the request's EntityManager. */
export async function mikroOrmSource(
  given: EntityManager,
  entity: EntityName<object>,
  options: RequestOptions & EntityOptions & Pick<SessionOptions, 'thresholds'>,
): Promise<OpenSource<object>> {
  if (!(given instanceof SqlEntityManager)) {
    throw new DefinitionError('The "em" of createTables() must return the EntityManager of a MikroORM SQL driver.');
  }
  const meta = given.getMetadata().find(entity);
  // MikroORM falls back on the class's name, which a minifier may have given to another entity too.
  if (!meta || (minifiedNameWarning(entity) && !isEntityOf(meta, entity))) {
    throw new DefinitionError(
      `MikroORM does not know ${String(entity.name)}. Add it to the "entities" of its configuration.`,
    );
  }
  if (meta.primaryKeys.length === 0 && !viewOf(meta)) {
    throw new DefinitionError(`${meta.className} is no table and no view, so its rows cannot be paged.`);
  }
  const { key } = options;
  const isOtherKey = key !== undefined && key.join() !== meta.primaryKeys.join();
  if (isOtherKey && !viewOf(meta)) {
    throw new DefinitionError(
      `key() is for arrays, views and virtual entities. ${meta.className} is a table, whose key is ${meta.primaryKeys.join(', ')}.`,
    );
  }
  const em = currentManager(given);
  const database = await openDatabase(em, meta);
  if (options.liftedFilters) await checkLiftedFilters(em, meta, options.liftedFilters);
  const model = isOtherKey ? database.models.keyed(meta, key) : database.models.of(meta);
  return sqlSource(database, new MikroOrmExecutor(em, database.dialect, options, database.readers), model, options);
}
