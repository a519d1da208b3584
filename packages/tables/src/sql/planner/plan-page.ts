import type { PageQuery } from '../../query/query.ts';
import type { Selected } from '../compiler/from-clause.ts';
import type { StoredRow } from '../dialect.ts';
import type { Session } from '../session.ts';
import { walkIndex } from './index-walk.ts';
import { keysFirstPage, plainPage } from './page-sql.ts';
import { narrowedToFirstRelated } from './related-order.ts';

/** The stored rows of a page, by whichever plan suits it. */
export async function runPage(session: Session, selected: Selected, given: PageQuery): Promise<StoredRow[]> {
  if (!session.usesPlanner) return session.run(plainPage(selected, given));
  const query = { ...given, where: await narrowedToFirstRelated(session, given) };
  return (await walkIndex(session, selected, query)) ?? session.run(keysFirstPage(selected, query));
}
