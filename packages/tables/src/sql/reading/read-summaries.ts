import type { Scalar } from '../../protocol/index.ts';
import type { SummaryQuery } from '../../query/query.ts';
import { numberedColumns } from '../compiler/key-sql.ts';
import { joinSql, sql } from '../fragment.ts';
import { runGroups } from '../groups/run-groups.ts';
import { rememberCount } from '../planner/count-rows.ts';
import { ownColumn } from '../planner/plain-columns.ts';
import { plannedCondition } from '../planner/plan-condition.ts';
import { shardsOf } from '../planner/shards.ts';
import { testsOfAll } from '../planner/ways.ts';
import type { Session } from '../session.ts';

export async function readSummaries(session: Session, { where, summaries }: SummaryQuery): Promise<(Scalar | null)[]> {
  const fields = summaries.map(({ field }) => field);
  const planned = await plannedCondition(session, where);
  if (await shardsOf(session, planned)) {
    // As one group of all rows, which each shard adds up by itself.
    const [all] = (await runGroups(session, { where: planned, summaries, order: [], offset: 0, limit: 1 }, [])).groups;
    await rememberCount(session, where, all?.count ?? 0);
    return [...(all?.summaries ?? [])];
  }
  const from = await session.from(fields, planned);
  const tests = await testsOfAll(
    session,
    planned,
    fields.map((field) => ownColumn(from, field)),
  );
  const values = fields.map((field) => from.stored(field));
  const rows = from.select({ columns: numberedColumns(sql`v`, values), where: tests(from) });
  const figures = summaries.map(({ aggregate, field }, index) => from.codec(field).summary(aggregate, sql`v${index}`));
  const columns = numberedColumns(
    sql`s`,
    figures.map((figure) => figure.sql),
  );
  const [result] = await session.run(sql`select count(*) as n, ${joinSql(columns)} from (${rows}) as summed`);
  await rememberCount(session, where, Number(result?.n));
  return figures.map(({ decode }, index) => decode(result?.[`s${index}`]) as Scalar | null);
}
