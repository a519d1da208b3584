import type { EntityProperty } from '@mikro-orm/core';
import type { Field, FieldInfo } from '../../../query/field.ts';
import type { StreamQuery } from '../../../query/query.ts';
import type { FromClause } from '../from-clause.ts';
import { propertyOf } from '../literals.ts';
import { hasColumns, infoOf } from '../paths.ts';

export interface NarrowColumns {
  /** What to select for a field: its value, or NULL where that is wide. */
  unlessWide(field: Field, sql: string): string;
  /** Read this last. The bytes of a row's wide values; `undefined` if it can have none. */
  missingBytes(): string | undefined;
}

/** Nobody knows how wide the next rows of a stream are, so the database holds back the values that would burst a chunk. */
export function narrowColumns(from: FromClause, { fields, records }: StreamQuery): NarrowColumns {
  const { dialect, thresholds } = from.statement;
  const mayBeWide = ({ type, many, values }: FieldInfo, property: EntityProperty | undefined): boolean => {
    const hasShortType = /char\w*( varying)?\(\d{1,3}\)/i.test(property?.columnTypes?.[0] ?? '');
    return many || ((type === 'text' || type === 'other') && !values && !(hasShortType && dialect.enforcesLengths));
  };
  const wide = new Set(fields.filter((field) => mayBeWide(field, propertyOf(from, field))));
  // An entity comes with all its columns, also those that the table does not show.
  const own = (records ? from.meta.props : []).filter(
    (property) =>
      hasColumns(property) && !property.lazy && !property.targetMeta && mayBeWide(infoOf(property), property),
  );
  const sizes = new Set(
    own.map((property) => dialect.bytes(from.statement.column(from.alias, property.fieldNames[0] ?? ''))),
  );
  const most = Math.floor(thresholds.chunkBytes / thresholds.chunkRows / Math.max(1, wide.size + own.length));
  return {
    unlessWide(field, sql) {
      if (!wide.has(field)) return sql;
      sizes.add(dialect.bytes(sql));
      return `case when ${dialect.bytes(sql)} <= ${most} then ${sql} end`;
    },
    missingBytes: () =>
      Array.from(sizes, (size) => `case when ${size} > ${most} then ${size} else 0 end`).join(' + ') || undefined,
  };
}
