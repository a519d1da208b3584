import { matchesNothing } from '../../query/condition.ts';
import type { PageQuery } from '../../query/query.ts';
import type { SourceRow } from '../../query/source.ts';
import { runPage } from '../planner/plan-page.ts';
import type { Session } from '../session.ts';
import { selectRows } from './select-rows.ts';

/** Reads a page as a projection. */
export async function readRows(session: Session, query: PageQuery): Promise<SourceRow<object>[]> {
  if (matchesNothing(query.where)) return [];
  const selection = await selectRows(session, query, 'page');
  return selection.finish(await runPage(session, selection, query));
}
