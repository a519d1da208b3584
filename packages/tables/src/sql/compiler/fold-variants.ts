import { foldedVariants } from '../../query/text.ts';
import type { Sql } from '../fragment.ts';
import { sql, trusted } from '../fragment.ts';

/** Finishes `fold` on SQL text that is already in lower case, as far as it can matter for `needle`. */
export function foldVariants(lowered: Sql, needle?: string): Sql {
  return foldedVariants
    .filter(([, folded]) => needle === undefined || needle.includes(folded))
    .reduce((text, [stored, folded]) => sql`replace(${text}, '${trusted(stored)}', '${trusted(folded)}')`, lowered);
}
