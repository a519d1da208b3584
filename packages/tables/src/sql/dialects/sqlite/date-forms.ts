import { isStorable } from '../../../query/days.ts';
import { ENDLESS } from '../../../query/timestamps.ts';
import type { StoredForm } from '../../codecs/codec.ts';
import { anyTest, quotedValue, type Sql, sql } from '../../fragment.ts';
import { singleQuoted } from '../standard-sql.ts';
import { hasTextAffinity } from './catalogue.ts';
import type { ColumnContents } from './contents.ts';
// SQLite has no type for dates, so a column may hold them as numbers and as text.

export const DAY = 86_400_000;

/** All texts that sort before this are empty, and so it divides a column's numbers from its texts. */
const FIRST_TEXT = sql`''`;

export function isText(value: Sql): Sql {
  return sql`${value} >= ${FIRST_TEXT}`;
}

export function isDateText(value: Sql): Sql {
  return sql`${value} glob '[0-9][0-9][0-9][0-9]-*'`;
}

/**
 * A test that an index can answer, and that all values within two instants pass: as numbers, or as text in any zone.
 * `undefined` where numbers have become text, which sorts among the dates.
 */
export function roughlyWithin(
  form: StoredForm,
  contents: ColumnContents,
  stored: Sql,
  [from = -ENDLESS, to = ENDLESS]: readonly (number | undefined)[],
  inUnits: (instant: Date) => string,
): Sql | undefined {
  const { origin } = form.stored;
  const isText = hasTextAffinity(form.stored);
  if (!origin || form.isComparable) return undefined;
  if (isText && contents.first(origin, (value) => sql`${value} <> '' and not ${isDateText(value)}`) !== null)
    return undefined;
  const [first, last] = [new Date(Math.max(from - 2 * DAY, -ENDLESS)), new Date(Math.min(to + 2 * DAY, ENDLESS))];
  const dayOf = (instant: Date, beyond: string): Sql =>
    quotedValue(singleQuoted(isStorable(instant) ? instant.toISOString().slice(0, 10) : beyond));
  const texts = sql`${stored} between ${dayOf(first, '')} and ${dayOf(last, '~')}`;
  if (isText) return texts;
  return anyTest([sql`${stored} between ${quotedValue(inUnits(first))} and ${quotedValue(inUnits(last))}`, texts]);
}
