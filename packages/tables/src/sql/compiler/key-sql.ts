import type { Scalar } from '../../protocol/index.ts';
import { keysCondition } from '../../query/among-keys.ts';
import type { PathField } from '../../query/field.ts';
import { asKey } from '../../query/interpretation.ts';
import type { Sql } from '../fragment.ts';
import { joinSql, noRow, sql } from '../fragment.ts';
import { keyFields } from '../model/paths.ts';
import { conditionSql } from './condition-sql.ts';
import type { FromClause } from './from-clause.ts';

/** One value for each field of a table's key. */
export type KeyValues = readonly unknown[];

/** What to select for a row's exact key. */
export function exactKey(from: FromClause): Sql[] {
  return keyFields(from.table).map((field) => from.exact(field));
}

/** That the row has one of the keys, each as `_key` has it. */
export function amongKeyCells(from: FromClause, keys: readonly KeyValues[]): Sql {
  const parts = keyFields(from.table).map((field) => ({ codec: from.codec(asKey(field)), stored: from.stored(field) }));
  const [only] = parts;
  if (only && parts.length === 1) return only.codec.among(only.stored, keys.flat() as Scalar[]);
  if (!parts.every(({ codec }) => codec.matchesLiterals))
    return conditionSql(from, keysCondition(keyFields(from.table).map(asKey), keys as Scalar[][]));
  return amongTuples(
    from,
    (over) => keyFields(over.table).map((field) => over.codec(asKey(field)).comparable(over.stored(field))),
    keys.map((key) => parts.map(({ codec }, index) => codec.literal(key[index] as Scalar) ?? sql`null`)),
  );
}

/** That the row has one of the keys, each as `exactKey` gave it. */
export function amongExactKeys(from: FromClause, keys: readonly KeyValues[]): Sql {
  const fields = keyFields(from.table);
  const codecs = fields.map((field) => from.codec(field));
  return amongTuples(
    from,
    (over) => fields.map((field) => over.comparable(field)),
    keys.map((key) => codecs.map((codec, index) => codec.exactLiteral(key[index]))),
  );
}

function amongTuples(from: FromClause, valuesOf: (over: FromClause) => Sql[], rows: readonly (readonly Sql[])[]): Sql {
  const values = valuesOf(from);
  if (values.length === 1) return sql`${joinSql(values)} in (${joinSql(rows.flat())})`;
  const tuples = joinSql(rows.map((row) => sql`(${joinSql(row)})`));
  if (!from.statement.dialect.joinsRowLists) return sql`(${joinSql(values)}) in (${tuples})`;
  // A first row of NULLs gives the literals their types.
  const typed = values.map((_, index) => {
    const over = from.again();
    return sql`(${over.select({ columns: [valuesOf(over)[index] as Sql], where: [noRow] })})`;
  });
  return sql`(${joinSql(values)}) in (values (${joinSql(typed)}), ${tuples})`;
}

/** The stored value of a part of the key, if another row could give the same `_key`. Else NULL. */
export function unlessAlone(from: FromClause, part: PathField): Sql | undefined {
  const other = from.again();
  const [own, theirs] = [from.stored(part), other.stored(part)];
  const isNear = from.codec(part).near?.(own, theirs);
  if (!isNear) return undefined;
  const rest = keyFields(from.table).filter(({ path }) => path !== part.path);
  const where = [
    isNear,
    sql`${theirs} <> ${own}`,
    ...rest.map((field) => sql`${other.stored(field)} = ${from.stored(field)}`),
  ];
  return sql`case when exists (${other.select({ columns: [sql`1`], where })}) then ${own} end`;
}

/** Names the values by the prefix and their place: `k0`, `k1`. */
export function numberedColumns(prefix: Sql, values: readonly Sql[]): Sql[] {
  return values.map((value, index) => sql`${value} as ${prefix}${index}`);
}
