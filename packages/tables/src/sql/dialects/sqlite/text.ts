import type { TextRules } from '../../dialect.ts';
import { anyTest, type Sql, sql } from '../../fragment.ts';
import { likePattern } from '../fold-variants.ts';
import { type QuickTests, sieved, sieveFor } from '../sieve.ts';

function isAscii(text: Sql): Sql {
  return sql`length(${text}) = octet_length(${text})`;
}

/** Latin, Greek and Cyrillic without their marks, for GLOB. */
const UNMARKED = '[\u0001-\u02ff\u0370-\u0482]';

function globEscaped(text: string): string {
  return text.replace(/[*?[]/g, '[$&]');
}

export function sqliteText(literal: (value: unknown) => Sql): TextRules {
  const like = (text: Sql, pattern: string): Sql =>
    // With ESCAPE, each call looks at its escape character anew.
    pattern.includes('!') ? sql`${text} like ${literal(pattern)} escape '!'` : sql`${text} like ${literal(pattern)}`;
  const quickTests = (text: Sql): QuickTests => ({
    like: (pattern) => like(text, pattern),
    has: (part) => sql`instr(${text}, ${literal(part)}) > 0`,
    // GLOB is quick only if a plain character follows its first star.
    hasRun: ([starts = [], ...rest]) => {
      const run = rest.map((set) => (set.length > 1 ? `[${set.join('')}]` : globEscaped(set.join('')))).join('');
      return anyTest(starts.map((start) => sql`${text} glob ${literal(`*${globEscaped(start)}${run}*`)}`));
    },
    hasWhole: (part) => sql`${text} glob ${literal(`*${globEscaped(part)}${UNMARKED}*`)}`,
  });
  return {
    composes: true,
    hasOwnUnaccent: false,
    canHold: () => true,
    heldSpelling: (needle) => needle,
    lower: (value) => sql`rowcall_lower(${value})`,
    upper: (value) => sql`rowcall_upper(${value})`,
    unaccent: (value) => sql`rowcall_unaccent(${value})`,
    compose: (value) => sql`iif(${isAscii(value)}, ${value}, rowcall_compose(${value}))`,
    fold: (value) => sql`rowcall_fold(${value})`,
    lowerIfAscii: (value, otherwise) => sql`iif(${isAscii(value)}, lower(${value}), ${otherwise})`,
    foldedMatch(value, match, needle, isCostly) {
      // LIKE ignores the case of ASCII by itself, so only other text pays for a call into JavaScript.
      const exact = like(sql`iif(${isAscii(value)}, ${value}, rowcall_fold(${value}))`, likePattern(match, needle));
      return isCostly ? exact : sieved(sieveFor(quickTests(value), match, needle), exact);
    },
  };
}
