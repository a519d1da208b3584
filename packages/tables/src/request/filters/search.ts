import type { TextOptions } from '../../definition/filters/filter-definition.ts';
import type { Limits } from '../../definition/limits.ts';
import { badRequest } from '../../errors/bad-request.ts';
import { locate } from '../../errors/definition-error.ts';
import type { Choice } from '../../protocol/index.ts';
import { and, type Condition, or, type TextComparison } from '../../query/condition.ts';
import type { Field } from '../../query/field.ts';
import { checkComparisons, type NamedComparison, ownCondition } from '../../query/own-comparison.ts';
import type { OpenSource } from '../../query/source.ts';
import { fold, normalizeTyped } from '../../query/text.ts';
import { runsInJavaScript, textSide } from '../../query/text-matching.ts';
import type { ResolvedColumn } from '../columns/resolve-column.ts';
import { ownComparisons, textComparison } from './comparison.ts';
import { checkText } from './operands.ts';

export interface Searchable extends TextComparison {
  readonly field: Field;
  /** An enum is also found by the labels that people see. */
  readonly choices: readonly Choice[] | undefined;
  readonly own: NamedComparison | undefined;
}

export function searchablesOf(
  columns: readonly ResolvedColumn[],
  source: OpenSource,
  defaults: TextOptions | undefined,
): Searchable[] {
  return columns.flatMap(({ field, definition: { search }, description: { id, choices } }) => {
    if (!field || !search) return [];
    const options = { ...defaults, ...search };
    const own = ownComparisons(options);
    locate(`The search of "${id}"`, () => checkComparisons(own, field, source, ['contains']));
    return [{ field, choices, own: own[0], ...textComparison(options) }];
  });
}

/** Words, and phrases in straight, curly or angle quotes. A quote without its partner is a character like any other. */
function searchWords(search: string): string[] {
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

function containing(searchable: Searchable, word: string): Condition[] {
  const { field, choices = [], caseSensitive, transformers, own } = searchable;
  const inText: Condition = own
    ? ownCondition(field, { comparison: own, operator: 'contains', asNumbers: false }, [word], transformers)
    : { kind: 'text', field, match: 'contains', values: [word], caseSensitive, transformers };
  const labelled = choices.filter(({ label }) => labelContains(searchable, label, word));
  return labelled.length > 0 ? [inText, { kind: 'in', field, values: labelled.map(({ value }) => value) }] : [inText];
}

/** Labels are not in the database, so only a transformer's JavaScript can reach them. */
function labelContains(searchable: Searchable, label: string, word: string): boolean {
  const { caseSensitive, own } = searchable;
  if (caseSensitive ? label.includes(word) : fold(label).includes(fold(word))) return true;
  if (!runsInJavaScript(searchable)) return false;
  const comparison = own ? { ...searchable, caseSensitive: true } : searchable;
  const [column, value] = [textSide(comparison, 'column')(label), textSide(comparison, 'value')(word)];
  return own ? own.text?.({ column, operator: 'contains', value }) === true : column.includes(value);
}
