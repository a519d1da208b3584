import { and, type Condition, fieldsOf } from '../../query/condition.ts';
import type { Field } from '../../query/field.ts';
import { conditionSql } from '../compiler/condition-sql.ts';
import { allTests, everyRow, sql } from '../fragment.ts';
import { chainsOf } from '../model/chains.ts';
import { columnOf, relationsOf } from '../model/paths.ts';
import type { Session } from '../session.ts';
import { accessPaths } from './access-paths.ts';
import { conjunctsOf } from './condition-trees.ts';
import { sampleOf, sampleSize } from './sample.ts';
import type { Share, Shares } from './share.ts';
import { jointShare } from './share.ts';
import { factsOf, leadsIndex } from './table-facts.ts';

const MOST_TESTS = 16;

const guessed: Share = { part: 0.5 };

/** Stands for the ORM's filters. */
const VISIBLE = and([]);

const measured = new WeakMap<Session, Map<Condition, Share>>();

function measuredIn(session: Session): Map<Condition, Share> {
  const shares = measured.get(session) ?? new Map();
  measured.set(session, shares);
  return shares;
}

/** Tries each condition on a sample, once for each request. */
export async function sharesOf(session: Session, conditions: readonly Condition[]): Promise<Shares> {
  const shares = measuredIn(session);
  const wanted: Condition[] = [];
  for (const one of conditions.filter((condition) => !shares.has(condition)).slice(0, MOST_TESTS))
    if (await isQuickToTry(session, fieldsOf(one))) wanted.push(one);
  const known: Shares = {
    of: (condition) => shares.get(condition) ?? guessed,
    get visible() {
      return shares.get(VISIBLE)?.part ?? 1;
    },
  };
  if (wanted.length === 0) return known;
  // Where an index leads to few rows, as to those of a small tenant, trying the other conditions would be most of the work.
  const facts = await factsOf(session);
  const seeks = new Set(accessPaths(await session.from([], and(wanted)), facts, wanted).flatMap((path) => path.seeks));
  const isCostly = (one: Condition): boolean =>
    fieldsOf(one).some((field) => field.kind !== 'path' || relationsOf(session.table, field).length > 0) &&
    !seeks.has(one);
  const first = seeks.size > 0 && wanted.some(isCostly) ? wanted.filter((one) => !isCostly(one)) : wanted;
  await measure(session, shares.has(VISIBLE) ? first : [...first, VISIBLE]);
  const rest = wanted.filter((one) => !first.includes(one));
  const isFew = facts.rows * jointShare(known, [...seeks]) < session.thresholds.manyRows / 4;
  if (rest.length > 0 && !isFew) await measure(session, rest);
  for (const one of rest) keepShare(session, one, [one]);
  for (const one of wanted) keepShare(session, one, conjunctsOf(one));
  return known;
}

/** For a condition that the planner has written in another way, or whose parts it will meet one by one. */
export function keepShare(session: Session, before: Condition, after: readonly Condition[]): void {
  const shares = measuredIn(session);
  const share = shares.get(before) ?? guessed;
  for (const one of after)
    if (!shares.has(one)) shares.set(one, after.length > 1 ? { part: share.part ** (1 / after.length) } : share);
}

async function measure(session: Session, conditions: readonly Condition[]): Promise<void> {
  const facts = await factsOf(session);
  const from = await session.from([], and(conditions));
  const { place, ...sample } = sampleOf(from, facts, sampleSize(facts.rows, session.thresholds.sampleRows));
  const visible = from.statement.visible(from.table, from.alias);
  const columns = conditions.flatMap((one, index) => {
    const test = one === VISIBLE ? allTests([everyRow, ...visible]) : conditionSql(from, one);
    const hit = sql`case when ${test} then ${place ?? sql`1`} end`;
    // Only steering asks where the rows lie.
    const where = session.dialect.steering ? [sql`min(${hit}) as low${index}`, sql`max(${hit}) as high${index}`] : [];
    return [sql`count(${hit}) as n${index}`, ...(one.kind === 'range' ? where : [])];
  });
  const [row = {}] = await session.run(from.select({ ...sample, columns: [sql`count(*) as n`, ...columns] }));
  const tried = Math.max(1, Number(row.n));
  for (const [index, one] of conditions.entries()) {
    const hits = Number(row[`n${index}`]);
    const spread = (Number(row[`high${index}`]) - Number(row[`low${index}`])) / (sample.weight ?? Number.NaN);
    const share = {
      part: Math.max(hits, 0.3) / tried,
      isFaint: hits < 3,
      isClustered: hits > 2 && spread < hits * 1.5,
    };
    measuredIn(session).set(one, share);
  }
}

/** The app's own SQL may cost anything for each row, and so may children that no index finds. */
async function isQuickToTry(session: Session, fields: readonly Field[]): Promise<boolean> {
  for (const field of fields) {
    if (field.kind === 'sql' || columnOf(session.table, field)?.place.kind === 'formula') return false;
    for (const relation of chainsOf(session.table, field).flat()) {
      if (relation.holdsForeignKey) continue;
      const { pivot, targetColumns } = relation.link();
      const facts = await factsOf(session, pivot?.table ?? relation.target());
      if (!leadsIndex(facts, (pivot?.columns ?? targetColumns)[0])) return false;
    }
  }
  return true;
}
