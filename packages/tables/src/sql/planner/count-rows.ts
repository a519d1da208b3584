import type { Condition } from '../../query/condition.ts';
import { rootTests } from '../compiler/condition-sql.ts';
import type { Sql } from '../fragment.ts';
import { sql } from '../fragment.ts';
import type { Session } from '../session.ts';

/** Counts with no joins but those that the condition reads. A request never counts the same rows twice. */
export async function countRows(session: Session, where: Condition, limit?: number): Promise<number> {
  const { manyRows } = session.thresholds;
  const from = await session.from([], where);
  const tests = rootTests(from, where);
  const upTo = (bound: number): Sql =>
    sql`select count(*) as n from (${from.select({ columns: [sql`1 as one`], where: tests, limit: bound })}) as counted`;
  const earlier = await session.earlierAnswer<number>(upTo(manyRows));
  if (earlier !== undefined && earlier < manyRows) return earlier;
  const count = limit === undefined ? from.select({ columns: [sql`count(*) as n`], where: tests }) : upTo(limit);
  return session.once(count, async () => Number((await session.run(count))[0]?.n));
}

export async function hasManyRows(session: Session, where: Condition): Promise<boolean> {
  const { manyRows } = session.thresholds;
  return (await countRows(session, where, manyRows)) >= manyRows;
}
