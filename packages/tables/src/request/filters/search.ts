import type { Limits } from '../../definition/limits.ts';
import { badRequest } from '../../errors/bad-request.ts';
import type { Choice } from '../../protocol/index.ts';
import { and, type Condition, or, type TextComparison } from '../../query/condition.ts';
import type { Field } from '../../query/field.ts';
import { fold, normalizeTyped } from '../../query/text.ts';
import { checkText } from './operands.ts';

export interface Searchable extends TextComparison {
  readonly field: Field;
  /** An enum is also found by the labels that people see. */
  readonly choices: readonly Choice[] | undefined;
}

/** Words, and phrases in straight, curly or angle quotes. A quote without its partner is a character like any other. */
export function searchWords(search: string): string[] {
  const found = normalizeTyped(search).matchAll(/["“„«»]([^"“”«»]+)["”“»«](?=\s|$)|\S+/g);
  return [...new Set(Array.from(found, ([word, phrase]) => normalizeTyped(phrase ?? word)).filter(Boolean))];
}

/** Each word must be found in some searchable column. */
export function checkSearch(searchables: readonly Searchable[], given: unknown, limits: Limits): Condition {
  const words = given === undefined ? [] : searchWords(checkText(given, 'search', limits.searchLength));
  if (words.length > limits.searchWords) throw badRequest('search', `it has more than ${limits.searchWords} words.`);
  if (words.length > 0 && searchables.length === 0) throw badRequest('search', 'this table has no searchable column.');
  return and(words.map((word) => or(searchables.flatMap((searchable) => containing(searchable, word)))));
}

function containing({ field, choices = [], caseSensitive, transformers }: Searchable, word: string): Condition[] {
  const inText: Condition = { kind: 'text', field, match: 'contains', values: [word], caseSensitive, transformers };
  const labelled = choices.filter(({ label }) =>
    caseSensitive ? label.includes(word) : fold(label).includes(fold(word)),
  );
  return labelled.length > 0 ? [inText, { kind: 'in', field, values: labelled.map(({ value }) => value) }] : [inText];
}
