import type { TextMatch } from '../../query/condition.ts';
import type { Variant } from '../../query/text.ts';
import { foldedVariants } from '../../query/text.ts';
import { type Sql, sql } from '../fragment.ts';
/** The variants that can matter where the texts on both sides have these letters. */
export function variantsFor(letters: string): Variant[] {
  const has = new Set(letters);
  return foldedVariants.filter((pair) => [...pair.join('')].some((letter) => has.has(letter)));
}

/** Finishes `fold` on SQL text that is in lower case. `spell` writes a text that is Rowcall's own, or a single letter. */
export function replacing(lowered: Sql, variants: readonly Variant[], spell: (text: string) => Sql): Sql {
  return variants.reduce(
    (text, [stored, folded]) => sql`replace(${text}, ${spell(stored)}, ${spell(folded)})`,
    lowered,
  );
}

/** The ways to write a letter with marks of its own, whole or in part. */
export function decompositions(letter: string): string[] {
  const [base = '', ...marks] = letter.normalize('NFD');
  if (marks.length === 0) return [];
  const spellings = [marks, marks.toReversed()].flatMap(([first = '', ...rest]) => [
    base + first + rest.join(''),
    (base + first).normalize('NFC') + rest.join(''),
  ]);
  return [...new Set(spellings)].filter((spelling) => spelling !== letter && spelling.normalize('NFC') === letter);
}

/** For a regular expression. */
export function anyOf(texts: readonly string[]): string {
  const escaped = texts.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return escaped.length === 1 ? escaped.join('') : `(?:${escaped.join('|')})`;
}

export function isOpen(match: TextMatch, at: 'start' | 'end'): boolean {
  return match === 'contains' || match === (at === 'start' ? 'endsWith' : 'startsWith');
}

/** Its escape character is `!`. */
export function likePattern(match: TextMatch, needle: string): string {
  return `${isOpen(match, 'start') ? '%' : ''}${likeEscaped(needle)}${isOpen(match, 'end') ? '%' : ''}`;
}

export function likeEscaped(text: string): string {
  return text.replace(/[%_!]/g, '!$&');
}
