import type { TextMatch } from '../../../query/condition.ts';
import { plainLetters } from '../../../query/text.ts';
import type { TextRules } from '../../dialect.ts';
import { anyTest, quotedValue, type Sql, sql, trusted } from '../../fragment.ts';
import { anyOf, decompositions, isOpen, likePattern, replacing, variantsFor } from '../fold-variants.ts';
import { isTelling, loosePattern } from '../sieve.ts';
import { hasLooseMarks, spellingsExpression, spellingsOf } from '../spellings.ts';
import { hexOf, singleQuoted } from '../standard-sql.ts';

/** Longer needles would not fit into a regular expression. */
const EXPRESSION_LETTERS = 300;

/** Marks that would have made another letter of the one before them, had the text been composed. */
const NO_MARK = String.raw`(?![\x{300}-\x{36f}\x{1161}-\x{11c2}\x{3099}\x{309a}])`;

function hexText(text: string): string {
  return `_utf8mb4 x'${hexOf(text)}'`;
}

/**
 * What a backslash or `''` means depends on the `sql_mode`, and a connection in another character set would lose
 * letters. Such text is written in hexadecimal.
 */
export function textSpelling(isUtf8Connection: boolean): (text: string) => string {
  const isUnsafe = isUtf8Connection ? /^$|[\\\0]/ : /^$|[\\\0]|\P{ASCII}/u;
  return (text) => (isUnsafe.test(text) ? hexText(text) : singleQuoted(text));
}

export function collated(text: Sql, collation: 'bin' | 'general_ci' | 'unicode_520_ci'): Sql {
  return sql`(convert(${text} using utf8mb4) collate utf8mb4_${trusted(collation)})`;
}

export function mariadbText(spell: (text: string) => string): TextRules {
  const [own, value] = [(text: string): Sql => trusted(spell(text)), (text: string): Sql => quotedValue(spell(text))];
  const isAscii = (text: Sql): Sql => sql`octet_length(convert(${text} using utf8mb4)) = char_length(${text})`;
  const plainClasses = Array.from(
    Map.groupBy(plainLetters, ([, plain]) => plain),
    ([plain, pairs]) => ({ plain, letters: pairs.map(([letter]) => letter).join('') }),
  );
  const rules: TextRules = {
    composes: false,
    hasOwnUnaccent: false,
    canHold: () => true,
    heldSpelling: (text) => text,
    lower: (text) => collated(sql`lower(${collated(text, 'unicode_520_ci')})`, 'bin'),
    upper: (text) => collated(sql`upper(${collated(text, 'unicode_520_ci')})`, 'bin'),
    // MariaDB has no function for this, and its collations cannot ignore accents on one side only.
    unaccent: (text) =>
      [...plainClasses, { plain: '', letters: '\u0300-\u036f' }].reduce(
        (changed, { letters, plain }) => sql`regexp_replace(${changed}, ${own(`[${letters}]`)}, ${own(plain)})`,
        collated(text, 'bin'),
      ),
    compose: (text) => text,
    fold: (text, letters) => replacing(rules.lower(text), variantsFor(letters), own),
    lowerIfAscii: (text, otherwise) => sql`if(${isAscii(text)}, lower(${collated(text, 'bin')}), ${otherwise})`,
    foldedMatch(text, match, needle, isCostly) {
      const like = (operand: Sql, spelling: string): Sql =>
        sql`${operand} like ${value(likePattern(match, spelling))} escape '!'`;
      const isSpelledOut = needle.length <= EXPRESSION_LETTERS && !hasLooseMarks(needle);
      const spelledOut = isSpelledOut ? spellingsExpression(spellingsOf(match, needle)) : undefined;
      if (spelledOut) {
        const test = sql`${collated(text, 'bin')} regexp ${value(anchored(match, spelledOut))}`;
        const loose = loosePattern(match, needle);
        // LIKE fails sooner at the start of a text, and in one where the expression has choices to try.
        const isSieved = !isOpen(match, 'start') || (isTelling(loose) && loose !== likePattern(match, needle));
        return isCostly || !isSieved
          ? test
          : sql`(${collated(text, 'general_ci')} like ${value(loose)} escape '!' and ${test})`;
      }
      const folded = rules.fold(text, needle + needle.normalize('NFD'));
      const inAnyForm =
        needle.length > EXPRESSION_LETTERS
          ? anyTest([needle, needle.normalize('NFD')].map((spelling) => like(folded, spelling)))
          : sql`${folded} regexp ${value(expressionOf(match, needle))}`;
      if (isCostly) return inAnyForm;
      return sql`if(${isAscii(text)}, ${like(sql`lower(${collated(text, 'bin')})`, needle)}, ${inAnyForm})`;
    },
  };
  return rules;
}

/** MariaDB cannot compose text, so each letter is looked for in all its forms. */
function expressionOf(match: TextMatch, needle: string): string {
  const letters = Array.from(needle, (letter) => anyOf([letter, ...decompositions(letter)]));
  return anchored(match, letters.join(''));
}

/** The flags undo `default_regex_flags`. */
function anchored(match: TextMatch, expression: string): string {
  return `(?-x)${isOpen(match, 'start') ? '' : '\\A'}${expression}${isOpen(match, 'end') ? NO_MARK : '\\z'}`;
}

/** A list as text has its elements joined by commas, and those in JSON that hold a comma, a quote or a backslash. */
export function listAsJson(list: Sql): Sql {
  const bare = trusted(hexText(String.raw`"(?:[^"\\]|\\.)*"(*SKIP)(*F)|([^,]+)`));
  return sql`concat('[', regexp_replace(${collated(list, 'bin')}, ${bare}, ${trusted(hexText(String.raw`"\1"`))}), ']')`;
}
