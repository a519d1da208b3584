import { badRequest } from '../../errors/bad-request.ts';
import { DatabaseFailure } from '../../errors/database-failure.ts';
import { matchesNothing } from '../../query/condition.ts';
import type { PageQuery } from '../../query/query.ts';
import type { SourceRow } from '../../query/source.ts';
import { runPage } from '../planner/plan-page.ts';
import type { Session } from '../session.ts';
import { selectRows } from './select-rows.ts';
import { readViewRows } from './view-rows.ts';

/** Reads a page as a projection. */
export async function readRows(session: Session, query: PageQuery): Promise<SourceRow<object>[]> {
  if (matchesNothing(query.where)) return [];
  return (session.table.view ? readViewRows : readTableRows)(session, query).catch((error) => {
    // Of some types, only the database can tell whether a cursor holds a value.
    const isAltered = query.after && error instanceof DatabaseFailure && session.dialect.isBadLiteral?.(error.cause);
    throw isAltered ? badRequest('cursor', 'it was altered.') : error;
  });
}

async function readTableRows(session: Session, query: PageQuery): Promise<SourceRow<object>[]> {
  const selection = await selectRows(session, query, 'page');
  return selection.finish(await runPage(session, selection, query));
}
