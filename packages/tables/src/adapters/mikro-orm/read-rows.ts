import { matchesNothing } from '../../query/condition.ts';
import type { PageQuery } from '../../query/query.ts';
import type { SourceRow } from '../../query/source.ts';
import { walkIndex } from './planner/index-walk.ts';
import { pageSql } from './planner/page-sql.ts';
import { narrowedToFirstRelated } from './planner/related-order.ts';
import { type RowSelection, selectRows } from './select-rows.ts';
import type { Session, StoredRow } from './session.ts';

/** Reads a page as a projection. */
export async function readRows(session: Session, query: PageQuery): Promise<SourceRow<object>[]> {
  if (matchesNothing(query.where)) return [];
  const selection = await selectRows(session, query, 'page');
  return selection.finish(await readStoredRows(session, query, selection));
}

export async function readStoredRows(
  session: Session,
  given: PageQuery,
  selection: RowSelection,
): Promise<StoredRow[]> {
  const query = session.options.readsLatest ? given : { ...given, where: await narrowedToFirstRelated(session, given) };
  return (await walkIndex(session, selection, query)) ?? session.run(pageSql(selection, query));
}
