import type { PageQuery } from '../../query/query.ts';
import type { Explanation } from '../../query/source.ts';
import { adviseIndexes } from './index-advice.ts';
import type { Session } from './session.ts';

/** The database's plan for each statement that has run, and the indexes that the query lacks. */
export async function explain(
  session: Session,
  query: Pick<PageQuery, 'where' | 'order' | 'fields'>,
  ran: readonly { sql: string; milliseconds: number }[],
): Promise<Explanation> {
  const from = await session.from([...query.fields, ...query.order.map(({ field }) => field)], query.where);
  const { plan } = from.statement.dialect;
  const statements = [];
  for (const one of ran) {
    statements.push({
      ...one,
      plan: one.sql.startsWith('select') ? plan.lines(await session.run(plan.sql(one.sql))) : [],
    });
  }
  return { statements, indexes: await adviseIndexes(session, from, query) };
}
