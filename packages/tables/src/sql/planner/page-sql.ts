import type { Order, PageQuery } from '../../query/query.ts';
import { rootTests } from '../compiler/condition-sql.ts';
import type { FromClause, Selected } from '../compiler/from-clause.ts';
import { afterTest, later, orderTerms, positionLiteral } from '../compiler/order-sql.ts';
import type { Sql } from '../fragment.ts';
import { joinSql, sql } from '../fragment.ts';

/** The tests that rows must pass, for any use of the table in the statement. */
export type TestsOver = (from: FromClause) => Sql[];

/** How many rows are read up to the end of a page of the usual size. A plan is chosen by this, and so not by the page's size. */
export function usualDepth({ offset }: PageQuery): number {
  return offset + 26;
}

/** The page as one would write it by hand. */
export function plainPage(
  { from, columns }: Selected,
  { where, order, after, offset, limit }: PageQuery,
  tests: TestsOver = (over) => rootTests(over, where),
  ordering?: Ordering,
): Sql {
  const all = after ? [...tests(from), afterTest(from, order, after)] : tests(from);
  const { dialect } = from.statement;
  const orderBy = orderTerms(from, order, ordering === 'sorted' ? dialect.unordered : undefined);
  return from.select({ columns, where: all, orderBy, limit, offset, hidesLimit: ordering === 'walked' });
}

/**
 * Whether an index gives the order of the first key, none can, or the rows must be sorted although one could. `walked` insists on
 * that index: under a limit that it knows, SQLite would rather test every row than sort the ties of the first key.
 */
export type Ordering = 'indexed' | 'walked' | 'unindexed' | 'sorted';

/** A page whose rows also have the number of all that pass, as `rowcall_all`. */
export function countingPage({ from, columns }: Selected, query: PageQuery, tests: TestsOver): Sql {
  const over = from.again();
  const keys = plainPage(
    { from: over, columns: [...over.keyColumns, sql`count(*) over () as rowcall_all`] },
    query,
    tests,
    'sorted',
  );
  return rowsOfKeys({ from, columns: [...columns, sql`rowcall_all`] }, keys, query.order);
}

/** Finds the page's keys first, so that joins and aggregates for display run for these rows alone. */
export function keysFirstPage(selected: Selected, query: PageQuery, tests: TestsOver, ordering: Ordering): Sql {
  const { from } = selected;
  const { order, offset, limit } = query;
  const keysOf = (over: FromClause): Selected => ({ from: over, columns: over.keyColumns });
  const ranges = ordering === 'indexed' || ordering === 'walked' ? indexRanges(from, query) : undefined;
  if (ranges) {
    const parts = ranges.map((range) => {
      const over = from.again();
      const where = [...tests(over), ...range(over)];
      const orderBy = orderTerms(over, withoutLeadingNulls(order));
      const keys = over.select({
        columns: over.keyColumns,
        where,
        orderBy,
        limit: offset + limit,
        hidesLimit: ordering === 'walked',
      });
      return sql`select * from (${keys}) as ${from.statement.alias()}`;
    });
    const merged = rowsOfKeys(keysOf(from.again()), joinSql(parts, sql` union all `), order, { limit, offset });
    return rowsOfKeys(selected, merged, order);
  }
  const isPlain = !from.hasJoins && offset === 0 && query.fields.every(({ kind }) => kind === 'path');
  if (isPlain) return plainPage(selected, query, tests, ordering);
  return rowsOfKeys(selected, plainPage(keysOf(from.again()), query, tests, ordering), order);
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
  if (!first || rest.length === 0 || offset > thresholds.splitDepth) return undefined;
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
