import type { Field } from '../../query/field.ts';
import type { PageQuery, Position } from '../../query/query.ts';
import type { SourceRow } from '../source.ts';
import { whereClause } from './condition-sql.ts';
import { arrayDecoder, decoder, selectSql } from './decode.ts';
import { FromClause } from './from-clause.ts';
import { type KeyedRows, keyFields } from './keys.ts';
import { afterSql, orderClause } from './order-sql.ts';
import { isArray, isToMany, keyColumns, requirePath } from './paths.ts';
import { readEntities } from './read-entities.ts';
import { readLists } from './read-lists.ts';
import type { Session, StoredRow } from './session.ts';

/** Reads a page as a projection. Each to-many list takes one more statement, whatever the page's size. */
export async function readRows(session: Session, query: PageQuery): Promise<SourceRow<object>[]> {
  const keys = keyFields(session.meta);
  const from = await session.from([...keys, ...query.fields, ...query.order.map(({ field }) => field)], query.where);
  const selected = new Map<string, string>();
  const select = (sql: string): string => {
    if (!selected.has(sql)) selected.set(sql, `c${selected.size}`);
    return selected.get(sql) as string;
  };
  const readers = query.fields.map((field) => fieldReader(from, field, select));
  const places = query.order.map(({ field }) => select(from.statement.dialect.exact(from.value(field), field)));
  const needsKeys = query.records !== undefined || readers.includes(undefined);
  const keyReaders = needsKeys ? keys.map((field) => fieldReader(from, field, select)) : [];
  const columns = [...selected].map(([sql, name]) => `${sql} as ${name}`).join(', ');
  const stored = await session.run(pageSql(from, query, columns));

  const rows = stored.map((row) => ({
    values: readers.map((read) => read?.(row)),
    position: places.map((name) => row[name]) as Position,
  }));
  if (!needsKeys || rows.length === 0) return rows;
  const keyed: KeyedRows = { fields: keys, keys: stored.map((row) => keyReaders.map((read) => read?.(row))) };
  for (const [index, field] of query.fields.entries()) {
    if (readers[index] || field.kind !== 'path') continue;
    const lists = await readLists(session, keyed, field);
    for (const [place, row] of rows.entries()) row.values[index] = lists[place];
  }
  if (!query.records) return rows;
  const entities = await readEntities(session, keyed, query.records.populate);
  // A row that was deleted between the two statements has no entity.
  return rows.flatMap((row, index) => (entities[index] ? [{ ...row, record: entities[index] }] : []));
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

/** `undefined` for a list that needs a statement of its own. */
function fieldReader(
  from: FromClause,
  field: Field,
  select: (sql: string) => string,
): ((row: StoredRow) => unknown) | undefined {
  const route = field.kind === 'path' ? requirePath(from.meta, field.path) : undefined;
  if (route?.relations.some(isToMany)) return undefined;
  const platform = from.statement.em.getPlatform();
  const isList = route !== undefined && isArray(route.property);
  const name = select(isList ? from.stored(route) : selectSql(from, field, from.value(field)));
  const decode = isList ? arrayDecoder(platform, route.property) : decoder(from, field);
  return (row) => decode(row[name]);
}
