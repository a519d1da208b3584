import type { Condition } from '../query/condition.ts';
import { fieldsOf } from '../query/condition.ts';
import type { Field } from '../query/field.ts';
import type { StreamQuery } from '../query/query.ts';
import type { OpenSource, SourceRow } from '../query/source.ts';
import type { Database } from './database.ts';
import type { Executor } from './executor.ts';
import type { RanStatement } from './explain/explain.ts';
import { explain } from './explain/explain.ts';
import { readGroups } from './groups/read-groups.ts';
import type { TableModel } from './model/model.ts';
import { describePath, hasMembers, keyPaths, requirePath } from './model/paths.ts';
import { tieBreakers } from './model/tie-breakers.ts';
import { countRows } from './planner/count-rows.ts';
import { groupUnindexedChildren } from './planner/grouped-children.ts';
import { lastingCondition, preparedCondition } from './planner/plan-condition.ts';
import { forgetFacts } from './planner/table-facts.ts';
import { readOptions } from './reading/read-options.ts';
import { readRows } from './reading/read-rows.ts';
import { readSummaries } from './reading/read-summaries.ts';
import { streamRows } from './reading/stream-rows.ts';
import { checkViewKey } from './reading/view-rows.ts';
import type { SessionOptions } from './session.ts';
import { Session } from './session.ts';
import { sqlWriting } from './sql-writing.ts';
import { inActionTransaction, lockRows, settle } from './transaction.ts';

/** Answers queries with SQL, over whatever model and executor an adapter supplies. */
export function sqlSource(
  database: Database,
  executor: Executor,
  table: TableModel,
  options: SessionOptions,
): OpenSource<object> {
  return sourceOver(new Session(executor, database.dialect, table, options), database);
}

function sourceOver(session: Session, database: Database): OpenSource<object> {
  const { executor, dialect, table, options } = session;
  const planned = async <Query extends { where: Condition }>(
    query: Query,
    read: readonly Field[] = [],
  ): Promise<Query> => {
    await groupUnindexedChildren(session, [...read, ...fieldsOf(query.where)]);
    return { ...query, where: await preparedCondition(session, query.where) };
  };
  const holdsUpOthers = dialect.hasOneConnection && executor.isInTransaction();
  const key = keyPaths(table);
  const hasKey = key.length > 0;
  async function* stream(query: StreamQuery): AsyncGenerator<SourceRow<object>[]> {
    if (table.view) await checkViewKey(session);
    await groupUnindexedChildren(session, [
      ...query.fields,
      ...query.order.map(({ field }) => field),
      ...fieldsOf(query.where),
    ]);
    yield* streamRows(session, { ...query, where: await lastingCondition(session, query.where) }, database.chunks);
  }
  return {
    key,
    cursors: hasKey,
    tieBreakers: hasKey ? undefined : tieBreakers(table),
    canPopulate: (path) => hasMembers(table, path),
    interprets: true,
    isInTransaction: executor.isInTransaction(),
    recordPaths: () => [...table.namedValues.keys()],
    describe: (path) => describePath(table, path),
    schema: table,
    writing: executor.records && sqlWriting(session, executor.records),
    partsOf: (where) => executor.conditions?.partsOf?.(table, where),
    flush: executor.records?.flush,
    related(path) {
      const target = requirePath(table, path).relations[0]?.target() ?? table;
      // These rows are only looked at, so they are not locked.
      return sourceOver(
        new Session(executor, dialect, target, { ...options, readsLatest: false, viewLock: undefined }),
        database,
      );
    },
    page: async (query) =>
      readRows(session, await planned(query, [...query.fields, ...query.order.map(({ field }) => field)])),
    count: async (query) => {
      const { where, limit } = await planned(query);
      return countRows(session, where, limit);
    },
    facets: async (query) => readOptions(session, await planned(query)),
    summaries: async (query) =>
      readSummaries(
        session,
        await planned(
          query,
          query.summaries.map(({ field }) => field),
        ),
      ),
    groups: async (query) =>
      readGroups(
        session,
        await planned(
          query,
          [...query.by, ...query.summaries].map(({ field }) => field),
        ),
      ),
    stream: hasKey ? stream : undefined,
    async explain(query, read) {
      const ran: RanStatement[] = [];
      forgetFacts(session);
      await read(sourceOver(session.with(executor, { ...options, onStatement: (one) => ran.push(one) }), database));
      forgetFacts(session);
      return explain(session, query, ran);
    },
    transaction: (work) =>
      inActionTransaction(session, (inner) =>
        work({
          source: sourceOver(inner, database),
          em: inner.executor.handle,
          settle: () => settle(inner),
          lock: dialect.writeLock ? undefined : (keys) => lockRows(inner, keys),
        }),
      ),
    leaveTransaction: holdsUpOthers ? executor.leaveTransaction?.bind(executor) : undefined,
  };
}
