import { type Sql, sql } from '../../fragment.ts';
import type { StoredType } from '../../model/stored-type.ts';

// MariaDB sorts by the first `max_sort_length` bytes of a value, but compares all of it, so a cursor would lose rows.

/** How many characters of a text decide its place. */
const SORTED_LETTERS = 2048;

const BYTES_PER_LETTER = 4;

const mark = sql`/* long order */`;

/** What a text or bytes are sorted by. Only `finishLongOrder` lets MariaDB see all of it. */
export function longOrder(value: Sql, { length = Number.POSITIVE_INFINITY }: StoredType, maxSortLength: number): Sql {
  if (length * BYTES_PER_LETTER <= maxSortLength) return value;
  return sql`${length > SORTED_LETTERS ? sql`left(${value}, ${SORTED_LETTERS})` : value} ${mark}`;
}

/** As much of a cursor's text as `longOrder` has. */
export function sortedPart(text: string): string {
  return text.length > SORTED_LETTERS ? [...text].slice(0, SORTED_LETTERS).join('') : text;
}

export function finishLongOrder(statement: Sql): Sql {
  if (!statement.id.includes(mark.id)) return statement;
  // Some collations have several weights for one letter.
  return sql`set statement max_sort_length = ${SORTED_LETTERS * BYTES_PER_LETTER * 2} for ${statement}`;
}
