import { and, type Condition, leavesOf, matchesEverything } from '../../query/condition.ts';
import type { Field } from '../../query/field.ts';
import { rootTests } from '../compiler/condition-sql.ts';
import type { FromClause } from '../compiler/from-clause.ts';
import { isSubquery } from '../compiler/planned.ts';
import { type Sql, sql } from '../fragment.ts';
import type { Session } from '../session.ts';
import { pathCost } from './access-paths.ts';
import type { TestsOver } from './page-sql.ts';
import { ownColumn, seekableColumn } from './plain-columns.ts';
import { relatedOf } from './related-table.ts';
import { type Shards, shardsOf } from './shards.ts';
import { jointShare } from './share.ts';
import { factsOf } from './table-facts.ts';
import { testsAlong, testsOfAll, type Ways, waysTo } from './ways.ts';

/** In nanoseconds for one row, as in `test-costs.ts`: to find its group in the order of an index, and in any other. */
const [IN_ORDER, SORTED] = [30, 400];

/** In nanoseconds: to plan one more SELECT, and seek its range. */
const RANGE = 150_000;

/** In characters. Each range repeats the request's conditions. */
const LONGEST_RANGES = 500_000;

/** With this many rows for each related row, adding them up first saves more joins than it costs. */
const FEW_FOR_A_KEY = 4;

/** What the planner needs to know of a level. */
export interface PlannedLevel {
  readonly field: Field;
  /** Where the buckets are listed beforehand: the rows of each, of all of them, and of the values before and after. */
  readonly listed?: {
    readonly each: readonly Condition[];
    readonly all: Condition;
    readonly others: readonly Condition[];
  };
}

export interface GroupPlan {
  readonly tests: TestsOver;
  /** For each level: the foreign key by which rows are added up before the related table is joined, if they are. */
  readonly foreignKeys: readonly (string | undefined)[];
  /** Whether the database must be kept from grouping along an index, and fetching every row in that order. */
  readonly isUnordered?: boolean;
  readonly shards?: Shards;
  /** Each is read from an index by itself, so that no row is compared with another. */
  readonly ranges?: readonly { readonly mark: Sql; readonly rows: Condition }[];
}

/** `summed` are the fields of the figures. */
export async function planGroups(
  session: Session,
  from: FromClause,
  where: Condition,
  levels: readonly PlannedLevel[],
  summed: readonly Field[],
): Promise<GroupPlan> {
  const foreignKeys: (string | undefined)[] = [];
  for (const { field } of levels) foreignKeys.push(await foreignKeyFor(session, from, where, field));
  const shards = await shardsOf(session, where);
  if (shards) return { foreignKeys, shards, tests: (over) => rootTests(over, where) };
  const grouped = levels.map(({ field }, level) => foreignKeys[level] ?? ownColumn(from, field));
  const reads = [...grouped, ...summed.map((field) => ownColumn(from, field))];
  const [first] = levels;
  const { steering, overratesRanges } = session.dialect;
  const ways = first && (steering || overratesRanges) ? await waysTo(session, where, reads) : undefined;
  if (!first || !ways) return { foreignKeys, tests: await testsOfAll(session, where, reads) };
  const rows = passingRows(ways);
  const unordered = ways.cost + rows * SORTED;
  const ranges = levels.length === 1 && !foreignKeys[0] && (await byRanges(session, where, first, ways, unordered));
  if (ranges) return { foreignKeys, ...ranges };
  const inOrder =
    levels.length === 1 &&
    ways.paths.find((path) => path.orderedBy === grouped[0] && pathCost(ways, path) + rows * IN_ORDER <= unordered);
  if (inOrder) return { foreignKeys, tests: testsAlong(ways, [inOrder]) };
  const isIndexed = ways.paths.some(({ orderedBy }) => orderedBy === grouped[0]);
  return {
    foreignKeys,
    isUnordered: isIndexed && Boolean(foreignKeys[0] || steering),
    tests: await testsOfAll(session, where, reads),
  };
}

function passingRows({ facts, shares, conditions }: Ways): number {
  return facts.rows * shares.visible * jointShare(shares, conditions);
}

/** 0 for a table that is too small to be sampled. */
export async function expectedRows(session: Session, where: Condition): Promise<number> {
  const ways = await waysTo(session, where, []);
  return ways ? passingRows(ways) : 0;
}

async function foreignKeyFor(
  session: Session,
  from: FromClause,
  where: Condition,
  field: Field,
): Promise<string | undefined> {
  const related = session.usesPlanner ? relatedOf(from, field) : undefined;
  // The foreign key alone answers for the related row's key, and each spelling of it is a group of its own.
  if (!related || (ownColumn(from, field) && !related.isExact)) return undefined;
  const [own, others] = [await factsOf(session), await factsOf(session, related.relation.target())];
  const areMany = (rows: number): boolean => others.rows > 0 && rows >= others.rows * FEW_FOR_A_KEY;
  // A database that weighs its joins is quicker without the first step, if the request leaves few rows for each key.
  const isNarrowed =
    session.dialect.weighsJoins && others.rows > session.thresholds.smallTable && !matchesEverything(where);
  const pays =
    own.isRemote ||
    (areMany(own.rows) &&
      own.rows >= session.thresholds.manyRows &&
      (!isNarrowed || areMany((await expectedRows(session, where)) || own.rows)));
  return session.thresholds.takes('group by foreign key', pays === true) ? related.foreignKeyColumn : undefined;
}

async function byRanges(
  session: Session,
  where: Condition,
  { field, listed }: PlannedLevel,
  plain: Ways,
  otherwise: number,
): Promise<Pick<GroupPlan, 'tests' | 'ranges'> | undefined> {
  // A subquery would be run again for each range.
  if (!listed || listed.each.length > 490 || !seekableColumn(plain.from, field) || leavesOf(where).some(isSubquery))
    return undefined;
  const ways = await waysTo(session, and([where, listed.all]), plain.reads);
  const [path] =
    ways?.paths
      .filter(({ seeks }) => seeks.includes(listed.all))
      .sort((a, b) => pathCost(ways, a) - pathCost(ways, b)) ?? [];
  if (!ways || !path) return undefined;
  const tests = testsAlong({ ...ways, conditions: ways.conditions.filter((one) => one !== listed.all) }, [path]);
  const length = tests(plain.from.again()).reduce((sum, test) => sum + test.id.length, 0);
  const pays = pathCost(ways, path) + listed.each.length * RANGE < otherwise;
  if (length * listed.each.length > LONGEST_RANGES || !session.thresholds.takes('bucket ranges', pays))
    return undefined;
  return {
    tests,
    ranges: [
      ...listed.each.map((rows, place) => ({ mark: sql`${place}`, rows })),
      ...listed.others.map((rows) => ({ mark: sql`${listed.each.length}`, rows })),
      { mark: sql`null`, rows: { kind: 'null', field } },
    ],
  };
}
