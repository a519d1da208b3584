import { badRequest, quoted } from '../errors/bad-request.ts';
import { isPlainObject } from '../protocol/plain-object.ts';
import { and, type Condition } from '../query/condition.ts';
import type { Key } from './check-keys.ts';
import { checkKeys } from './check-keys.ts';
import { checkMatching, checkState, matchingFields, refuseIgnored } from './check-state.ts';
import { ParsedMatching } from './custom-input.ts';
import { checkGroupChoice } from './groups/chosen-groups.ts';
import type { OpenTable } from './open-table.ts';

export type CheckedSelection = { keys: Key[] } | { where: Condition; except: Key[]; expectedCount: number };

/** A selection that says nothing is refused: it must never come to mean every row. */
export function checkSelection(table: OpenTable, given: unknown): CheckedSelection {
  const { keys, ...rest } = isPlainObject(given) ? given : {};
  if (keys !== undefined && Object.keys(rest).length === 0) return { keys: checkKeys(table, keys, 'selection.keys') };
  const { matching, except = [], expectedCount, groups, exceptGroups, also, ...unknown } = rest;
  if (
    keys !== undefined ||
    !(matching instanceof ParsedMatching || isPlainObject(matching)) ||
    Object.keys(unknown).length > 0
  ) {
    throw badRequest('selection', '{ keys } or { matching, except, expectedCount } is expected.');
  }
  const stray = Object.keys(matching instanceof ParsedMatching ? {} : matching).find(
    (field) => !matchingFields.includes(field),
  );
  if (stray !== undefined)
    throw badRequest(
      `selection.matching.${stray.slice(0, 100)}`,
      `there is no such field. There are ${matchingFields.join(', ')}.`,
    );
  if (typeof expectedCount !== 'number' || !Number.isSafeInteger(expectedCount) || expectedCount < 0) {
    throw badRequest('selection.expectedCount', `a whole number from 0 is expected, not ${quoted(expectedCount)}.`);
  }
  const { where, timeZone } =
    matching instanceof ParsedMatching
      ? refuseIgnored(checkState(table, matching.parsed))
      : checkMatching(table, matching);
  return {
    where: and([where, checkGroupChoice(table, { groups, exceptGroups, also }, 'selection.', timeZone)]),
    except: checkKeys(table, except, 'selection.except'),
    expectedCount,
  };
}
