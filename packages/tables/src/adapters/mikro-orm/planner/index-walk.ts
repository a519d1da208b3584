import { and, type Condition, fieldsOf, matchesEverything } from '../../../query/condition.ts';
import { fieldId } from '../../../query/field.ts';
import type { PageQuery } from '../../../query/query.ts';
import { conditionSql, whereClause } from '../condition-sql.ts';
import { FromClause } from '../from-clause.ts';
import { afterSql, orderClause } from '../order-sql.ts';
import type { RowSelection } from '../select-rows.ts';
import type { Session, StoredRow } from '../session.ts';
import { hasManyRows } from './many-rows.ts';
import { pageSql, startsWithOwnColumn } from './page-sql.ts';

/**
 * Some databases would find all matching rows and sort them, however many there are. When they are many, it is faster
 * to walk the order's index until the page is full. The walk is bounded; `undefined` says that it did not pay.
 */
export async function walkIndex(
  session: Session,
  selection: RowSelection,
  query: PageQuery,
): Promise<StoredRow[] | undefined> {
  const { where, order, after, offset, limit } = query;
  const { statement, meta } = selection.from;
  const { sortProbe } = statement.dialect;
  const [first] = order;
  const tries = Math.ceil(Math.max(offset + limit, 26) * session.thresholds.triesPerRow);
  if (
    !sortProbe ||
    !first ||
    first.field.nullable ||
    tries > session.thresholds.tries ||
    !startsWithOwnColumn(selection.from, order)
  )
    return undefined;
  const isOnSortKey = (one: Condition): boolean =>
    one.kind !== 'native' && fieldsOf(one).every((field) => fieldId(field) === fieldId(first.field));
  const conditions = where.kind === 'and' ? where.conditions : [where];
  const [seekable, others] = [and(conditions.filter(isOnSortKey)), and(conditions.filter((one) => !isOnSortKey(one)))];
  if (matchesEverything(others)) return undefined;

  const inOrder = (condition: Condition, select: (over: FromClause) => string): string => {
    const over = new FromClause(statement, meta);
    const rest =
      whereClause(over, condition, ...(after ? [afterSql(over, order, after)] : [])) + orderClause(over, order);
    return `select ${select(over)} from ${over.table}${over.joins}${rest}`;
  };
  const sorts = async (condition: Condition): Promise<boolean> =>
    sortProbe.sorts(
      await session.run(sortProbe.sql(`${inOrder(condition, (over) => over.key.join(', '))} limit ${offset + limit}`)),
    );
  if (!(await sorts(where)) || !(await hasManyRows(session, where)) || (await sorts(seekable))) return undefined;

  const end = `(${inOrder(seekable, (over) => over.value(first.field))} limit 1 offset ${tries})`;
  const rows = await session.run(
    pageSql(selection, query, (over, ...more) => {
      // CASE keeps the planner from using the condition's own indexes.
      const hidden = `case when ${conditionSql(over, others)} then 1 else 0 end = 1`;
      return whereClause(
        over,
        seekable,
        `${over.value(first.field)} ${first.desc ? '>=' : '<='} ${end}`,
        hidden,
        ...more,
      );
    }),
  );
  return rows.length === limit ? rows : undefined;
}
