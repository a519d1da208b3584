import type { PageQuery } from '../../query/query.ts';
import type { FromClause } from '../compiler/from-clause.ts';
import type { Session } from '../session.ts';
import { accessPaths } from './access-paths.ts';
import { conjunctsOf } from './condition-trees.ts';
import { seekableColumn } from './plain-columns.ts';
import { factsOf } from './table-facts.ts';

/** An index may also start with columns that the ORM's own conditions fix, so any that has the column will do. */
export async function hasIndexedOrder(
  session: Session,
  from: FromClause,
  { order: [first] }: PageQuery,
): Promise<boolean> {
  const column = first && seekableColumn(from, first.field);
  if (column === undefined || column === from.table.keyColumns[0]) return column !== undefined;
  return (await factsOf(session)).indexes.some((columns) => columns.includes(column));
}

/** Whether the rows that the page skips are entries of one index, with nothing to fetch or sort. */
export async function isIndexAlone(session: Session, from: FromClause, { where, order }: PageQuery): Promise<boolean> {
  const columns = order.map(({ field }) => seekableColumn(from, field));
  const conditions = conjunctsOf(where);
  return accessPaths(from, await factsOf(session), conditions).some(
    ({ seeks, orderedBy, holds }) =>
      seeks.length === conditions.length &&
      orderedBy === columns[0] &&
      columns.every((column, place) => column === holds[holds.indexOf(orderedBy ?? '') + place]) &&
      order.every(({ desc }) => desc === order[0]?.desc),
  );
}
