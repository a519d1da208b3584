import type { Condition } from '../../query/condition.ts';
import { and, fieldsOf, matchesEverything } from '../../query/condition.ts';
import { fieldId } from '../../query/field.ts';
import type { PageQuery } from '../../query/query.ts';
import { conditionSql, opaque, rootTests } from '../compiler/condition-sql.ts';
import type { Selected } from '../compiler/from-clause.ts';
import { later } from '../compiler/order-sql.ts';
import type { StoredRow } from '../dialect.ts';
import { sql } from '../fragment.ts';
import type { Session } from '../session.ts';
import { hasManyRows } from './count-rows.ts';
import type { TestsOver } from './page-sql.ts';
import { keysFirstPage, plainPage, startsWithOwnColumn } from './page-sql.ts';

/**
 * Some databases would find all matching rows and sort them, however many there are. When they are many, it is faster
 * to walk the order's index until the page is full. The walk is bounded; `undefined` says that it did not pay.
 */
export async function walkIndex(
  session: Session,
  selected: Selected,
  query: PageQuery,
): Promise<StoredRow[] | undefined> {
  const { where, order, offset, limit } = query;
  const { dialect, thresholds } = session;
  const [first] = order;
  const tries = Math.ceil(Math.max(offset + limit, 26) * thresholds.triesPerRow);
  if (!dialect.wouldSort || !first || first.field.nullable) return undefined;
  if (tries > thresholds.tries || !startsWithOwnColumn(selected.from, order)) return undefined;
  const isOnSortKey = (one: Condition): boolean =>
    one.kind !== 'native' && fieldsOf(one).every((field) => fieldId(field) === fieldId(first.field));
  const conditions = where.kind === 'and' ? where.conditions : [where];
  const seekable = and(conditions.filter(isOnSortKey));
  const others = and(conditions.filter((one) => !isOnSortKey(one)));
  if (matchesEverything(others)) return undefined;

  const sorts = async (condition: Condition): Promise<boolean | undefined> => {
    const from = selected.from.again();
    const keys = plainPage(
      { from, columns: from.keyColumns },
      { ...query, where: condition, offset: 0, limit: offset + limit },
    );
    return dialect.wouldSort?.(keys, session.run);
  };
  if (!(await sorts(where)) || !(await hasManyRows(session, where)) || (await sorts(seekable))) return undefined;

  const from = selected.from.again();
  const lastTried = plainPage(
    { from, columns: [from.comparable(first.field)] },
    { ...query, where: seekable, offset: tries, limit: 1 },
  );
  const tests: TestsOver = (over) => [
    ...rootTests(over, seekable),
    sql`${over.comparable(first.field)} ${later(!first.desc)}= (${lastTried})`,
    opaque(conditionSql(over, others)),
  ];
  const rows = await session.run(keysFirstPage(selected, query, tests));
  return rows.length === limit ? rows : undefined;
}
