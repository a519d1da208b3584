import type { Field } from '../../query/field.ts';
import type { Position, StreamQuery } from '../../query/query.ts';
import type { SourceRow } from '../../query/source.ts';
import type { FromClause, Selected } from '../compiler/from-clause.ts';
import { exactKey, unlessAlone } from '../compiler/key-sql.ts';
import type { StoredRow } from '../dialect.ts';
import type { Sql } from '../fragment.ts';
import { sql } from '../fragment.ts';
import { crossesMany } from '../model/chains.ts';
import { keyFields, requirePath } from '../model/paths.ts';
import type { Session } from '../session.ts';
import { narrowColumns } from './narrow-columns.ts';
import { readLists } from './read-lists.ts';
import { readRecords } from './read-records.ts';

/** The select list for a query's fields, and the way back from what it returns. */
export interface RowSelection extends Selected {
  /** For a stream: the row's key, with nothing rounded. */
  exactKey(row: StoredRow): unknown[];
  /** For a narrow stream: the bytes of the values that were too wide to come with the row. */
  missingBytes(row: StoredRow): number;
  /** Whether `finish` reads more than the stored rows hold. */
  readonly readsMore: boolean;
  /** Each to-many list takes one more statement, however many rows there are. */
  finish(stored: readonly StoredRow[]): Promise<SourceRow<object>[]>;
}

type Reader = (row: StoredRow) => unknown;

/** Selects each expression once, however often it is asked for. */
class SelectList {
  readonly columns: Sql[] = [];
  readonly #names = new Map<string, string>();

  /** Gives the name under which a stored row has it. */
  add(value: Sql): string {
    const known = this.#names.get(value.id);
    if (known) return known;
    const name = sql`c${this.columns.length}`;
    this.columns.push(sql`${value} as ${name}`);
    this.#names.set(value.id, name.id);
    return name.id;
  }
}

/** A page's rows have positions. A `narrow` stream's rows leave out their wide values, so that a chunk of them is small. */
export async function selectRows(
  session: Session,
  query: StreamQuery,
  use: 'page' | 'stream' | 'narrow',
): Promise<RowSelection> {
  const keys = keyFields(session.table);
  const from = await session.from([...keys, ...query.fields, ...query.order.map(({ field }) => field)], query.where);
  const list = new SelectList();
  const narrowing = use === 'narrow' ? narrowColumns(from, query) : undefined;
  const readers = query.fields.map((field) =>
    fieldReader(from, field, (value) => list.add(narrowing?.unlessWide(field, value) ?? value)),
  );
  const missingSql = narrowing?.missingBytes();
  const missing = missingSql && list.add(missingSql);
  const hasLists = readers.includes(undefined);
  const keyNames =
    missing || hasLists || query.records || use === 'stream' ? exactKey(from).map((value) => list.add(value)) : [];
  const places = use === 'page' ? query.order.map(({ field }) => list.add(from.exact(field))) : undefined;
  const exactKeyOf = (row: StoredRow): unknown[] => keyNames.map((name) => row[name]);

  const finish: RowSelection['finish'] = async (stored) => {
    const rows = stored.map((row) => ({
      values: readers.map((read) => read?.(row)),
      position: places?.map((name) => row[name]) as Position | undefined,
    }));
    if (rows.length === 0) return rows;
    for (const [index, field] of query.fields.entries()) {
      if (readers[index] || field.kind !== 'path') continue;
      const lists = await readLists(session, stored.map(exactKeyOf), field);
      for (const [place, row] of rows.entries()) row.values[index] = lists[place];
    }
    if (!query.records) return rows;
    const records = await readRecords(session, stored.map(exactKeyOf), query.records.populate);
    // A row that was deleted between the two statements has no record.
    return rows.flatMap((row, index) => (records[index] ? [{ ...row, record: records[index] }] : []));
  };
  return {
    from,
    columns: list.columns,
    finish,
    readsMore: hasLists || query.records !== undefined,
    exactKey: exactKeyOf,
    missingBytes: (row) => (missing ? Number(row[missing]) : 0),
  };
}

/** `undefined` for a list that needs a statement of its own. */
function fieldReader(from: FromClause, field: Field, select: (value: Sql) => string): Reader | undefined {
  const route = field.kind === 'path' ? requirePath(from.table, field.path) : undefined;
  if (route && crossesMany(route)) return undefined;
  const list = route?.column.list;
  if (route && list) {
    const name = select(from.whole(route));
    return (row) => (row[name] === null ? [] : list.decode(row[name]));
  }
  const codec = from.codec(field);
  if (field.givesFiner) {
    const stored = select(from.stored(field));
    return (row) => {
      const text = codec.finerText?.(row[stored]);
      return text && /\.\d{3}0*[1-9]/.test(text) ? text : null;
    };
  }
  const name = select(from.selected(field));
  const finer = field.isKey && field.kind === 'path' ? unlessAlone(from, field) : undefined;
  if (!finer) return (row) => codec.decode(row[name]);
  const finerName = select(finer);
  return (row) => codec.finerText?.(row[finerName]) ?? codec.decode(row[name]);
}
