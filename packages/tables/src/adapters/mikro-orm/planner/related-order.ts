import { and, type Condition, matchesEverything } from '../../../query/condition.ts';
import type { PageQuery } from '../../../query/query.ts';
import { whereClause } from '../condition-sql.ts';
import { positionLiteral } from '../literals.ts';
import type { Session } from '../session.ts';
import { hasManyRows } from './many-rows.ts';
import { amongRelated, isLargeSql, keyTextSql, relatedField, relatedFrom } from './related-table.ts';

/**
 * No index serves an order by a related column. But the page can only hold rows of the first few related rows, so this
 * walks those in order until it has seen enough, and narrows the condition to them.
 */
export async function narrowedToFirstRelated(session: Session, query: PageQuery): Promise<Condition> {
  const {
    where,
    order: [first],
    after,
    offset,
    limit,
  } = query;
  const { relatedDepth, relatedKeys } = session.thresholds;
  if (!first || offset + limit > relatedDepth || after?.[0] === null) return where;
  const root = await session.from([first.field], where);
  const related = relatedField(root, first.field);
  if (!related || related.field.path === related.key.path) return where;
  // Rows without a related row would come first, and no key stands for them.
  if (first.nullsFirst && !after && root.canBeNull(related.foreignKey)) return where;
  if (!matchesEverything(where) && !(await hasManyRows(session, where))) return where;

  const { statement } = root;
  const [direction, beyond, upTo] = first.desc ? ['desc', '<', '>='] : ['asc', '>', '<='];
  const at = after && positionLiteral(root, first.field, after[0] as string);
  const walked = relatedFrom(root, related);
  const value = walked.from.value(related.field);
  const walkedTests = [
    `not ${isLargeSql(walked.from)}`,
    ...walked.visible,
    at ? `${value} ${beyond} ${at}` : `${value} is not null`,
  ];
  const sorted =
    `select ${walked.from.value(related.key)} as k, ${value} as v from ${walked.from.table}${walked.from.joins} ` +
    `where ${walkedTests.join(' and ')} order by v ${direction} limit ${Number.MAX_SAFE_INTEGER}`;
  const link = `${statement.column(root.alias, related.relation.joinColumns[0] ?? '')} = walked.k`;
  const matching = whereClause(root, where, link);
  const last = `select walked.v from (${sorted}) as walked cross join ${root.table}${root.joins}${matching} order by walked.v ${direction} limit 1 offset ${offset + limit - 1}`;

  const { from, visible } = relatedFrom(root, related);
  const own = from.value(related.field);
  const within = [`${own} ${upTo} page_end.v`, ...(at ? [`${own} ${beyond}= ${at}`] : [])].join(' and ');
  const tests = [...visible, first.nullsFirst && !after ? `(${within} or ${own} is null)` : within];
  const found = await session.run(
    `select ${keyTextSql(from, related)} as k from (${last}) as page_end cross join ${from.table}${from.joins} where ${tests.join(' and ')} limit ${relatedKeys + 1}`,
  );
  // Nothing is found when the related rows run out before the page does.
  if (found.length === 0 || found.length > relatedKeys) return where;
  return and([
    where,
    amongRelated(
      related,
      found.map(({ k }) => String(k)),
    ),
  ]);
}
