import { plainLetters } from '../../../query/text.ts';
import type { TextFunctions } from '../../dialect.ts';
import type { Sql } from '../../fragment.ts';
import { sql, trusted } from '../../fragment.ts';
import { hexOf, singleQuoted } from '../standard-sql.ts';

export function hexText(text: string): string {
  return `_utf8mb4 x'${hexOf(text)}'`;
}

/** What a backslash means depends on the `sql_mode`, so text with one is written in hexadecimal. */
export function textLiteral(text: string): string {
  return /[\\\0]/.test(text) ? hexText(text) : singleQuoted(text);
}

export function collated(text: Sql, collation: 'bin' | 'unicode_520_ci'): Sql {
  return sql`(convert(${text} using utf8mb4) collate utf8mb4_${trusted(collation)})`;
}

export const textFunctions: TextFunctions = {
  lower: (text) => collated(sql`lower(${collated(text, 'unicode_520_ci')})`, 'bin'),
  upper: (text) => collated(sql`upper(${collated(text, 'unicode_520_ci')})`, 'bin'),
  // MariaDB has no function for this, and its collations cannot ignore accents on one side only.
  unaccent(text) {
    const byPlain = Map.groupBy(plainLetters, ([, plain]) => plain);
    const classes = Array.from(byPlain, ([plain, letters]) => ({
      plain,
      letters: letters.map(([letter]) => letter).join(''),
    }));
    return [...classes, { plain: '', letters: '\u0300-\u036f' }].reduce(
      (changed, { letters, plain }) => sql`regexp_replace(${changed}, '[${trusted(letters)}]', '${trusted(plain)}')`,
      collated(text, 'bin'),
    );
  },
};

/** A list as text has its elements joined by commas, and those in JSON that hold a comma, a quote or a backslash. */
export function listAsJson(list: Sql): Sql {
  const bare = trusted(hexText(String.raw`"(?:[^"\\]|\\.)*"(*SKIP)(*F)|([^,]+)`));
  return sql`concat('[', regexp_replace(${collated(list, 'bin')}, ${bare}, ${trusted(hexText(String.raw`"\1"`))}), ']')`;
}
