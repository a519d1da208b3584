import type { TextMatch } from '../../query/condition.ts';
import { upper } from '../../query/text.ts';
import { allTests, anyTest, type Sql, sql } from '../fragment.ts';
import { isOpen, likeEscaped } from './fold-variants.ts';
import { hasLooseMarks, type Spelling, spellingsOf } from './spellings.ts';

/** A database's quickest tests of one text. */
export interface QuickTests {
  /** LIKE, ignoring the case of ASCII. Its escape character is `!`. */
  like(pattern: string): Sql;
  has(part: string): Sql;
  /** Whether it has one character of each set in a row, if that is as quick as a LIKE. The first set is of ASCII. */
  hasRun?(sets: readonly (readonly string[])[]): Sql;
  /** True only if the text has this very part, and no mark after it. */
  hasWhole(part: string): Sql;
}

/** Every match passes `necessary`, and `sufficient` passes nothing else. */
export interface Sieve {
  readonly necessary: Sql[];
  readonly sufficient: Sql[];
}

/** Whether a pattern has four plain letters in a row, which are rare enough to sieve by. */
export function isTelling(pattern: string): boolean {
  return /[^%_!]{4}/.test(pattern);
}

/** SQLite refuses a long pattern, and any part of a needle sieves well enough. */
const LONGEST_NEEDLE = 200;

/** Folding a text costs many times more than a LIKE, so these tests leave few texts to be folded. */
export function sieveFor(tests: QuickTests, match: TextMatch, needle: string): Sieve {
  if (needle === '' || needle.length > LONGEST_NEEDLE || needle.includes('\0'))
    return { necessary: [], sufficient: [] };
  const isWhole = match === 'contains' && !hasLooseMarks(needle);
  const capitalized = needle.replace(/^[a-zà-þа-я]/, upper);
  return {
    necessary: necessaryTests(tests, match, needle),
    sufficient: isWhole ? [...new Set([needle, capitalized])].map(tests.hasWhole) : [],
  };
}

export function sieved({ necessary, sufficient }: Sieve, exact: Sql): Sql {
  return sql`(${allTests([...necessary, anyTest([...sufficient, exact])])})`;
}

function necessaryTests(tests: QuickTests, match: TextMatch, needle: string): Sql[] {
  const loose = loosePattern(match, needle);
  if (!/[^%_]/.test(loose)) return [];
  if (match !== 'contains' || hasLooseMarks(needle) || isTelling(loose)) return [tests.like(loose)];
  // A few letters with gaps would let most long texts through. Without the gaps, the rare spellings need tests of their own.
  const spellings = spellingsOf(match, needle);
  const unless = (rare: ReadonlySet<string>, usual: Sql): Sql[] => [anyTest([usual, ...Array.from(rare, tests.has)])];
  const foreign = new Set(spellings.flat().flatMap(({ stored }) => stored.match(/\P{ASCII}/u) ?? []));
  if (foreign.size === 1 && /^\p{ASCII}*$/u.test(needle))
    return unless(foreign, tests.like(`%${likeEscaped(needle)}%`));
  const odd = new Set(
    spellings.flatMap((here, index) => here.flatMap((one) => oddParts(one, isAtEnd(spellings, index)))),
  );
  if (odd.size > 3) return [tests.like(loose)];
  const sets = spellings.map((here) => [...new Set(here.map(({ stored: [first = ''] }) => first))]);
  const start = spellings.findIndex(isPlain);
  if (tests.hasRun && start < 2 && !spellings.every(isPlain)) return unless(odd, tests.hasRun(sets.slice(start)));
  const letters = [...needle].map((letter, index) => (isPlain(spellings[index]) ? likeEscaped(letter) : '_'));
  return unless(odd, tests.like(`%${letters.join('')}%`));
}

/** What a text must have if it spells letters with another number of characters. Marks at an open end move no letter. */
function oddParts({ stored, length }: Spelling, isAtOpenEnd: boolean): string[] {
  if (length > 1) return [stored];
  return isAtOpenEnd ? [] : [...stored].slice(1);
}

function isAtEnd(spellings: readonly unknown[], index: number): boolean {
  return index === 0 || index === spellings.length - 1;
}

function isPlain(spellings: readonly Spelling[] = []): boolean {
  return spellings.every(({ stored }) => /^\p{ASCII}$/u.test(stored));
}

/** A LIKE pattern that every spelling of the needle passes, where LIKE ignores the case of ASCII alone. */
export function loosePattern(match: TextMatch, needle: string): string {
  const letters = [...needle];
  const spellings = spellingsOf(match, needle);
  let mergedUntil = 0;
  const places = letters.map((letter, index) => {
    const here = spellings[index] ?? [];
    const mayBeMissing = index < mergedUntil || hasLooseMarks(letter + (letters[index + 1] ?? ''));
    mergedUntil = Math.max(mergedUntil, ...here.map(({ length }) => index + length));
    if (mayBeMissing) return '%';
    if (isPlain(here)) return likeEscaped(letter);
    return here.some(({ stored }) => [...stored].length > 1) ? '_%' : '_';
  });
  const all = [isOpen(match, 'start') ? '%' : '', ...places, isOpen(match, 'end') ? '%' : ''];
  return all.filter((place, index) => place !== '%' || !/^_?%$/.test(all[index - 1] ?? '')).join('');
}
