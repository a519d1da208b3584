import type { PageQuery } from '../../query/query.ts';
import type { SourceRow } from '../source.ts';
import { whereClause } from './condition-sql.ts';
import { FromClause } from './from-clause.ts';
import { afterSql, orderClause } from './order-sql.ts';
import { keyColumns } from './paths.ts';
import { selectRows } from './select-rows.ts';
import type { Session } from './session.ts';

/** Reads a page as a projection. */
export async function readRows(session: Session, query: PageQuery): Promise<SourceRow<object>[]> {
  const { from, columns, finish } = await selectRows(session, query, true);
  return finish(await session.run(pageSql(from, query, columns)));
}

function pageSql(from: FromClause, query: PageQuery, columns: string): string {
  const window = ` limit ${query.limit}${query.offset > 0 ? ` offset ${query.offset}` : ''}`;
  const clauses = (over: FromClause): string => {
    const after = query.after ? [afterSql(over, query.order, query.after)] : [];
    const rest = whereClause(over, query.where, ...after) + orderClause(over, query.order) + window;
    return over.table + over.joins + rest;
  };
  const isPlain = from.joins === '' && query.offset === 0 && query.fields.every(({ kind }) => kind === 'path');
  if (isPlain) return `select ${columns} from ${clauses(from)}`;
  // The page's keys are found first, so that joins and aggregates for display run for these rows alone.
  const { statement, meta } = from;
  const inner = new FromClause(statement, meta);
  const page = statement.alias();
  const link = statement.equal(page, keyColumns(meta), from.alias, keyColumns(meta));
  const order = orderClause(from, query.order);
  const keys = `select ${inner.key.join(', ')} from ${clauses(inner)}`;
  return `select ${columns} from (${keys}) as ${page} join ${from.table} on ${link}${from.joins}${order}`;
}
