import type { EntityManager, EntityName } from '@mikro-orm/core';
import { SqlEntityManager, SqlitePlatform } from '@mikro-orm/sql';
import { DefinitionError } from '../../errors/definition-error.ts';
import { type Condition, matchesNothing } from '../../query/condition.ts';
import type { OpenSource } from '../../query/source.ts';
import { inActionTransaction, lockRows, settle } from './action-transaction.ts';
import { describeEmbedded } from './embedded.ts';
import { explain } from './explain.ts';
import { keyPaths, resolvePath } from './paths.ts';
import { countRows } from './planner/many-rows.ts';
import { withRelatedKeys } from './planner/related-keys.ts';
import { readFacets } from './read-facets.ts';
import { readRows } from './read-rows.ts';
import { readSummaries } from './read-summaries.ts';
import { Session, type SessionOptions } from './session.ts';
import { streamRows } from './streaming/stream-rows.ts';

/** Answers queries with SQL that it writes from the entity's metadata. */
export function mikroOrmSource(
  em: EntityManager,
  entity: EntityName<object>,
  options: SessionOptions,
): OpenSource<object> {
  if (!(em instanceof SqlEntityManager)) {
    throw new DefinitionError('The "em" of createTables() must return the EntityManager of a MikroORM SQL driver.');
  }
  const meta = em.getMetadata().find(entity);
  if (!meta) {
    throw new DefinitionError(
      `MikroORM does not know ${String(entity.name)}. Add it to the "entities" of its configuration.`,
    );
  }
  if (meta.primaryKeys.length === 0 || meta.virtual) {
    throw new DefinitionError(`${meta.className} has no table with a primary key, so its rows cannot be paged.`);
  }
  // Filters added to a RequestContext or a transaction are known only to its own EntityManager.
  return sourceOver(new Session(em.getContext(false), meta, options));
}

function sourceOver(session: Session): OpenSource<object> {
  const { em, meta, options } = session;
  const isSqlite = (em.getPlatform() as object) instanceof SqlitePlatform;
  const planned = async <Query extends { where: Condition }>(query: Query): Promise<Query> => {
    if (options.readsLatest) return query;
    const where = session.plans.get(query.where) ?? withRelatedKeys(session, query.where);
    session.plans.set(query.where, where);
    return { ...query, where: await where };
  };
  return {
    key: keyPaths(meta),
    cursors: true,
    describe: (path) => resolvePath(meta, path)?.info ?? describeEmbedded(meta, path),
    schema: meta,
    page: async (query) => readRows(session, await planned(query)),
    count: async (query) => {
      const { where, limit } = await planned(query);
      return matchesNothing(where) ? 0 : countRows(session, where, limit);
    },
    facets: async (query) => readFacets(session, await planned(query)),
    summaries: async (query) => readSummaries(session, await planned(query)),
    async *stream(query) {
      yield* streamRows(session, await planned(query));
    },
    async explain(query, read) {
      const ran: { sql: string; milliseconds: number }[] = [];
      await read(sourceOver(new Session(em, meta, { ...options, onStatement: (statement) => ran.push(statement) })));
      return explain(session, query, ran);
    },
    transaction: (work) =>
      inActionTransaction(session, (inner) =>
        work({
          source: sourceOver(inner),
          em: inner.em,
          settle: () => settle(inner),
          lock: isSqlite ? undefined : (keys) => lockRows(inner, keys),
        }),
      ),
    leaveTransaction: isSqlite && em.isInTransaction() ? () => leaveTransaction(em) : undefined,
  };
}

/** An EntityManager that `transactional()` made keeps its transaction after the end, and then refuses to read. */
function leaveTransaction(em: SqlEntityManager): void {
  const transaction = em.getTransactionContext<{ isCommitted: boolean; isRolledBack: boolean }>();
  if (transaction?.isCommitted || transaction?.isRolledBack) em.resetTransactionContext();
}
