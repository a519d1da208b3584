import { type Condition, matchesEverything } from '../../query/condition.ts';
import type { Session } from '../session.ts';
import { isTooLargeToWeigh } from './condition-trees.ts';
import { withLargeRelations, withSmallRelations } from './related-conditions.ts';
import { noteRemoteRows } from './shards.ts';
import { withPlannedText } from './text-conditions.ts';

/** What is worth doing to a request's condition whatever is then read. It is done once for each request. */
export async function preparedCondition(session: Session, where: Condition): Promise<Condition> {
  await noteRemoteRows(session);
  if (!session.usesPlanner || matchesEverything(where)) return where;
  const prepared = session.plans.get(where) ?? prepare(session, where, !session.options.locks);
  session.plans.set(where, prepared);
  return prepared;
}

/** For a stream, during which rows may get values that no row had at its start. */
export async function lastingCondition(session: Session, where: Condition): Promise<Condition> {
  return session.usesPlanner ? plannedCondition(session, await prepare(session, where, false)) : where;
}

/** A prepared condition for one statement, which stops after `wanted` rows if that is given. */
export async function plannedCondition(session: Session, where: Condition, wanted?: number): Promise<Condition> {
  return session.usesPlanner && !isTooLargeToWeigh(where) ? withLargeRelations(session, where, wanted) : where;
}

async function prepare(session: Session, where: Condition, isBrief: boolean): Promise<Condition> {
  return withSmallRelations(session, await withPlannedText(session, where, isBrief), isBrief);
}
