import type { Field } from '../../query/field.ts';
import type { Position, StreamQuery } from '../../query/query.ts';
import type { SourceRow } from '../../query/source.ts';
import { arrayDecoder, decoder, selectSql } from './decode.ts';
import type { FromClause } from './from-clause.ts';
import { type KeyedRows, keyFields } from './keys.ts';
import { isArray, isToMany, requirePath } from './paths.ts';
import { readEntities } from './read-entities.ts';
import { readLists } from './read-lists.ts';
import type { Session, StoredRow } from './session.ts';
import { narrowColumns } from './streaming/narrow-columns.ts';

/** The select list for a query's fields, and the way back from what it returns. */
export interface RowSelection {
  readonly from: FromClause;
  readonly columns: string;
  /** For a stream: the row's key as it is stored. */
  storedKey(row: StoredRow): unknown[];
  /** For a narrow stream: the bytes of the values that were too wide to come with the row. */
  missingBytes(row: StoredRow): number;
  /** Whether `finish` reads more than the stored rows hold. */
  readonly readsMore: boolean;
  /** Each to-many list takes one more statement, however many rows there are. */
  finish(stored: readonly StoredRow[]): Promise<SourceRow<object>[]>;
}

/** A page's rows have positions. A `narrow` stream's rows leave out their wide values, so that a chunk of them is small. */
export async function selectRows(
  session: Session,
  query: StreamQuery,
  use: 'page' | 'stream' | 'narrow',
): Promise<RowSelection> {
  const withPositions = use === 'page';
  const keys = keyFields(session.meta);
  const from = await session.from([...keys, ...query.fields, ...query.order.map(({ field }) => field)], query.where);
  const selected = new Map<string, string>();
  const select = (sql: string): string => {
    if (!selected.has(sql)) selected.set(sql, `c${selected.size}`);
    return selected.get(sql) as string;
  };
  const narrowing = use === 'narrow' ? narrowColumns(from, query) : undefined;
  const readers = query.fields.map((field) =>
    fieldReader(from, field, (sql) => select(narrowing?.unlessWide(field, sql) ?? sql)),
  );
  const missingSql = narrowing?.missingBytes();
  const missing = missingSql && select(missingSql);
  const storedKey =
    missing || use === 'stream'
      ? keys.map((field) => select(from.statement.dialect.exact(from.value(field), field)))
      : [];
  const places = (withPositions ? query.order : []).map(({ field }) =>
    select(from.statement.dialect.exact(from.value(field), field)),
  );
  const needsKeys = query.records !== undefined || readers.includes(undefined);
  const keyReaders = needsKeys ? keys.map((field) => fieldReader(from, field, select)) : [];
  const columns = [...selected].map(([sql, name]) => `${sql} as ${name}`).join(', ');

  const finish: RowSelection['finish'] = async (stored) => {
    const rows = stored.map((row) => ({
      values: readers.map((read) => read?.(row)),
      position: withPositions ? (places.map((name) => row[name]) as Position) : undefined,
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
  };
  return {
    from,
    columns,
    finish,
    readsMore: needsKeys,
    storedKey: (row) => storedKey.map((name) => row[name]),
    missingBytes: (row) => (missing ? Number(row[missing]) : 0),
  };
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
