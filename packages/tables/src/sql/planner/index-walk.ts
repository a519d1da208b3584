import { and } from '../../query/condition.ts';
import type { Order, PageQuery, Position } from '../../query/query.ts';
import { conditionSql, rootTests } from '../compiler/condition-sql.ts';
import type { Selected } from '../compiler/from-clause.ts';
import type { StoredRow } from '../dialect.ts';
import { sql } from '../fragment.ts';
import type { Session } from '../session.ts';
import { type AccessPath, pathCost, rowCost } from './access-paths.ts';
import { keysFirstPage, plainPage, type TestsOver, usualDepth } from './page-sql.ts';
import { upTo } from './places.ts';
import { seekableColumn } from './plain-columns.ts';
import { jointShare } from './share.ts';
import { testsAlong, type Ways } from './ways.ts';

/** Of keeping the first rows while others come in, in nanoseconds for one row. */
const SORTED = 60;

/** A first walk goes so many times as far as should be needed. Finding where it must end costs little then. */
const FIRST_REACH = 20;

/**
 * Walks the order's index until the page is full. The rows that pass may all lie at the far end, so a walk is given up once
 * it has cost half as much as finding all rows and sorting them. `undefined` says that they must be sorted.
 */
export async function walkIndex(
  session: Session,
  selected: Selected,
  query: PageQuery,
  ways: Ways,
): Promise<StoredRow[] | undefined> {
  const { facts, shares, conditions, good } = ways;
  const [first] = query.order;
  const column = first && seekableColumn(selected.from, first.field);
  const inOrder = ways.paths.filter(({ orderedBy }) => column !== undefined && orderedBy === column);
  const [path] = inOrder.toSorted((a, b) => pathCost(ways, a) - pathCost(ways, b));
  const insists = path && session.dialect.steering && query.order.length > 2 && conditions.length > path.seeks.length;
  const read = (tests: TestsOver): Promise<StoredRow[]> =>
    session.run(keysFirstPage(selected, query, tests, insists ? 'walked' : 'indexed'));
  // An index that starts with what the ORM's own conditions fix may still serve.
  if (!path || !first) return read(testsAlong(ways, good));

  const walking = testsAlong(ways, [path]);
  const others = conditions.filter((one) => !path.seeks.includes(one));
  const sorting = ways.cost + facts.rows * shares.visible * jointShare(shares, conditions) * SORTED;
  const isNoWorse = pathCost(ways, path) <= sorting * 1.4 && good.every((one) => one === path);
  const most = Math.ceil(sorting / 2 / rowCost(ways, path));
  const share = jointShare(shares, others);
  if (others.length === 0 || !session.thresholds.takes('bounded walk', !isNoWorse)) return read(walking);
  if (session.thresholds.takes('walk', usualDepth(query) / share < most)) {
    if (query.after) return read(walking);
    const near = Math.ceil(((query.offset + query.limit) / share) * FIRST_REACH);
    for (const tries of near * 2 < most ? [near, most] : [most]) {
      const last = await valueAt(session, path, query, tries);
      if (last === undefined) return read(walking);
      const rows = await read((over) => [conditionSql(over, upTo(over, first, last)), ...walking(over)]);
      if (rows.length === query.limit) return rows;
    }
  }
  return undefined;
}

/** The first sort key of the path's row after so many others, if there are that many. */
async function valueAt(
  session: Session,
  { seeks }: AccessPath,
  query: PageQuery,
  offset: number,
): Promise<Position[number] | undefined> {
  const [key] = query.order as [Order];
  const from = await session.from([key.field], and(seeks));
  // Saying where NULLs go can cost the index.
  const order = [{ ...key, field: { ...key.field, nullable: false } }];
  const [row] = await session.run(
    plainPage(
      { from, columns: [sql`${from.exact(key.field)} as v`] },
      { ...query, order, offset, limit: 1 },
      (over) => [...rootTests(over, and(seeks)), over.codec(key.field).isNotNull(over.stored(key.field))],
    ),
  );
  return row?.v as Position[number] | undefined;
}
