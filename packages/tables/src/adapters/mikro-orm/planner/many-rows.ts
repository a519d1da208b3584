import type { Condition } from '../../../query/condition.ts';
import { whereClause } from '../condition-sql.ts';
import type { Session } from '../session.ts';

/** Counts with no joins but those that the condition reads. A request never counts the same rows twice. */
export async function countRows(session: Session, where: Condition, limit?: number): Promise<number> {
  const { manyRows } = session.thresholds;
  const from = await session.from([], where);
  const clause = whereClause(from, where);
  const rows = from.table + from.joins + clause;
  const upTo = (bound: number): string =>
    `select count(*) as n from (select 1 as one from ${rows} limit ${bound}) as counted`;
  const earlier = await session.recall<number>(upTo(manyRows));
  if (earlier !== undefined && earlier < manyRows) return earlier;
  const sql = limit === undefined ? `select count(*) as n from ${rows}` : upTo(limit);
  return session.once(sql, async () => Number((await session.run(sql))[0]?.n));
}

export async function hasManyRows(session: Session, where: Condition): Promise<boolean> {
  const { manyRows } = session.thresholds;
  return (await countRows(session, where, manyRows)) >= manyRows;
}
