import type { Field, FieldInfo } from '../../query/field.ts';
import type { StreamQuery } from '../../query/query.ts';
import type { FromClause } from '../compiler/from-clause.ts';
import type { Sql } from '../fragment.ts';
import { joinSql, sql } from '../fragment.ts';
import type { ColumnModel } from '../model/column.ts';
import { columnOf } from '../model/paths.ts';

export interface NarrowColumns {
  /** What to select for a field: its value, or NULL where that is wide. */
  unlessWide(field: Field, value: Sql): Sql;
  /** The bytes of a row's wide values among those selected so far; `undefined` if it can have none. */
  missingBytes(): Sql | undefined;
}

/** Nobody knows how wide the next rows of a stream are, so the database holds back the values that would burst a chunk. */
export function narrowColumns(from: FromClause, { fields, records }: StreamQuery): NarrowColumns {
  const { dialect, thresholds } = from.statement;
  const mayBeWide = ({ type, many, values }: FieldInfo, column: ColumnModel | undefined): boolean => {
    const hasShortType = /char\w*( varying)?\(\d{1,3}\)/.test(column?.declaredType ?? '');
    return many || ((type === 'text' || type === 'other') && !values && !(hasShortType && dialect.enforcesLengths));
  };
  const wide = new Set(fields.filter((field) => mayBeWide(field, columnOf(from.table, field))));
  // A record comes with all its columns, also those that the table does not show.
  const own = records ? from.table.recordColumns.filter((column) => mayBeWide(column.info, column)) : [];
  const most = Math.floor(thresholds.chunkBytes / thresholds.chunkRows / Math.max(1, wide.size + own.length));
  const sizes = new Map<string, Sql>();
  const sizeOf = (value: Sql): Sql => {
    const size = dialect.bytes(value);
    sizes.set(size.id, size);
    return size;
  };
  for (const column of own) sizeOf(from.whole({ relations: [], column }));
  return {
    unlessWide: (field, value) =>
      wide.has(field) ? sql`case when ${sizeOf(value)} <= ${most} then ${value} end` : value,
    missingBytes() {
      const terms = Array.from(sizes.values(), (size) => sql`case when ${size} > ${most} then ${size} else 0 end`);
      return terms.length > 0 ? joinSql(terms, sql` + `) : undefined;
    },
  };
}
