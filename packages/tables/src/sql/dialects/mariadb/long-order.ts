import { type Sql, sql } from '../../fragment.ts';
// MariaDB sorts by the first `max_sort_length` bytes of a value, but compares all of it, so a cursor would lose rows.

export interface SortLimits {
  readonly maxSortLength: number;
  /** Whether one statement can have a greater one. In MySQL it cannot. */
  readonly canRaise: boolean;
}

/** How many characters of a text decide its place, where the limit can be raised. */
const SORTED_LETTERS = 2048;

const BYTES_PER_LETTER = 4;

const mark = sql`/* long order */`;

function sortedLetters({ maxSortLength, canRaise }: SortLimits): number {
  return canRaise ? SORTED_LETTERS : Math.floor(maxSortLength / BYTES_PER_LETTER);
}

/** What a text of up to `length` characters is sorted by. Only `finishLongOrder` lets MariaDB see all of that. */
export function longOrder(value: Sql, length: number | undefined, limits: SortLimits): Sql {
  const [most, letters] = [length ?? Number.POSITIVE_INFINITY, sortedLetters(limits)];
  if (most <= letters && most * BYTES_PER_LETTER <= limits.maxSortLength) return value;
  const start = most > letters ? sql`left(${value}, ${letters})` : value;
  return limits.canRaise ? sql`${start} ${mark}` : start;
}

/** As much of a cursor's text as `longOrder` has. */
export function sortedPart(text: string, limits: SortLimits): string {
  const letters = sortedLetters(limits);
  return text.length > letters ? [...text].slice(0, letters).join('') : text;
}

export function finishLongOrder(statement: Sql): Sql {
  if (!statement.id.includes(mark.id)) return statement;
  // Some collations have several weights for one letter.
  return sql`set statement max_sort_length = ${SORTED_LETTERS * BYTES_PER_LETTER * 2} for ${statement}`;
}
