import { matchesNothing } from '../../query/condition.ts';
import type { PageQuery } from '../../query/query.ts';
import type { SourceRow } from '../source.ts';
import { walkIndex } from './planner/index-walk.ts';
import { pageSql } from './planner/page-sql.ts';
import { narrowedToFirstRelated } from './planner/related-order.ts';
import { selectRows } from './select-rows.ts';
import type { Session } from './session.ts';

/** Reads a page as a projection. */
export async function readRows(session: Session, given: PageQuery): Promise<SourceRow<object>[]> {
  if (matchesNothing(given.where)) return [];
  const query = { ...given, where: await narrowedToFirstRelated(session, given) };
  const selection = await selectRows(session, query, true);
  return selection.finish(
    (await walkIndex(session, selection, query)) ?? (await session.run(pageSql(selection, query))),
  );
}
