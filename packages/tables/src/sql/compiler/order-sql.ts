import { badRequest } from '../../errors/bad-request.ts';
import type { Field } from '../../query/field.ts';
import type { Order, Position } from '../../query/query.ts';
import type { Sql } from '../fragment.ts';
import { anyTest, direction, joinSql, noRow, sql } from '../fragment.ts';
import type { FromClause } from './from-clause.ts';

export function orderTerms(from: FromClause, order: readonly Order[], written = (value: Sql): Sql => value): Sql[] {
  return order.map((key) => {
    const value = written(from.comparable(key.field));
    // Saying where NULLs go can cost the index, even on a column that has none.
    return from.canBeNull(key.field)
      ? from.statement.dialect.orderNullable(value, key)
      : sql`${value} ${direction(key.desc)}`;
  });
}

/** A value of a cursor, which is as the database gave it unless someone altered it. */
export function positionLiteral(from: FromClause, field: Field, value: NonNullable<Position[number]>): Sql {
  const codec = from.codec(field);
  if (!codec.isExact(value)) throw badRequest('cursor', 'it was altered.');
  return codec.exactLiteral(value);
}

/** The operator for the values that come later in an order. */
export function later(desc: boolean): Sql {
  return desc ? sql`<` : sql`>`;
}

/** One key of an order, with a row's place in it. */
interface Placed extends Order {
  readonly nullable: boolean;
  readonly value: Sql;
  readonly isNull: Sql;
  readonly at: Sql | null;
}

/** True for the rows that come after the position. */
export function afterTest(from: FromClause, order: readonly Order[], position: Position): Sql {
  const keys = order.map((key, index): Placed => {
    const exact = position[index] ?? null;
    const at = exact === null ? null : positionLiteral(from, key.field, exact);
    const isNull = from.codec(key.field).isNull(from.stored(key.field));
    return { ...key, isNull, nullable: from.canBeNull(key.field), value: from.comparable(key.field), at };
  });
  const [first] = keys;
  if (!first) return noRow;
  const isUniform = keys.every(({ nullable, desc, at }) => !nullable && at !== null && desc === first.desc);
  if (isUniform && from.statement.dialect.seeksRowValues) {
    const [values, places] = [keys.map(({ value }) => value), keys.map(({ at }) => at as Sql)];
    return sql`(${joinSql(values)}) ${later(first.desc)} (${joinSql(places)})`;
  }
  if (first.at === null || (first.nullable && !first.nullsFirst)) return keyByKey(keys);
  // The bound is implied, but it is what lets the database seek.
  return sql`${first.value} ${later(first.desc)}= ${first.at} and ${keyByKey(keys)}`;
}

/** Later by the first key, or tied in it and later by the others. */
function keyByKey([first, ...rest]: readonly Placed[]): Sql {
  const { value, isNull, at, desc, nullsFirst, nullable } = first as Placed;
  const ways: Sql[] = [];
  if (at) ways.push(sql`${value} ${later(desc)} ${at}`);
  if (at && nullable && !nullsFirst) ways.push(isNull);
  if (!at && nullsFirst) ways.push(sql`${value} is not null`);
  if (rest.length > 0) ways.push(sql`(${at ? sql`${value} = ${at}` : isNull} and ${keyByKey(rest)})`);
  return anyTest(ways);
}
