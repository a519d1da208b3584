import type { ExplainedQuery } from '../../query/query.ts';
import type { Explanation } from '../../query/source.ts';
import type { Sql } from '../fragment.ts';
import type { Session } from '../session.ts';
import { adviseIndexes } from './index-advice.ts';

export interface RanStatement {
  readonly sql: Sql;
  readonly milliseconds: number;
}

/** The database's plan for each statement that has run, and the indexes that the query lacks. */
export async function explain(
  session: Session,
  query: ExplainedQuery,
  ran: readonly RanStatement[],
): Promise<Explanation> {
  const statements = [];
  for (const { sql: statement, milliseconds } of ran) {
    const plan = statement.text.startsWith('select') ? await session.dialect.plan(statement, session.run) : [];
    statements.push({ sql: statement.text, milliseconds, plan });
  }
  return { statements, indexes: session.dialect.hasBTrees ? await adviseIndexes(session, query) : [] };
}
