import type { Scalar } from '../../protocol/index.ts';
import type { Codec } from '../codecs/codec.ts';
import type { Sql } from '../fragment.ts';
import { joinSql, sql } from '../fragment.ts';
import { keyFields } from '../model/paths.ts';
import type { FromClause } from './from-clause.ts';

/** One value for each field of a table's key. */
export type KeyValues = readonly unknown[];

/** What to select for a row's exact key. */
export function exactKey(from: FromClause): Sql[] {
  return keyFields(from.table).map((field) => from.exact(field));
}

/** That the row has one of the keys, each as its cells have it. */
export function amongKeyCells(from: FromClause, keys: readonly KeyValues[]): Sql {
  return amongKeyLiterals(from, keys, (codec, value) => codec.literal(value as Scalar) ?? sql`null`);
}

/** That the row has one of the keys, each as `exactKey` gave it. */
export function amongExactKeys(from: FromClause, keys: readonly KeyValues[]): Sql {
  return amongKeyLiterals(from, keys, (codec, value) => codec.exactLiteral(value));
}

function amongKeyLiterals(
  from: FromClause,
  keys: readonly KeyValues[],
  write: (codec: Codec, value: unknown) => Sql,
): Sql {
  const fields = keyFields(from.table);
  const codecs = fields.map((field) => from.codec(field));
  const tuple = (values: Sql[]): Sql => (values.length === 1 ? joinSql(values) : sql`(${joinSql(values)})`);
  const rows = keys.map((key) => tuple(codecs.map((codec, index) => write(codec, key[index]))));
  return sql`${tuple(fields.map((field) => from.comparable(field)))} in (${joinSql(rows)})`;
}

/** Names the values by the prefix and their place: `k0`, `k1`. */
export function numberedColumns(prefix: Sql, values: readonly Sql[]): Sql[] {
  return values.map((value, index) => sql`${value} as ${prefix}${index}`);
}
