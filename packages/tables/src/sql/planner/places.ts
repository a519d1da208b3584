import { and, type Condition, or } from '../../query/condition.ts';
import type { Order, Position } from '../../query/query.ts';
import { reversed } from '../../query/query.ts';
import type { FromClause } from '../compiler/from-clause.ts';
import { later } from '../compiler/order-sql.ts';
import type { PlaceCondition } from '../compiler/planned.ts';
import { nothing, type Sql, sql } from '../fragment.ts';
import { allOf, anyOf, negated } from './condition-trees.ts';

type Value = Position[number];

// Places in an order as plain conditions, so that the planner finds their rows as it does any others.

function compared({ field }: Order, operator: Sql, value: NonNullable<Value>): PlaceCondition {
  return { kind: 'range', field, place: { operator, value } };
}

export function tiedWith(key: Order, value: Value): Condition {
  return value === null ? { kind: 'null', field: key.field } : compared(key, sql`=`, value);
}

/** By one key, the rows that come later than the value, and with `orTied` those that have it. */
export function beyond(from: FromClause, key: Order, value: Value, orTied = false): Condition {
  const isNull: Condition = { kind: 'null', field: key.field };
  if (value === null) {
    if (!key.nullsFirst) return orTied ? isNull : or([]);
    return orTied ? and([]) : negated(isNull);
  }
  const values = compared(key, sql`${later(key.desc)}${orTied ? sql`=` : nothing}`, value);
  return !key.nullsFirst && from.canBeNull(key.field) ? or([values, isNull]) : values;
}

/** By one key, the rows that have the value or come before it. */
export function upTo(from: FromClause, key: Order, value: Value): Condition {
  return beyond(from, reversed([key])[0] as Order, value, true);
}

/** The row at the position, and all that come later. The first key's bound stands by itself, so that an index can seek it. */
export function fromPlace(
  from: FromClause,
  [key, ...rest]: readonly Order[],
  [value = null, ...others]: Position,
): Condition {
  if (!key) return and([]);
  const bound = beyond(from, key, value, true);
  return rest.length === 0
    ? bound
    : allOf([bound, anyOf([negated(tiedWith(key, value)), fromPlace(from, rest, others)])]);
}
