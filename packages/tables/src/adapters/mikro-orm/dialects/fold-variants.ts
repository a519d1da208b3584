import { foldedVariants } from '../../../query/text.ts';

/** Finishes `fold` on SQL text that is already in lower case, as far as it can matter for `needle`. */
export function foldVariants(lowered: string, needle?: string): string {
  return foldedVariants
    .filter(([, folded]) => needle === undefined || needle.includes(folded))
    .reduce((sql, [stored, folded]) => `replace(${sql}, '${stored}', '${folded}')`, lowered);
}
