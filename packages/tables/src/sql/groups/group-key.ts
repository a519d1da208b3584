import type { Scalar } from '../../protocol/input.ts';
import { isDecimal, plainDecimal, shortestDecimal } from '../../query/decimal.ts';
import type { Field } from '../../query/field.ts';
import { codecOf } from '../compiler/codec-of.ts';
import { type Sql, sql } from '../fragment.ts';
import { plainColumn } from '../planner/plain-columns.ts';
import type { PlannedLevel } from '../planner/plan-groups.ts';
import type { Session } from '../session.ts';

/**
 * How one level tells its groups apart in SQL. A row's *mark* is its value, or a number for its
 * bucket. A listed bucket's is its place in the list, and values in none of them get the next place.
 */
export interface GroupKeySql extends PlannedLevel {
  /** From what the field's codec has made comparable. */
  mark(value: Sql): Sql;
  /** What to group marks by. */
  groups(mark: Sql): Sql[];
  /** The mark of such a group. */
  kept(mark: Sql): Sql;
  /** What to sort groups by. No two tie. */
  order(mark: Sql): Sql[];
  select(mark: Sql): Sql;
  decode(selected: unknown): Scalar | null;
  /** The mark, above all others, of a value that lies where none was expected. The groups must then be read anew. */
  readonly unplanned?: number | undefined;
}

/** The key of a level without buckets. */
export function valueKey({ dialect, table }: Session, field: Field): GroupKeySql {
  const codec = codecOf(dialect, table, field, true);
  if (field.type === 'boolean' && field.storage?.isConverted) {
    // A custom type may give true for several stored values.
    const mark = (value: Sql): Sql =>
      sql`case when ${codec.among(value, [true])} then 1 when ${codec.isNotNull(value)} then 0 end`;
    return numberedKey(field, mark, (selected) => Number(selected) === 1);
  }
  const isText = codec.identity(sql`v`).id === dialect.binary(sql`v`).id;
  const exact = isText && dialect.exactGroups;
  const length = field.type === 'text' ? plainColumn(table, field)?.model.stored?.length : undefined;
  return {
    field,
    mark: (value) => value,
    groups(mark) {
      if (exact) return dialect.longGroups?.(mark, length) ?? exact(mark);
      return dialect.allowsBareColumns ? [codec.identity(mark)] : distinct([codec.identity(mark), mark]);
    },
    kept: (mark) => (exact ? sql`min(${mark})` : mark),
    order: (mark) => distinct([codec.ordered(mark), codec.identity(mark)]),
    select: (mark) => codec.select(mark),
    decode: (selected) => oneSpelling(field, codec.decode(selected) as Scalar | null),
  };
}

/** The rows of a group may hold 1.5 and 1.50, or 0 and −0. Its key must not depend on which of them came first. */
function oneSpelling({ type, scale }: Field, key: Scalar | null): Scalar | null {
  if (type === 'decimal' && scale !== undefined && typeof key === 'string' && isDecimal(key))
    return plainDecimal(shortestDecimal(key), scale);
  return key === 0 ? 0 : key;
}

/** A key whose marks are numbers in the order of their groups. */
export function numberedKey(
  field: Field,
  mark: GroupKeySql['mark'],
  keyOf: (selected: unknown) => Scalar,
): GroupKeySql {
  return {
    field,
    mark,
    groups: (number) => [number],
    kept: (number) => number,
    order: (number) => [number],
    select: (number) => number,
    decode: (selected) => (selected === null ? null : keyOf(selected)),
  };
}

function distinct(parts: readonly Sql[]): Sql[] {
  return [...new Map(parts.map((part) => [part.id, part])).values()];
}
