import type { Condition } from '../../query/condition.ts';
import { and, matchesEverything } from '../../query/condition.ts';
import type { PageQuery } from '../../query/query.ts';
import { rootTests } from '../compiler/condition-sql.ts';
import type { FromClause } from '../compiler/from-clause.ts';
import { later, positionLiteral } from '../compiler/order-sql.ts';
import type { Sql } from '../fragment.ts';
import { allTests, anyTest, direction, sql } from '../fragment.ts';
import type { Session } from '../session.ts';
import { hasManyRows } from './count-rows.ts';
import type { RelatedField } from './related-table.ts';
import { amongRelated, isLarge, relatedField, relatedFrom, relatedKeyText } from './related-table.ts';

/**
 * No index serves an order by a related column. But the page can only hold rows of the first few related rows, so this
 * walks those in order until it has seen enough, and narrows the condition to them.
 */
export async function narrowedToFirstRelated(session: Session, query: PageQuery): Promise<Condition> {
  const { where, order, after, offset, limit } = query;
  const [first] = order;
  const { relatedDepth, relatedKeys } = session.thresholds;
  if (!first || offset + limit > relatedDepth || after?.[0] === null) return where;
  const root = await session.from([first.field], where);
  const related = relatedField(root, first.field);
  if (!related || related.field.path === related.key.path) return where;
  const startsWithNulls = first.nullsFirst && !after;
  // Rows without a related row would come first, and no key stands for them.
  if (startsWithNulls && root.canBeNull(related.foreignKey)) return where;
  if (!matchesEverything(where) && !(await hasManyRows(session, where))) return where;

  const at = after && positionLiteral(root, first.field, after[0] as string);
  const pageEnd = lastValueOfPage(root, related, query, at);
  const { from, visible } = relatedFrom(root, related);
  const value = from.comparable(related.field);
  const bounds = [sql`${value} ${later(!first.desc)}= page_end.v`];
  if (at) bounds.push(sql`${value} ${later(first.desc)}= ${at}`);
  const within = startsWithNulls ? anyTest([allTests(bounds), sql`${value} is null`]) : allTests(bounds);
  const found = await session.run(
    from.select({
      columns: [sql`${relatedKeyText(from, related)} as k`],
      tables: (own) => sql`(${pageEnd}) as page_end cross join ${own}`,
      where: [...visible, within],
      limit: relatedKeys + 1,
    }),
  );
  // Nothing is found when the related rows run out before the page does.
  if (found.length === 0 || found.length > relatedKeys) return where;
  const keys = found.map(({ k }) => String(k));
  return and([where, amongRelated(related, keys)]);
}

/** The related value of the last row that the page needs, as `v`. Rows that tie with the cursor are not counted. */
function lastValueOfPage(root: FromClause, related: RelatedField, query: PageQuery, at: Sql | undefined): Sql {
  const desc = query.order[0]?.desc ?? false;
  const { from, visible } = relatedFrom(root, related);
  const value = from.comparable(related.field);
  const sorted = from.select({
    columns: [sql`${from.stored(related.key)} as k`, sql`${value} as v`],
    where: [sql`not ${isLarge(from)}`, ...visible, at ? sql`${value} ${later(desc)} ${at}` : sql`${value} is not null`],
    orderBy: [sql`v ${direction(desc)}`],
    // Without a limit, a database would drop the order of a subquery.
    limit: Number.MAX_SAFE_INTEGER,
  });
  return root.select({
    columns: [sql`walked.v`],
    tables: (own) => sql`(${sorted}) as walked cross join ${own}`,
    where: [
      ...rootTests(root, query.where),
      sql`${root.statement.column(root.alias, related.foreignKeyColumn)} = walked.k`,
    ],
    orderBy: [sql`walked.v ${direction(desc)}`],
    limit: 1,
    offset: query.offset + query.limit - 1,
  });
}
