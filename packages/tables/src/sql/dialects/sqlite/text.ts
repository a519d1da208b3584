import type { TextRules } from '../../dialect.ts';
import { type Sql, sql } from '../../fragment.ts';
import { likePattern } from '../fold-variants.ts';

function isAscii(text: Sql): Sql {
  return sql`length(${text}) = octet_length(${text})`;
}

export function sqliteText(literal: (value: unknown) => Sql): TextRules {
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
    // LIKE ignores the case of ASCII by itself, so only other text pays for a call into JavaScript.
    foldedMatch: (value, match, needle) =>
      sql`iif(${isAscii(value)}, ${value}, rowcall_fold(${value})) like ${literal(likePattern(match, needle))} escape '!'`,
  };
}
