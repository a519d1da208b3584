import type { Order, PageQuery } from '../../query/query.ts';
import { rootTests } from '../compiler/condition-sql.ts';
import type { FromClause, Selected } from '../compiler/from-clause.ts';
import { afterTest, later, orderTerms, positionLiteral } from '../compiler/order-sql.ts';
import type { Sql } from '../fragment.ts';
import { joinSql, sql } from '../fragment.ts';
import { requirePath } from '../model/paths.ts';

/** The tests that the rows of a page must pass, for any use of the table in the statement. */
export type TestsOver = (from: FromClause) => Sql[];

/** The page as one would write it by hand. */
export function plainPage(
  { from, columns }: Selected,
  { where, order, after, offset, limit }: PageQuery,
  tests: TestsOver = (over) => rootTests(over, where),
): Sql {
  const all = after ? [...tests(from), afterTest(from, order, after)] : tests(from);
  return from.select({ columns, where: all, orderBy: orderTerms(from, order), limit, offset });
}

/** Finds the page's keys first, so that joins and aggregates for display run for these rows alone. */
export function keysFirstPage(
  selected: Selected,
  query: PageQuery,
  tests: TestsOver = (over) => rootTests(over, query.where),
): Sql {
  const { from } = selected;
  const { order, offset, limit } = query;
  const keysOf = (over: FromClause): Selected => ({ from: over, columns: over.keyColumns });
  const ranges = indexRanges(from, query);
  if (ranges) {
    const parts = ranges.map((range) => {
      const over = from.again();
      const where = [...tests(over), ...range(over)];
      const orderBy = orderTerms(over, withoutLeadingNulls(order));
      const keys = over.select({ columns: over.keyColumns, where, orderBy, limit: offset + limit });
      return sql`select * from (${keys}) as ${from.statement.alias()}`;
    });
    const merged = rowsOfKeys(keysOf(from.again()), joinSql(parts, sql` union all `), order, { limit, offset });
    return rowsOfKeys(selected, merged, order);
  }
  const isPlain = !from.hasJoins && offset === 0 && query.fields.every(({ kind }) => kind === 'path');
  if (isPlain) return plainPage(selected, query, tests);
  return rowsOfKeys(selected, plainPage(keysOf(from.again()), query, tests), order);
}

function rowsOfKeys(
  { from, columns }: Selected,
  keys: Sql,
  order: readonly Order[],
  window?: Pick<PageQuery, 'limit' | 'offset'>,
): Sql {
  const { statement, table } = from;
  const page = statement.alias();
  const link = statement.equal(page, table.keyColumns, from.alias, table.keyColumns);
  const tables = (root: Sql): Sql => sql`(${keys}) as ${page} join ${root} on ${link}`;
  return from.select({ columns, tables, orderBy: orderTerms(from, order), ...window });
}

/** Whether an index of the root table could serve the order. */
export function startsWithOwnColumn(from: FromClause, [first]: readonly Order[]): boolean {
  if (first?.field.kind !== 'path' || from.codec(first.field).isDerived) return false;
  const route = requirePath(from.table, first.field.path);
  return route.relations.length === 0 && ['column', 'json'].includes(route.column.place.kind);
}

/** Within one range, the first key is NULL in all rows or in none. */
function withoutLeadingNulls(order: readonly Order[]): Order[] {
  return order.map((key, index) => (index === 0 ? { ...key, field: { ...key.field, nullable: false } } : key));
}

/**
 * An index has its NULLs at one end, and a database seeks only with a simple range. Where one condition would lose the
 * index, the rows are read as separate ranges of it: those that tie with the cursor, those beyond it, and the NULLs.
 */
function indexRanges(from: FromClause, { order, after, offset }: PageQuery): TestsOver[] | undefined {
  const [first, ...rest] = order;
  const { dialect, thresholds } = from.statement;
  if (!first || rest.length === 0 || offset > thresholds.splitDepth || !startsWithOwnColumn(from, order))
    return undefined;
  const { field, desc, nullsFirst } = first;
  const nulls: TestsOver = (over) => [over.codec(field).isNull(over.stored(field))];
  const values: TestsOver = (over) => [over.codec(field).isNotNull(over.stored(field))];
  if (!after) return field.nullable && !dialect.indexesNulls(first) ? [values, nulls] : undefined;

  const [at = null, ...restAt] = after;
  if (at === null) {
    const laterNulls: TestsOver = (over) => [...nulls(over), afterTest(over, rest, restAt)];
    return nullsFirst ? [laterNulls, values] : [laterNulls];
  }
  const trailing = field.nullable && !nullsFirst ? [nulls] : [];
  if (dialect.seeksRowValues && rest.every((key) => key.desc === desc && !from.canBeNull(key.field))) {
    return field.nullable ? [(over) => [afterTest(over, withoutLeadingNulls(order), after)], ...trailing] : undefined;
  }
  const compared = (over: FromClause, operator: Sql): Sql =>
    sql`${over.comparable(field)} ${operator} ${positionLiteral(over, field, at)}`;
  return [
    (over) => [compared(over, sql`=`), afterTest(over, rest, restAt)],
    (over) => [compared(over, later(desc))],
    ...trailing,
  ];
}
