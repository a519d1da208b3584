import type { TextMatch } from '../../query/condition.ts';
import { fold, foldedVariants, type Variant } from '../../query/text.ts';
import { anyOf, decompositions, isOpen } from './fold-variants.ts';

/** What a stored text can have for `length` letters of a folded needle. */
export interface Spelling {
  readonly stored: string;
  readonly length: number;
}

interface Folds {
  /** The other characters that each letter is folded from. */
  readonly single: ReadonlyMap<string, readonly Variant[]>;
  /** The characters that are folded into several letters, by each of those. */
  readonly merged: ReadonlyMap<string, readonly Variant[]>;
}

let known: Folds | undefined;

/** The ranges of code points that hold letters with a case, or characters with another form. */
const RANGES = [
  [0, 0x3400],
  [0xa640, 0xac00],
  [0xf900, 0x12000],
  [0x16e00, 0x16f00],
  [0x1d100, 0x1d200],
  [0x1e900, 0x1ea00],
  [0x2f800, 0x2fb00],
] as const;

function folds(): Folds {
  if (known) return known;
  const variants: Variant[] = [];
  const others = new Set(foldedVariants.map(([stored]) => stored));
  for (const [first, end] of RANGES) {
    for (let code = first; code < end; code++) {
      const stored = String.fromCodePoint(code);
      if (stored.toLowerCase().normalize() !== stored || others.has(stored)) variants.push([stored, fold(stored)]);
    }
  }
  const merged = new Map<string, Variant[]>();
  for (const variant of variants.filter(([, folded]) => [...folded].length > 1))
    for (const letter of new Set(variant[1])) merged.set(letter, [...(merged.get(letter) ?? []), variant]);
  known = { single: Map.groupBy(variants, ([, folded]) => folded), merged };
  return known;
}

function characters(letter: string): string[] {
  return [letter, ...(folds().single.get(letter) ?? []).map(([stored]) => stored)];
}

const ofLetters = new Map<string, readonly string[]>();

/** Only the letters of alphabets are kept, since a needle may have any of a million. */
export function spellingsOfLetter(letter: string): readonly string[] {
  const kept = ofLetters.get(letter);
  if (kept) return kept;
  const apart = [...decompositions(letter), ...(letter === 'i' ? ['i\u0307'] : [])].flatMap(([base = '', ...marks]) =>
    characters(base).map((one) => one + marks.join('')),
  );
  const all = [...characters(letter), ...apart.filter((text) => fold(text) === letter)];
  if (letter < '\u2000') ofLetters.set(letter, all);
  return all;
}

/**
 * For each letter of a folded needle, what a matching text can have from there on. `ß` stands for two letters, or for one
 * where the text may go on beyond the needle.
 */
export function spellingsOf(match: TextMatch, needle: string): Spelling[][] {
  const letters = [...needle];
  return letters.map((letter, index) => {
    const spellings = spellingsOfLetter(letter).map((stored) => ({ stored, length: 1 }));
    for (const [stored, folded] of folds().merged.get(letter) ?? []) {
      const parts = [...folded];
      for (let skipped = 0; skipped < (index === 0 && isOpen(match, 'start') ? parts.length : 1); skipped++) {
        const covered = letters.slice(index, index + parts.length - skipped);
        const fits = skipped + covered.length === parts.length || isOpen(match, 'end');
        if (fits && covered.every((one, place) => one === parts[skipped + place]))
          spellings.push({ stored, length: covered.length });
      }
    }
    return spellings;
  });
}

/** A mark that has not been composed may be stored in another order, or as a part of its letter. */
export function hasLooseMarks(needle: string): boolean {
  return /[\p{M}\u1100-\u11ff]/u.test(needle);
}

/** Each longer run of letters such as `sss` has nearly twice as many ways. */
const LONGEST_RUN = 8;

/** A regular expression for exactly the spellings of the needle, unless it would be too long. */
export function spellingsExpression(spellings: readonly (readonly Spelling[])[]): string | undefined {
  const ways = (start: number, end: number): string => {
    if (start === end) return '';
    const each = Array.from(
      Map.groupBy(spellings[start] ?? [], ({ length }) => length),
      ([length, alike]) => oneOf(alike.map(({ stored }) => stored)) + ways(start + length, end),
    );
    return each.length === 1 ? each.join('') : `(?:${each.join('|')})`;
  };
  let [expression, start, end] = ['', 0, 0];
  for (const [index, here] of spellings.entries()) {
    end = Math.max(end, ...here.map(({ length }) => index + length));
    if (end > index + 1) continue;
    if (end - start > LONGEST_RUN) return undefined;
    expression += ways(start, end);
    start = end;
  }
  return expression;
}

/** A class is quicker than a choice. */
function oneOf(texts: readonly string[]): string {
  const distinct = [...new Set(texts)];
  const single = distinct.filter((text) => [...text].length === 1);
  if (single.length < 2) return anyOf(distinct);
  const inClass = `[${single.join('').replace(/[\\[\]^-]/g, '\\$&')}]`;
  const longer = distinct.filter((text) => !single.includes(text));
  return longer.length === 0 ? inClass : `(?:${inClass}|${anyOf(longer)})`;
}

/**
 * Texts, at most `most`, with one of which every spelling of the needle starts. They are as long as that number allows.
 * With `ignoresAsciiCase` they serve a comparison that takes `A` for `a`.
 */
export function spelledPrefixes(match: TextMatch, needle: string, most: number, ignoresAsciiCase = false): string[] {
  if (isOpen(match, 'start')) return [];
  const spellings = spellingsOf(match, needle);
  const loose = [...needle].findIndex(hasLooseMarks);
  let prefixes: Spelling[] = [];
  for (let index = 0; index < (loose < 0 ? spellings.length : loose - 1); index++) {
    const next = (spellings[index] ?? []).filter(({ stored }) => !ignoresAsciiCase || !/[A-Z]/.test(stored));
    const longer = (index === 0 ? [{ stored: '', length: 0 }] : prefixes).flatMap((prefix) =>
      prefix.length > index
        ? [prefix]
        : next.map(({ stored, length }) => ({ stored: prefix.stored + stored, length: index + length })),
    );
    if (longer.length > most) break;
    prefixes = longer;
  }
  return [...new Set(prefixes.map(({ stored }) => stored))];
}
