import type { Condition } from '../../query/condition.ts';
import { leavesOf, matchesEverything } from '../../query/condition.ts';
import { conditionSql, opaque, rootTests } from '../compiler/condition-sql.ts';
import type { Session } from '../session.ts';
import { type AccessPath, accessPaths, isCovered, pathCost, type Reading, scanCost } from './access-paths.ts';
import { allOf, conjunctsOf, isTooLargeToWeigh, passesNulls } from './condition-trees.ts';
import { sharesOf } from './measure-shares.ts';
import type { TestsOver } from './page-sql.ts';
import { relatedOfAll } from './related-table.ts';
import type { Shares } from './share.ts';
import { jointShare } from './share.ts';
import { factsOf, isSampled, leadsIndex } from './table-facts.ts';
import { cheapestFirst } from './test-costs.ts';

/** The ways to a condition's rows in a large table, with what they would cost. */
export interface Ways extends Reading {
  readonly paths: readonly AccessPath[];
  /** Those that are not clearly worse than another way. None, if that is a scan. */
  readonly good: readonly AccessPath[];
  readonly cost: number;
}

/** `undefined` where the table is too small for it to matter, or cannot be sampled. */
export async function waysTo(session: Session, where: Condition, reads: Reading['reads']): Promise<Ways | undefined> {
  if (!session.usesPlanner || isTooLargeToWeigh(where)) return undefined;
  const facts = await factsOf(session);
  if (!isSampled(session, facts)) return undefined;
  const from = await session.from([], where);
  const conditions = conjunctsOf(where);
  const paths = accessPaths(from, facts, conditions);
  const reading = { from, facts, conditions, reads, shares: await sharesOf(session, conditions) };
  const seeking = paths.filter(({ seeks }) => seeks.length > 0);
  const [scan, costs] = [scanCost(reading), seeking.map((path) => pathCost(reading, path))];
  const cost = Math.min(scan, ...costs, ...(session.dialect.steering ? [] : await joinCosts(session, reading)));
  if (session.thresholds.takes('scan', scan === cost)) return { ...reading, paths, good: [], cost: scan };
  const isFaint = ({ seeks }: AccessPath): boolean => seeks.some((one) => reading.shares.of(one).isFaint);
  const good = seeking.filter((path, index) => isFaint(path) || (costs[index] as number) <= Math.min(scan, cost * 1.3));
  return { ...reading, paths, good, cost };
}

/** Leaves a database that needs steering a choice among these paths alone. It may still know of an index that the planner does not. */
export function testsAlong(ways: Ways, allowed: readonly AccessPath[]): TestsOver {
  const isOn = (some: readonly AccessPath[], one: Condition): boolean => some.some(({ seeks }) => seeks.includes(one));
  const barred = ways.conditions.filter((one) => isOn(ways.paths, one) && !isOn(allowed, one));
  return testsHiding(ways, ways.from.statement.dialect.steering ? barred : []);
}

/** The cheapest first, and the `barred` ones in a form that no index serves. */
function testsHiding({ from, conditions, shares }: Ways, barred: readonly Condition[]): TestsOver {
  const ordered = cheapestFirst(from, conditions, shares);
  // Tests of lists stay together, since many of them are written in another way than a few.
  const cheap = ordered.slice(0, ordered.findLastIndex((one) => barred.includes(one)) + 1);
  return (over) => [
    ...cheap.map((one) => (barred.includes(one) ? opaque(conditionSql(over, one)) : conditionSql(over, one))),
    ...rootTests(over, allOf(ordered.slice(cheap.length))),
  ];
}

export function testsFor(where: Condition, shares?: Shares): TestsOver {
  if (isTooLargeToWeigh(where)) return (over) => rootTests(over, where);
  return (over) => rootTests(over, allOf(cheapestFirst(over, conjunctsOf(where), shares)));
}

/** The tests for a statement that reads all the rows that pass. */
export async function testsOfAll(session: Session, where: Condition, reads: Reading['reads']): Promise<TestsOver> {
  if (!session.usesPlanner || matchesEverything(where) || isTooLargeToWeigh(where)) return testsFor(where);
  const ways = session.dialect.steering && (await waysTo(session, where, reads));
  if (ways) return testsAlong(ways, ways.good);
  const scanned = session.dialect.overratesRanges && (await testsOfScan(session, where, reads));
  if (scanned) return scanned;
  // Where searches are tried on every row, it matters which of them rejects most.
  const conditions = conjunctsOf(where);
  const isSearch = (one: Condition): boolean =>
    leavesOf(one).some((leaf) => leaf.kind === 'text' && leaf.match === 'contains');
  if (conditions.length < 2 || !conditions.every(isSearch) || !isSampled(session, await factsOf(session)))
    return testsFor(where);
  return testsFor(where, await sharesOf(session, conditions));
}

/** Beyond this part of a table, fetching each row by its key takes several times as long as a scan. */
const WIDE_SHARE = 0.2;

/** Hides the tests whose index would cost far more than a scan. */
async function testsOfScan(
  session: Session,
  where: Condition,
  reads: Reading['reads'],
): Promise<TestsOver | undefined> {
  const [from, conditions] = [await session.from([], where), conjunctsOf(where)];
  const paths = accessPaths(from, await factsOf(session), conditions);
  if (conditions.length < 2 || !paths.some(({ seeks }) => seeks.length > 0)) return undefined;
  const ways = await waysTo(session, where, reads);
  if (!ways) return undefined;
  // The first index is the key's, which is the table itself. Every other one ends with the key.
  const isWide = (path: AccessPath): boolean =>
    path !== ways.paths[0] &&
    jointShare(ways.shares, path.seeks) > WIDE_SHARE &&
    !isCovered(ways, { ...path, holds: [...path.holds, ...from.table.keyColumns] });
  const isWasteful = (one: Condition): boolean => {
    const seeking = ways.paths.filter(({ seeks }) => seeks.includes(one));
    const isCostly = (path: AccessPath): boolean => one.kind === 'range' && pathCost(ways, path) > 2 * scanCost(ways);
    return seeking.length > 0 && seeking.every((path) => isWide(path) || isCostly(path));
  };
  return testsHiding(ways, ways.conditions.filter(isWasteful));
}

/** Of reading a related table first, which a database that is not steered may do. */
async function joinCosts(session: Session, reading: Reading): Promise<number[]> {
  const costs: number[] = [];
  for (const one of reading.conditions) {
    const related = passesNulls(one) ? undefined : relatedOfAll(reading.from, one);
    if (!related || !leadsIndex(reading.facts, related.foreignKeyColumn)) continue;
    const facts = await factsOf(session, related.relation.target());
    costs.push(scanCost({ ...reading, facts, conditions: [] }) * 3 + pathCost(reading, { seeks: [one], holds: [] }));
  }
  return costs;
}
