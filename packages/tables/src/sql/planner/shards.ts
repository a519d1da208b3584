import { type Condition, fieldsOf } from '../../query/condition.ts';
import type { PageQuery } from '../../query/query.ts';
import { conditionSql, rootTests } from '../compiler/condition-sql.ts';
import type { FromClause, SelectClauses, Selected } from '../compiler/from-clause.ts';
import { afterTest, orderTerms } from '../compiler/order-sql.ts';
import { isSubquery } from '../compiler/planned.ts';
import { anyTest, joinSql, type Sql, sql } from '../fragment.ts';
import type { Session } from '../session.ts';
import { allOf, conjunctsOf } from './condition-trees.ts';
import { ownColumn } from './plain-columns.ts';
import { factsOf, mayBeRemote } from './table-facts.ts';

// A database sends conditions and orders to the partitions on other servers, but neither a limit nor a count, unless a
// statement names one partition alone. So each gets a SELECT of its own.

export interface Shards {
  /** Those that can hold a row which passes. There is at least one. */
  readonly tables: readonly Sql[];
  readonly columns: readonly string[];
}

/** From here on, the session writes only what other servers can be sent, if the table has rows on any. */
export async function noteRemoteRows(session: Session): Promise<void> {
  const { remote } = session.dialect;
  if (remote && mayBeRemote(session.table) && (await factsOf(session)).isRemote) session.writeWith(remote.writing);
}

/** The database is asked each time, so that a new partition is never missed. */
export async function shardsOf(session: Session, where: Condition): Promise<Shards | undefined> {
  const { remote } = session.dialect;
  if (!remote || !session.usesPlanner || session.options.locks || !session.isRewritten) return undefined;
  const { shardColumns: columns } = await factsOf(session);
  if (!columns) return undefined;
  const from = await session.from([], where);
  const isOwn = (one: Condition): boolean =>
    (one.kind === 'in' || one.kind === 'range') && !isSubquery(one)
      ? fieldsOf(one).every((field) => ownColumn(from, field))
      : false;
  const statement = from.select({
    columns: [sql`1`],
    where: [conditionSql(from, allOf(conjunctsOf(where).filter(isOwn)))],
  });
  const tables = await session.once(statement, () => remote.partitionsRead(statement, session.runAside));
  return tables.length > 0 ? { tables, columns } : undefined;
}

/** One SELECT for each shard. */
export function ofEachShard(root: FromClause, { tables }: Shards, clauses: (from: FromClause) => SelectClauses): Sql[] {
  return tables.map((table) => {
    const from = root.again();
    return from.select({ ...clauses(from), tables: () => sql`${table} as ${from.alias}` });
  });
}

export function unionOf(selects: readonly Sql[]): Sql {
  return joinSql(
    selects.map((select) => sql`(${select})`),
    sql` union all `,
  );
}

/** Each shard gives its own first rows, whole, since fetching them again by key would ask every shard for each. */
export function shardedPage({ from, columns }: Selected, query: PageQuery, shards: Shards): Sql {
  const { where, order, after, offset, limit } = query;
  const whole = (over: FromClause): Sql[] => from.statement.columns(over.alias, shards.columns);
  const firstRows = ofEachShard(from, shards, (over) => ({
    columns: whole(over),
    where: [...rootTests(over, where), ...(after ? [afterTest(over, order, after)] : [])],
    orderBy: orderTerms(over, order),
    limit: offset + limit,
  }));
  const merged = from.again();
  const page = merged.select({
    columns: whole(merged),
    tables: () => sql`(${unionOf(firstRows)}) as ${merged.alias}`,
    orderBy: orderTerms(merged, order),
    limit,
    offset,
  });
  return from.select({ columns, tables: () => sql`(${page}) as ${from.alias}`, orderBy: orderTerms(from, order) });
}

/** Each shard sends one row. With a limit, one that has so many rows spares the others their count. */
export function shardedCount(from: FromClause, where: Condition, shards: Shards, limit: number | undefined): Sql {
  const counts = ofEachShard(from, shards, (over) => ({
    columns: [sql`count(*) as n`],
    where: rootTests(over, where),
  }));
  const total = sql`select sum(n) as n from (${unionOf(counts)}) as counts`;
  if (!limit) return total;
  const last = ofEachShard(from, shards, (over) => ({
    columns: [sql`1`],
    where: rootTests(over, where),
    limit: 1,
    offset: limit - 1,
  }));
  return sql`select case when ${anyTest(last.map((row) => sql`(${row}) is not null`))} then ${limit} else (${total}) end as n`;
}
