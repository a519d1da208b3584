import { matchesEverything, matchesNothing } from '../../query/condition.ts';
import type { PageQuery } from '../../query/query.ts';
import type { Selected } from '../compiler/from-clause.ts';
import type { StoredRow } from '../dialect.ts';
import type { Session } from '../session.ts';
import { bandAround } from './band.ts';
import { isTooLargeToWeigh } from './condition-trees.ts';
import { isCounted, rememberCount } from './count-rows.ts';
import { walkIndex } from './index-walk.ts';
import { sharesOf } from './measure-shares.ts';
import { listOfKeys, namedRowsPage } from './named-rows.ts';
import { hasIndexedOrder, isIndexAlone } from './order-indexes.ts';
import { countingPage, keysFirstPage, plainPage, usualDepth } from './page-sql.ts';
import { ownColumn } from './plain-columns.ts';
import { plannedCondition } from './plan-condition.ts';
import { partsOf } from './related-table.ts';
import { shardedPage, shardsOf } from './shards.ts';
import { jointShare } from './share.ts';
import { factsOf, isSampled } from './table-facts.ts';
import { testsFor, testsOfAll, waysTo } from './ways.ts';

/** Keeping a row that passes, to count it, takes as long as reading so many. */
const KEEPING_COST = 30;

/** The stored rows of a page, by whichever plan suits it. */
export async function runPage(session: Session, selected: Selected, query: PageQuery): Promise<StoredRow[]> {
  if (!session.usesPlanner) return session.run(plainPage(selected, query));
  const shards = await shardsOf(session, query.where);
  if (shards) return session.run(shardedPage(selected, query, shards));
  const keys = listOfKeys(selected.from, query);
  if (keys) return session.run(namedRowsPage(selected, query, keys));
  const counts = await countsWithPage(session, selected, query);
  const band = counts ? undefined : await bandAround(session, query);
  if (band) {
    const rows = await readPage(session, selected, band.query, false);
    if (rows.length === query.limit || !band.hasEnd) return rows;
  }
  return readPage(session, selected, query, counts);
}

async function readPage(session: Session, selected: Selected, given: PageQuery, counts: boolean): Promise<StoredRow[]> {
  const { from } = selected;
  const isIndexed = !counts && (await hasIndexedOrder(session, from, given));
  const where = await plannedCondition(session, given.where, isIndexed ? usualDepth(given) : undefined);
  if (matchesNothing(where)) return [];
  const query = { ...given, where };
  const reads = query.order.map(({ field }) => ownColumn(from, field));
  if (isIndexed) {
    const isClear = matchesEverything(where) || (await isIndexAlone(session, from, query));
    const ways = isClear ? undefined : await waysTo(session, where, reads);
    if (!ways) return session.run(keysFirstPage(selected, query, testsFor(where), 'indexed'));
    const walked = await walkIndex(session, selected, query, ways);
    if (walked) return walked;
  }
  const tests = await testsOfAll(session, where, reads);
  if (!counts) return session.run(keysFirstPage(selected, query, tests, isIndexed ? 'sorted' : 'unindexed'));
  const rows = await session.run(countingPage(selected, query, tests));
  if (rows[0]) await rememberCount(session, given.where, Number(rows[0].rowcall_all));
  return rows;
}

/** Where few rows pass, finding them is nearly all the work, and one statement can serve both the page and the count. */
async function countsWithPage(session: Session, { from }: Selected, query: PageQuery): Promise<boolean> {
  const { where, after, willCount } = query;
  if (!willCount || after || isTooLargeToWeigh(where) || matchesEverything(where) || (await isCounted(session, where)))
    return false;
  const facts = await factsOf(session);
  if (!isSampled(session, facts) || (await isIndexAlone(session, from, query))) return false;
  const parts = partsOf(from, where);
  const share = jointShare(await sharesOf(session, parts), parts);
  // Among so many, a walk along the order's index soon has its page, and a count with a limit stops early too.
  const isWalked =
    facts.rows * share > 4 * session.thresholds.manyRows && (await hasIndexedOrder(session, from, query));
  return session.thresholds.takes('counting page', share < 1 / KEEPING_COST && !isWalked);
}
