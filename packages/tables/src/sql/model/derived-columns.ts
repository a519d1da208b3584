import type { FieldInfo, FieldType } from '../../query/field.ts';
import type { Sql } from '../fragment.ts';
import { joinSql, sql } from '../fragment.ts';
import type { ColumnModel } from './column.ts';
import type { DerivedPlace, Part } from './model.ts';
import type { DerivingFunctions } from './sql-functions.ts';

const declaredTypes: Partial<Record<FieldType, string>> = {
  text: 'text',
  float: 'double precision',
  boolean: 'boolean',
};

/** A column that no table has. SQL gives its values, as the database's plainest type for them. */
export function derivedColumn(
  info: Pick<FieldInfo, 'type'> & Partial<FieldInfo>,
  place: Omit<DerivedPlace, 'kind'>,
): ColumnModel {
  return {
    kind: 'column',
    place: { kind: 'derived', ...place },
    info: { many: false, nullable: true, storage: {}, ...info },
    declaredType: declaredTypes[info.type] ?? '',
  };
}

/** The texts with the separator between them, without those that are NULL or empty. NULL if none is left. */
function concatenated(texts: readonly Sql[], separator: string, dialect: DerivingFunctions): Sql {
  // A comparison with '' would also take spaces for nothing, where the collation pads.
  const filled = (text: Sql): Sql => sql`case when length(${text}) > 0 then ${text} end`;
  const lengths = texts.map((text) => sql`length(${text}) > 0`);
  const joined = sql`concat_ws(${dialect.literal(separator)}, ${joinSql(texts.map(filled))})`;
  return sql`case when ${joinSql(lengths, sql` or `)} then ${joined} end`;
}

export function concatenation(parts: readonly Part[], separator: string): ColumnModel {
  return derivedColumn(
    { type: 'text' },
    {
      parts,
      write: (values, dialect) =>
        concatenated(
          values.map(({ text }) => text()),
          separator,
          dialect,
        ),
    },
  );
}

/** It has an order whatever the part's type, in which only the very same values tie. */
export function spellingOf(part: Part): ColumnModel {
  return derivedColumn(
    { type: 'unknown' },
    { parts: [part], write: ([value], dialect) => dialect.binary(dialect.asText(value?.stored as Sql)) },
  );
}
