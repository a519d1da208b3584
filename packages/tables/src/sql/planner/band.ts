import { type Condition, matchesEverything, matchesNothing } from '../../query/condition.ts';
import { type Order, type PageQuery, type Position, reversed } from '../../query/query.ts';
import { opaque, rootTests } from '../compiler/condition-sql.ts';
import type { FromClause } from '../compiler/from-clause.ts';
import { numberedColumns } from '../compiler/key-sql.ts';
import { afterTest, orderTerms } from '../compiler/order-sql.ts';
import { allTests, everyRow, sql } from '../fragment.ts';
import type { Session } from '../session.ts';
import { allOf, anyOf, isTooLargeToWeigh, negated } from './condition-trees.ts';
import { countRows } from './count-rows.ts';
import { upToFirstFullKey } from './first-keys.ts';
import { sharesOf } from './measure-shares.ts';
import { hasIndexedOrder, isIndexAlone } from './order-indexes.ts';
import { beyond, fromPlace, tiedWith } from './places.ts';
import { ownColumn, seekableColumn } from './plain-columns.ts';
import { withSmallRelations } from './related-conditions.ts';
import { partsOf, relatedOf } from './related-table.ts';
import { sampleOf, sampleSize } from './sample.ts';
import { jointShare } from './share.ts';
import { factsOf, isSampled, leadsIndex } from './table-facts.ts';

/** The same page, as one of far fewer rows. */
export interface Band {
  readonly query: PageQuery;
  /** If so, a page that is not full may go on beyond the band. */
  readonly hasEnd: boolean;
}

/** A band reaches so many standard deviations beyond where the page is expected. */
const MARGIN = 2.8;

/**
 * No index serves an order by a related column, and none helps to skip many rows that must each be tested. But a sorted
 * sample shows between which two rows the page most likely lies. Counting the rows before the first needs no sort.
 */
export async function bandAround(session: Session, query: PageQuery): Promise<Band | undefined> {
  const { where, order, offset } = query;
  const { manyRows, sampleRows, takes } = session.thresholds;
  const fields = order.map(({ field }) => field);
  const from = await session.from(fields, where);
  const [first] = fields;
  if (first?.kind !== 'path' || isTooLargeToWeigh(where) || fields.some(({ kind }) => kind === 'sql')) return undefined;
  const isRelated = fields.some(
    (field) => ownColumn(from, field) === undefined && relatedOf(from, field) !== undefined,
  );
  const isIndexed = (isRelated || order.length > 2) && (await hasIndexedOrder(session, from, query));
  const isDeep = offset >= 2 * manyRows && !(await isIndexAlone(session, from, query));
  if (!takes('band', isDeep || (isIndexed ? !session.dialect.sortsInParts : isRelated))) return undefined;
  const facts = await factsOf(session);
  if (!isSampled(session, facts)) return undefined;
  const firstKeys = await upToFirstFullKey(session, query);
  if (firstKeys)
    return {
      query: { ...query, where: allOf([where, await withSmallRelations(session, firstKeys, !session.options.locks)]) },
      hasEnd: true,
    };
  if (!isDeep && !matchesEverything(where)) {
    const parts = partsOf(from, where);
    // Sorting a few thousand rows takes no longer than finding the band.
    if (!takes('band', facts.rows * jointShare(await sharesOf(session, parts), parts) > manyRows / 3)) return undefined;
  }

  const { weight: exactWeight, ...sample } = sampleOf(
    from,
    facts,
    sampleSize(facts.rows, sampleRows) * (isDeep ? 8 : 1),
  );
  const tests = [everyRow, ...rootTests(from, where), ...(query.after ? [afterTest(from, order, query.after)] : [])];
  const columns = numberedColumns(
    sql`p`,
    fields.map((field) => from.exact(field)),
  );
  const sampled = await session.run(
    from.select({
      ...sample,
      columns,
      where: [...(sample.where ?? []), opaque(allTests(tests))],
      orderBy: orderTerms(from, order),
    }),
  );
  const places = sampled.map((row) => Object.values(row) as Position);
  const weight =
    exactWeight ??
    (isDeep && places.length > 0
      ? (await countRows(session, where)) / places.length
      : facts.rows / sampleSize(facts.rows, sampleRows));
  const [start, end] = [offset / weight, (offset + query.limit) / weight];
  const lower = isDeep ? places[Math.floor(start - MARGIN * Math.sqrt(start)) - 1] : undefined;
  const upper = places[Math.ceil(end + MARGIN * Math.sqrt(end) + 0.5) - 1];
  if (!lower && (!upper || upper === places.at(-1))) return undefined;

  const before = lower ? await countBefore(session, from, query, lower) : 0;
  if (before > offset) return undefined;
  const band = await withSmallRelations(session, between(from, order, lower, upper), !session.options.locks);
  return { query: { ...query, where: allOf([where, band]), offset: offset - before }, hasEnd: upper !== undefined };
}

function between(
  from: FromClause,
  order: readonly Order[],
  lower: Position | undefined,
  upper: Position | undefined,
): Condition {
  const [key, ...rest] = order;
  if (key && lower && upper && lower[0] === upper[0])
    return allOf([tiedWith(key, lower[0] ?? null), between(from, rest, lower.slice(1), upper.slice(1))]);
  return allOf([
    ...(lower ? [fromPlace(from, order, lower)] : []),
    ...(upper ? [fromPlace(from, reversed(order), upper)] : []),
  ]);
}

/** Where an index leads to the first key's rows, those that tie in it are counted apart, so that the others need no fetching. */
async function countBefore(
  session: Session,
  from: FromClause,
  { where, order }: PageQuery,
  position: Position,
): Promise<number> {
  const [[key, ...rest], [value = null, ...others]] = [order as [Order, ...Order[]], position];
  const earlier = beyond(from, reversed([key])[0] as Order, value);
  const tied = allOf([tiedWith(key, value), negated(fromPlace(from, rest, others))]);
  const column = seekableColumn(from, key.field) ?? relatedOf(from, key.field)?.foreignKeyColumn;
  const isIndexed = column !== undefined && leadsIndex(await factsOf(session), column);
  let count = 0;
  for (const part of isIndexed ? [earlier, tied] : [anyOf([earlier, tied])]) {
    const planned = await withSmallRelations(session, part, !session.options.locks);
    if (!matchesNothing(planned)) count += await countRows(session, allOf([where, planned]));
  }
  return count;
}
