import { badRequest } from '../../errors/bad-request.ts';
import type { Scalar } from '../../protocol/input.ts';
import { type Buckets, bucketsOf } from '../../query/buckets/buckets.ts';
import { DAY, dayNumber, FIRST_DAY, LAST_DAY } from '../../query/buckets/day-buckets.ts';
import { recentYears, type ZoneStretch, zoneStretches } from '../../query/buckets/zone-days.ts';
import { and, type Condition } from '../../query/condition.ts';
import type { Field } from '../../query/field.ts';
import type { GroupLevel } from '../../query/query.ts';
import { conditionSql } from '../compiler/condition-sql.ts';
import { sql } from '../fragment.ts';
import { accessPaths } from '../planner/access-paths.ts';
import { conjunctsOf } from '../planner/condition-trees.ts';
import { seekableColumn } from '../planner/plain-columns.ts';
import { expectedRows } from '../planner/plan-groups.ts';
import { factsOf } from '../planner/table-facts.ts';
import type { Session } from '../session.ts';
import { calendarKey, hasArithmetic, listedKey, widthKey } from './bucket-keys.ts';
import { type GroupKeySql, valueKey } from './group-key.ts';
import { runGroups } from './run-groups.ts';

/** SQLite joins at most 500 SELECTs into one. */
const FEW_BUCKETS = 400;

/** For fewer, listing the buckets takes longer than working out each row's. */
const MANY_ROWS = 20_000;

/** Where there is no other way. */
const MOST_LISTED = 5000;

const YEAR = 366 * DAY;

/** Finding a zone's changes takes time for each year, so in a longer span only the years that have rows are looked at. */
const [FEW_YEARS, MOST_YEARS] = [60, 500];

type Ends = readonly (Scalar | null)[];

const utc: readonly ZoneStretch[] = [{ from: 0, offset: 0 }];

/** Chooses how a level's groups are told apart. With `isRepeated`, a row lay where the plan before expected none. */
export async function planKey(
  session: Session,
  where: Condition,
  level: GroupLevel,
  isRepeated: boolean,
): Promise<GroupKeySql> {
  const { field, bucket, timeZone } = level;
  await session.from([field]);
  if (bucket === undefined) return valueKey(session, field);
  const buckets = bucketsOf(field, bucket, timeZone);
  const canWorkOut = hasArithmetic(session, field, bucket);
  const needsZone = field.type === 'dateTime' && timeZone !== 'UTC';
  // Arithmetic on a timestamp cannot be sent to another server, but comparisons can.
  const needsEnds = (needsZone && isRepeated) || !canWorkOut || (session.isRewritten && typeof bucket !== 'number');
  const lists =
    !isRepeated &&
    session.thresholds.takes('listed buckets', session.isRewritten || (await expectedRows(session, where)) > MANY_ROWS);
  const indexed = canWorkOut && lists ? await indexedEnds(session, where, field) : undefined;
  const ends = indexed ?? (needsEnds ? await endsOfRows(session, where, field) : undefined);
  const [first, last] = (ends && bucketsBetween(buckets, ends)) ?? [];
  if (first !== undefined && last !== undefined) {
    const isPossible = last - first < (canWorkOut ? FEW_BUCKETS : MOST_LISTED);
    if (isPossible && (!canWorkOut || lists)) return listedKey(session, field, buckets, first, last);
  }
  if (!canWorkOut)
    throw badRequest(
      'by.bucket',
      `the database cannot work out this column's buckets, so its values may span at most ${MOST_LISTED}. Choose a wider one, or filter the rows.`,
    );
  if (typeof bucket === 'number') return widthKey(session, field, buckets, bucket);
  if (!needsZone) return calendarKey(session, field, buckets, bucket, { stretches: utc });
  const zone = ends ? { stretches: await stretchesOf(session, where, level, ends) } : recentYears(timeZone);
  return calendarKey(session, field, buckets, bucket, zone);
}

function bucketsBetween(buckets: Buckets, ends: Ends): [bigint, bigint] | undefined {
  const [first, last] = ends.map((end) => (end === null ? 1n : buckets.numberOf(end)));
  const { span } = buckets;
  if (first === undefined || last === undefined || last < first) return undefined;
  return span && (first < span[0] || last > span[1]) ? undefined : [first, last];
}

/** The least value and the greatest in the part of an index that the request seeks. They may be outside the scope. */
async function indexedEnds(session: Session, where: Condition, field: Field): Promise<Ends | undefined> {
  if (!session.usesPlanner || session.isRewritten) return undefined;
  const [from, conditions] = [await session.from([field], where), conjunctsOf(where)];
  const column = seekableColumn(from, field);
  const paths = column === undefined ? [] : accessPaths(from, await factsOf(session), conditions);
  const [path] = paths
    .filter(({ orderedBy, holds }) => orderedBy === column && holds.indexOf(column ?? '') < holds.length - 1)
    .sort((a, b) => b.seeks.length - a.seeks.length);
  if (!path) return undefined;
  const bounds = path.seeks;
  const [least, greatest] = (['min', 'max'] as const).map((end) => from.codec(field).summary(end, from.stored(field)));
  if (!least || !greatest) return undefined;
  const end = (figure: typeof least) =>
    from.select({ columns: [figure.sql], where: [conditionSql(from, and(bounds))] });
  const [row] = await session.run(sql`select (${end(least)}) as least_one, (${end(greatest)}) as greatest_one`);
  try {
    return [least.decode(row?.least_one), greatest.decode(row?.greatest_one)] as Ends;
  } catch {
    // A value that cannot be read may be in another caller's row.
    return undefined;
  }
}

async function endsOfRows(session: Session, where: Condition, field: Field): Promise<Ends> {
  const summaries = [
    { aggregate: 'min', field },
    { aggregate: 'max', field },
  ] as const;
  const { groups } = await runGroups(session, { where, summaries, order: [], offset: 0, limit: 1 }, []);
  return groups[0]?.summaries ?? [null, null];
}

async function stretchesOf(
  session: Session,
  where: Condition,
  { field, timeZone }: GroupLevel,
  ends: Ends,
): Promise<readonly ZoneStretch[]> {
  // With a year to spare on each side, for rows that are written meanwhile.
  const around = (from: number, to: number): ZoneStretch[] =>
    zoneStretches(timeZone, Math.max(from, dayNumber(FIRST_DAY) * DAY), Math.min(to, dayNumber(LAST_DAY) * DAY));
  const [least = 0, greatest = 0] = ends.map((end) => (end === null ? Date.now() : Number(end)));
  if (Math.abs(least) < 7000 * YEAR && greatest - least < FEW_YEARS * YEAR && least > -1900 * YEAR)
    return around(least - YEAR, greatest + YEAR);
  const key = calendarKey(session, field, bucketsOf(field, 'year', 'UTC'), 'year', { stretches: utc });
  const order = [{ of: 'key', index: 0, desc: false }] as const;
  const { groups, total } = await runGroups(session, { where, summaries: [], order, offset: 0, limit: MOST_YEARS }, [
    key,
  ]);
  if (total > MOST_YEARS)
    throw badRequest(
      'timeZone',
      `these rows lie in more than ${MOST_YEARS} years, so they can be grouped only in UTC.`,
    );
  const starts = groups.map(({ keys: [day] }) => dayNumber(String(day)) * DAY).filter((start) => !Number.isNaN(start));
  const stretches: ZoneStretch[] = [];
  for (const start of starts) {
    for (const one of around(start - 2 * DAY, start + YEAR + 2 * DAY))
      if (one.from > (stretches.at(-1)?.from ?? Number.NEGATIVE_INFINITY)) stretches.push(one);
  }
  return stretches.length > 0 ? stretches : utc;
}
