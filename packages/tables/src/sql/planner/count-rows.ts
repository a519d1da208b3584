import { type Condition, matchesEverything, matchesNothing } from '../../query/condition.ts';
import { rootTests } from '../compiler/condition-sql.ts';
import { type Sql, sql } from '../fragment.ts';
import type { Session } from '../session.ts';
import { accessPaths } from './access-paths.ts';
import { allOf, conjunctsOf } from './condition-trees.ts';
import { plannedCondition } from './plan-condition.ts';
import { shardedCount, shardsOf } from './shards.ts';
import { factsOf, isSampled } from './table-facts.ts';
import { testsFor, testsOfAll, waysTo } from './ways.ts';

/** Counts with no joins but those that the condition reads. A request never counts the same rows twice. */
export async function countRows(session: Session, where: Condition, limit?: number): Promise<number> {
  if (matchesNothing(where)) return 0;
  const question = await countQuestion(session, where);
  const all = await session.earlierAnswer<number>(question);
  if (all !== undefined) return all;
  return session.once(limit === undefined ? question : sql`${question} limit ${limit}`, async () => {
    const planned = await plannedCondition(session, where, limit);
    return matchesNothing(planned) ? 0 : Number((await session.run(await countSql(session, planned, limit)))[0]?.n);
  });
}

/** For a statement that has counted the rows along with other work. */
export async function rememberCount(session: Session, where: Condition, count: number): Promise<void> {
  await session.once(await countQuestion(session, where), async () => count);
}

export async function isCounted(session: Session, where: Condition): Promise<boolean> {
  return session.earlierAnswer(await countQuestion(session, where)) !== undefined;
}

async function countQuestion(session: Session, where: Condition): Promise<Sql> {
  const from = await session.from([], where);
  return from.select({ columns: [sql`count(*)`], where: rootTests(from, where) });
}

async function countSql(session: Session, where: Condition, limit: number | undefined): Promise<Sql> {
  const shards = await shardsOf(session, where);
  if (shards) return shardedCount(await session.from([], where), where, shards, limit);
  const counted = async (condition: Condition): Promise<Sql> => {
    const from = await session.from([], condition);
    // One test that has an index needs nothing else, and one that has none leaves no choice.
    const tests = ('field' in condition ? testsFor(condition) : await testsOfAll(session, condition, []))(from);
    if (limit === undefined) return from.select({ columns: [sql`count(*) as n`], where: tests });
    return sql`select count(*) as n from (${from.select({ columns: [sql`1 as one`], where: tests, limit })}) as counted`;
  };
  const denial = conjunctsOf(where).find((one) => one.kind === 'not' && one.condition.kind === 'in');
  if (denial?.kind !== 'not' || limit !== undefined || !session.usesPlanner) return counted(where);
  // No index finds the rows that lack a value, but one finds those that have it.
  const others = allOf(conjunctsOf(where).filter((one) => one !== denial));
  if (!session.thresholds.takes('complement', await complementPays(session, where, others, denial.condition)))
    return counted(where);
  return sql`select (${await counted(others)}) - (${await counted(allOf([others, denial.condition]))}) as n`;
}

async function complementPays(
  session: Session,
  where: Condition,
  others: Condition,
  denied: Condition,
): Promise<boolean> {
  const facts = await factsOf(session);
  const from = await session.from([], where);
  if (!isSampled(session, facts) || !accessPaths(from, facts, [denied]).some(({ seeks }) => seeks.length > 0))
    return false;
  if (matchesEverything(others)) return from.statement.visible(from.table, from.alias).length === 0;
  if (!session.dialect.steering) return false;
  const cost = async (condition: Condition): Promise<number> => (await waysTo(session, condition, []))?.cost ?? 0;
  return (await cost(others)) + (await cost(allOf([others, denied]))) < (await cost(where));
}
