import { TRPCError } from '@trpc/server';
import { matchesNothing } from '../../query/condition.ts';
import type { GroupQuery } from '../../query/query.ts';
import type { GroupPage } from '../../query/source.ts';
import { plannedCondition } from '../planner/plan-condition.ts';
import type { Session } from '../session.ts';
import { planKey } from './plan-keys.ts';
import { runGroups } from './run-groups.ts';

const ATTEMPTS = 3;

export async function readGroups(session: Session, { by, ...query }: GroupQuery): Promise<GroupPage> {
  const where = await plannedCondition(session, query.where);
  if (matchesNothing(where)) return { groups: [], total: 0 };
  // A row may lie beyond the years that were expected, or be written beyond the listed buckets before they are counted.
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const keys = [];
    for (const level of by) keys.push(await planKey(session, where, level, attempt > 0));
    const { isComplete, ...page } = await runGroups(session, { ...query, where }, keys);
    // A page without groups does not show whether any had the mark.
    const isUnsure =
      attempt === 0 &&
      page.groups.length === 0 &&
      query.offset > 0 &&
      keys.some(({ unplanned }) => unplanned !== undefined);
    if (isComplete && !isUnsure) return page;
  }
  throw new TRPCError({ code: 'CONFLICT', message: 'Others keep changing these rows. Try again.' });
}
