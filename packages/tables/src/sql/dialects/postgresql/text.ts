import type { TextMatch } from '../../../query/condition.ts';
import type { Variant } from '../../../query/text.ts';
import { lower, upper } from '../../../query/text.ts';
import type { TextRules } from '../../dialect.ts';
import { allTests, noRow, quotedValue, type Sql, sql, trusted } from '../../fragment.ts';
import { anyOf, decompositions, isOpen, likeEscaped, likePattern, replacing, variantsFor } from '../fold-variants.ts';
import { singleQuoted } from '../standard-sql.ts';
import { repertoireOf } from './encodings.ts';
export interface TextSettings {
  /** One under which `lower()` knows every script. The database's own may know ASCII only. */
  readonly collation: string | undefined;
  readonly encoding: string;
}

/** How many letters of a needle an index is asked for. */
const INDEXED_LETTERS = 24;

/** With `E`, a backslash means the same whatever `standard_conforming_strings` says. */
export function textLiteral(text: string): string {
  return text.includes('\\') ? `E${singleQuoted(text.replaceAll('\\', '\\\\'))}` : singleQuoted(text);
}

const value = (text: string): Sql => quotedValue(textLiteral(text));

export function postgresqlText({ collation, encoding }: TextSettings): TextRules & { indexed(text: Sql): Sql } {
  const isUtf8 = encoding === 'UTF8';
  const repertoire = repertoireOf(encoding);
  const isSurelyHeld = repertoire ?? ((text: string): boolean => /^\p{ASCII}*$/u.test(text));
  const collated = (text: Sql): Sql => sql`${text} collate ${trusted(`"${collation ?? 'default'}"`)}`;
  // ICU makes two characters of "İ".
  const needsDotless = collation === 'und-x-icu' && isSurelyHeld('İ');
  const indexed = (text: Sql): Sql =>
    sql`lower(${collated(needsDotless ? sql`replace(${text}, 'İ', 'i')` : sql`(${text})`)})`;
  const heldVariants = (letters: string): Variant[] => {
    const variants = variantsFor(letters);
    const all = collation ? variants : [...capitalsOf(letters + variants.flat().join('')), ...variants];
    return all.filter((pair) => isSurelyHeld(pair.join('')));
  };
  const rules: TextRules = {
    composes: true,
    hasOwnUnaccent: true,
    canHold: (text) => repertoire?.(text) ?? true,
    heldSpelling: (text) => [text, text.replaceAll('μ', 'µ')].find(rules.canHold),
    lower: (text) => sql`(${indexed(text)} collate "default")`,
    upper: (text) => sql`(upper(${collated(sql`(${text})`)}) collate "default")`,
    unaccent: (text) => sql`unaccent(${text})`,
    compose: (text) => (isUtf8 ? sql`normalize(${text})` : text),
    fold: (text, letters) => replacing(rules.compose(rules.lower(text)), heldVariants(letters), value),
    lowerIfAscii: (text, otherwise) =>
      isUtf8
        ? sql`case when octet_length(${text}) = length(${text}) then lower((${text}) collate "C") collate "default" else ${otherwise} end`
        : otherwise,
    foldedMatch(text, match, folded, isCostly) {
      const needle = rules.heldSpelling(folded);
      if (needle === undefined) return noRow;
      const like = (operand: Sql, pattern: string): Sql => sql`${operand} like ${value(pattern)} escape '!'`;
      const whole = rules.fold(text, needle);
      const exact = like(isCostly ? whole : rules.lowerIfAscii(text, whole), likePattern(match, needle));
      if (!collation || isCostly) return exact;
      const { pattern, expression } = looseTests(match, needle, heldVariants(needle), isUtf8);
      // LIKE is the quickest on a scan, and the expression has more for a trigram index to look up.
      const tests = /^%+$/.test(pattern) ? [] : [like(indexed(text), pattern)];
      if (pattern !== likePattern(match, needle)) tests.push(sql`${indexed(text)} ~ ${value(expression)}`);
      return sql`(${allTests([...tests, exact])})`;
    },
  };
  return { ...rules, indexed };
}

/** Where `lower()` knows ASCII only. */
function capitalsOf(letters: string): Variant[] {
  const pairs = [...new Set(letters)].map((letter): Variant => [upper(letter), letter]);
  const special: Variant[] = [
    ['İ', 'i'],
    ['ẞ', 'ß'],
  ];
  return [...pairs, ...special].filter(
    ([capital, letter]) =>
      capital >= '\x80' && lower(capital) === letter && capital !== letter && letters.includes(letter),
  );
}

/** Tests of the text in lower case that every match passes, however it is spelt. */
function looseTests(
  match: TextMatch,
  needle: string,
  variants: readonly Variant[],
  hasMarks: boolean,
): { pattern: string; expression: string } {
  const letters = [...needle];
  const places = letters.map((letter, index) => {
    const spellings = [letter, ...(hasMarks ? decompositions(letter) : [])];
    let isOptional = false;
    for (const [stored, folded] of variants) {
      // A variant such as "ß" may cover this letter together with the one before, or reach out of the needle.
      for (let place = 0; place < folded.length; place++) {
        const start = index - place;
        if (![...folded].every((part, offset) => (letters[start + offset] ?? part) === part)) continue;
        if (place === 0 || index === 0) spellings.push(stored);
        else isOptional = true;
      }
    }
    const isCertain = spellings.length === 1 && !isOptional;
    return {
      like: isCertain ? likeEscaped(letter) : '%',
      expression: anyOf([...new Set(spellings)]) + (isOptional ? '?' : ''),
    };
  });
  const [before, after] = [isOpen(match, 'start') ? '%' : '', isOpen(match, 'end') ? '%' : ''];
  const expressions = places.slice(0, INDEXED_LETTERS).map(({ expression }) => expression);
  return {
    pattern: before + places.map(({ like }) => like).join('') + after,
    expression: (before ? '' : '^') + expressions.join(''),
  };
}
