import { type AnyFilters, encodeTableState, type TableSettings, type TableState } from '@rowcall/tables/protocol';
import type { Formats } from '../../base/locale/formats.ts';
import type { RefusalMessages } from '../../base/locale/words/refusals.ts';
import { entriesOf, isGroupKey, namedFilters } from './filter-state.ts';

/** A description that was built by hand may have no limits. The server then has the last word. */
type Limits = TableSettings['limits'];

interface Words {
  messages: RefusalMessages;
  formats: Formats;
}

/** Why the server would refuse a text that may have `limit` characters. */
export function textProblem(text: string, limit: number | undefined, { messages, formats }: Words): string | undefined {
  if (limit !== undefined && text.length > limit && [...text].length > limit)
    return messages.tooManyCharacters(formats.number(limit));
  // A URL would turn half of a surrogate pair into another character.
  return /[\0\p{Cs}]/u.test(text) ? messages.brokenCharacter : undefined;
}

/** Why the server would refuse what is given to one operator. */
export function operandProblem(operand: readonly unknown[], limits: Limits, words: Words): string | undefined {
  if (limits && operand.length > limits.listLength)
    return words.messages.tooManyValues(words.formats.number(limits.listLength));
  return (
    operand.map((value) => typeof value === 'string' && textProblem(value, limits?.textLength, words)).find(Boolean) ||
    undefined
  );
}

/** Why the server would refuse the search of a state. */
export function searchProblem(state: TableState, limits: Limits, words: Words): string | undefined {
  const { search = '' } = state;
  const problem = textProblem(search, limits?.searchLength, words);
  if (problem || !limits) return problem;
  if (countWords(search) > limits.searchWords)
    return words.messages.tooManyWords(words.formats.number(limits.searchWords));
  return lengthProblem(state, limits, words);
}

/** Why the server would refuse the filters of a state as a whole, although it takes each operand. */
export function filtersProblem(state: TableState, limits: Limits, words: Words): string | undefined {
  if (!limits) return undefined;
  const { messages, formats } = words;
  const { filters = {} } = state;
  const conditions = namedFilters(filters).flatMap(([, value]) => entriesOf(value));
  const depths = groupDepths(filters, 0);
  if (conditions.length > limits.conditions || depths.length > limits.conditions * 3)
    return messages.tooManyConditions(formats.number(limits.conditions));
  if (depths.some((depth) => depth > limits.nesting)) return messages.tooManyLevels(formats.number(limits.nesting));
  return lengthProblem(state, limits, words);
}

function lengthProblem(state: TableState, limits: NonNullable<Limits>, { messages }: Words): string | undefined {
  return encodeTableState(state).length > limits.searchParamsLength ? messages.stateTooLong : undefined;
}

/** The depth of this group, and of each one inside it. */
function groupDepths(group: AnyFilters, depth: number): number[] {
  const inner = entriesOf(group).flatMap(([name, entry]) => (isGroupKey(name) ? ([entry].flat() as AnyFilters[]) : []));
  return [depth, ...inner.flatMap((one) => groupDepths(one, depth + 1))];
}

/** As the server counts: a phrase in quotes is one word, and so is a word that is repeated. */
function countWords(search: string): number {
  const plain = search
    .normalize('NFC')
    .replace(/\p{Cf}/gu, '')
    .replace(/\s/g, ' ');
  const found = plain.matchAll(/["“„«»]([^"“”«»]+)["”“»«](?=\s|$)|\S+/g);
  return new Set(Array.from(found, ([word, phrase]) => (phrase ?? word).trim()).filter(Boolean)).size;
}
