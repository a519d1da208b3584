import type { TextMatch } from '../../../query/condition.ts';
import type { Variant } from '../../../query/text.ts';
import { lower } from '../../../query/text.ts';
import type { TextRules } from '../../dialect.ts';
import { allTests, anyTest, noRow, quotedValue, type Sql, sql, trusted } from '../../fragment.ts';
import { anyOf, decompositions, isOpen, likeEscaped, likePattern, replacing, variantsFor } from '../fold-variants.ts';
import type { QuickTests } from '../sieve.ts';
import { loosePattern, sieveFor } from '../sieve.ts';
import { hasLooseMarks, spellingsExpression, spellingsOf, spellingsOfLetter } from '../spellings.ts';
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

interface PostgresqlText extends TextRules {
  readonly scanned: Partial<TextRules>;
  readonly remote: TextRules;
  /** The expression that a trigram index is made on. */
  indexed(text: Sql): Sql;
}

export function postgresqlText(settings: TextSettings): PostgresqlText {
  const { indexed, ...rules } = textRules(settings);
  // postgres_fdw sends no expression that names a collation, so there the letters of the needle are lowered one by one.
  const { indexed: _unused, ...remote } = textRules({ ...settings, collation: undefined }, false);
  const foldedMatch: TextRules['foldedMatch'] = (text, match, needle, isCostly) => {
    if (isCostly || !rules.canHold(needle)) return rules.foldedMatch(text, match, needle, isCostly);
    const { necessary, sufficient } = sieveFor(quickTests(text), match, needle);
    const exact = like(rules.lowerIfAscii(text, rules.fold(text, needle)), likePattern(match, needle));
    // Composing a long text takes ten times as long as a regular expression.
    const isLoose =
      match === 'contains' &&
      needle.length <= INDEXED_LETTERS &&
      !hasLooseMarks(needle) &&
      loosePattern(match, needle) !== likePattern(match, needle);
    const spelt = isLoose ? spellingsExpression(spellingsOf(match, needle)) : undefined;
    return afterSieve(
      necessary,
      anyTest([...sufficient, spelt ? sql`((${text}) collate "C" ~ ${value(spelt)} and ${exact})` : exact]),
    );
  };
  // PostgreSQL tries first the tests with the fewest operators, however long the texts are.
  const foldedAmong: TextRules['foldedAmong'] = (text, needles, test) => {
    const each = needles.map((needle) => sieveFor(quickTests(text), 'equals', needle).necessary);
    return each.every((tests) => tests.length === 1) ? afterSieve([anyTest(each.flat())], test) : test;
  };
  return { ...rules, indexed, scanned: settings.encoding === 'UTF8' ? { foldedMatch, foldedAmong } : {}, remote };
}

/** Nearly all that pass the sieve match. In this form PostgreSQL expects that, and does not plan for next to no rows. */
function afterSieve(necessary: readonly Sql[], rest: Sql): Sql {
  return necessary.length > 0 ? sql`(${allTests(necessary)} and nullif(${rest}, false) is not null)` : rest;
}

function like(text: Sql, pattern: string, operator: Sql = sql`like`): Sql {
  return sql`${text} ${operator} ${value(pattern)} escape '!'`;
}

function quickTests(text: Sql): QuickTests {
  const bytewise = sql`(${text}) collate "C"`;
  return {
    like: (pattern) => like(bytewise, pattern, sql`ilike`),
    has: (part) => like(bytewise, `%${part}%`),
    // Marks start at U+0300.
    hasWhole: (part) => sql`ascii(split_part(${bytewise}, ${value(part)}, 2)) between 1 and 767`,
  };
}

function textRules(
  { collation, encoding }: TextSettings,
  namesCollations = true,
): TextRules & Pick<PostgresqlText, 'indexed'> {
  const isUtf8 = encoding === 'UTF8';
  const repertoire = repertoireOf(encoding);
  const isSurelyHeld = repertoire ?? ((text: string): boolean => /^\p{ASCII}*$/u.test(text));
  const collated = (text: Sql, name = collation ?? 'default'): Sql =>
    namesCollations ? sql`${text} collate ${trusted(`"${name}"`)}` : text;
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
    lower: (text) => sql`(${collated(indexed(text), 'default')})`,
    upper: (text) => sql`(${collated(sql`upper(${collated(sql`(${text})`)})`, 'default')})`,
    unaccent: (text) => sql`unaccent(${text})`,
    compose: (text) => (isUtf8 ? sql`normalize(${text})` : text),
    fold: (text, letters) => replacing(rules.compose(rules.lower(text)), heldVariants(letters), value),
    lowerIfAscii: (text, otherwise) =>
      isUtf8
        ? sql`case when octet_length(${text}) = length(${text}) then ${collated(sql`lower(${collated(sql`(${text})`, 'C')})`, 'default')} else ${otherwise} end`
        : otherwise,
    foldedMatch(text, match, folded, isCostly) {
      const needle = rules.heldSpelling(folded);
      if (needle === undefined) return noRow;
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
  return [...new Set(letters)].flatMap((letter) =>
    // The capital of "ß" is a spelling of "ss", and of no one letter.
    [...spellingsOfLetter(letter), 'ẞ']
      .filter((capital) => capital >= '\x80' && capital !== letter && lower(capital) === letter)
      // They are replaced in text that has been composed, which makes a plain K of the kelvin sign.
      .map((capital): Variant => [capital.normalize(), letter]),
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
    const forms = hasMarks ? [...decompositions(letter), ...spellingsOfLetter(letter).map(lower)] : [];
    const spellings = [...new Set([letter, ...forms])];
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
