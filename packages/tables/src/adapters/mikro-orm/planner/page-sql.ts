import type { Order, PageQuery } from '../../../query/query.ts';
import { whereClause } from '../condition-sql.ts';
import { FromClause } from '../from-clause.ts';
import { positionLiteral } from '../literals.ts';
import { afterSql, orderClause } from '../order-sql.ts';
import { keyColumns, requirePath } from '../paths.ts';
import type { RowSelection } from '../select-rows.ts';

/** Tests for a run of rows that lie next to each other in an index. */
type Run = (from: FromClause, orderWithoutNulls: readonly Order[]) => string[];

/** Writes the WHERE clause of the statement that finds a page's keys. */
export type Where = (from: FromClause, ...more: string[]) => string;

export function pageSql(
  selection: RowSelection,
  query: PageQuery,
  where: Where = (from, ...more) => whereClause(from, query.where, ...more),
): string {
  const { from, columns } = selection;
  const { order, after, offset, limit } = query;
  const { statement, meta } = from;
  const window = ` limit ${limit}${offset > 0 ? ` offset ${offset}` : ''}`;
  const rows = (over: FromClause, tests: string[], by: readonly Order[]): string => {
    const rest = where(over, ...tests) + orderClause(over, by);
    return over.table + over.joins + rest;
  };
  const whole = (over: FromClause): string => rows(over, after ? [afterSql(over, order, after)] : [], order) + window;
  const keysOf = (clauses: (over: FromClause) => string): string => {
    const over = new FromClause(statement, meta);
    return `select ${over.key.join(', ')} from ${clauses(over)}`;
  };
  const joinedTo = (keys: string, over: FromClause): string => {
    const [page, by] = [statement.alias(), orderClause(over, order)];
    return `(${keys}) as ${page} join ${over.table} on ${statement.equal(page, keyColumns(meta), over.alias, keyColumns(meta))}${over.joins}${by}`;
  };

  if (statement.locking) return `select ${columns} from ${whole(from)}${statement.locking}`;
  const runs = runsOf(from, query);
  if (runs) {
    const plain = order.map((key, index) => (index === 0 ? { ...key, field: { ...key.field, nullable: false } } : key));
    const parts = runs.map((run) => keysOf((over) => `${rows(over, run(over, plain), plain)} limit ${offset + limit}`));
    const union = parts.map((sql) => `select * from (${sql}) as ${statement.alias()}`).join(' union all ');
    return `select ${columns} from ${joinedTo(
      keysOf((over) => joinedTo(union, over) + window),
      from,
    )}`;
  }
  const isPlain = from.joins === '' && offset === 0 && query.fields.every(({ kind }) => kind === 'path');
  // The page's keys are found first, so that joins and aggregates for display run for these rows alone.
  return `select ${columns} from ${isPlain ? whole(from) : joinedTo(keysOf(whole), from)}`;
}

/** Whether an index of the root table could serve the order. */
export function startsWithOwnColumn({ meta }: FromClause, [first]: readonly Order[]): boolean {
  const route = first?.field.kind === 'path' ? requirePath(meta, first.field.path) : undefined;
  return route !== undefined && route.relations.length === 0 && !route.property.formula;
}

/**
 * An index has its NULLs at one end, and a database seeks only with a simple range. Where one condition would lose the
 * index, the rows are read as separate runs: those that tie with the cursor, those beyond it, and the NULLs.
 */
function runsOf(from: FromClause, { order, after, offset }: PageQuery): Run[] | undefined {
  const [first, ...rest] = order;
  if (!first || rest.length === 0 || offset > from.statement.thresholds.splitDepth || !startsWithOwnColumn(from, order))
    return undefined;
  const { dialect } = from.statement;
  const { field, desc, nullsFirst } = first;
  const nulls: Run = (over) => [`${over.value(field)} is null`];
  const values: Run = (over) => [`${over.value(field)} is not null`];
  if (!after) return field.nullable && !dialect.indexesNulls(first) ? [values, nulls] : undefined;

  const [at = null, ...restAt] = after;
  if (at === null)
    return [(over, plain) => [...nulls(over, plain), afterSql(over, rest, restAt)], ...(nullsFirst ? [values] : [])];
  const then = field.nullable && !nullsFirst ? [nulls] : [];
  if (dialect.seeksRowValues && rest.every((key) => key.desc === desc && !from.canBeNull(key.field))) {
    return field.nullable ? [(over, plain) => [afterSql(over, plain, after)], ...then] : undefined;
  }
  const compared = (over: FromClause, operator: string): string =>
    `${over.value(field)} ${operator} ${positionLiteral(over, field, at)}`;
  return [
    (over) => [compared(over, '='), afterSql(over, rest, restAt)],
    (over) => [compared(over, desc ? '<' : '>')],
    ...then,
  ];
}
