import type { Limits } from '../../definition/limits.ts';
import { alternatives, badRequest, quoted } from '../../errors/bad-request.ts';
import { locate } from '../../errors/definition-error.ts';
import type { Scalar } from '../../protocol/index.ts';
import { isPlainObject } from '../../protocol/plain-object.ts';
import { and, type Condition, not, or } from '../../query/condition.ts';
import type { Source } from '../../query/source.ts';
import { wholeSpellings } from '../../query/text-matching.ts';
import { checkOperand } from './operands.ts';
import { operatorCondition } from './operator-condition.ts';
import type { ResolvedFilter } from './resolve-filter.ts';
import { VALUE_CHARACTERS, valueBudget, writtenLength } from './value-budget.ts';
import { whereCondition } from './where-condition.ts';

export interface Filtering {
  readonly filters: readonly ResolvedFilter[];
  readonly limits: Limits;
  readonly source: Source;
  readonly ctx: unknown;
}

/** One of the conditions that a request ANDs together. */
export interface Criterion {
  /** The filter that it comes from; `null` for a group. */
  readonly filter: string | null;
  readonly condition: Condition;
  /** The values that it lists, which a facet keeps among its options. */
  readonly chosen: readonly Scalar[];
}

/** The operands that earlier calls have found good, by their place in the request. */
export type PassedOperands = Map<string, { operand: unknown; characters: number }>;

/**
 * Checks a request's `filters`, and adds the defaults of the filters that it does not name. A caller that only checks a
 * growing request gives `passed`: those operands are counted, but are not read again and give no criterion.
 */
export function checkFilters(table: Filtering, given: unknown, timeZone: string, passed?: PassedOperands): Criterion[] {
  const { limits } = table;
  const spendValues = valueBudget('filters', Math.max(VALUE_CHARACTERS, 2 * limits.listLength * limits.textLength));
  const named = new Set<string>();
  const spent = { conditions: 0, groups: 0 };
  const spend = (what: keyof typeof spent): void => {
    // Groups are bounded too, since empty ones hold no condition. Three for each condition leave room to nest them.
    const limit = what === 'groups' ? limits.conditions * 3 : limits.conditions;
    if (++spent[what] > limit) throw badRequest('filters', `a request has at most ${limits.conditions} conditions.`);
  };

  function checkGroup(group: unknown, at: string, depth: number): Criterion[] {
    if (depth > limits.nesting) throw badRequest(at, `groups nest at most ${limits.nesting} levels deep.`);
    spend('groups');
    return entriesOf(group, at).flatMap(([name, entry]): Criterion[] => {
      const here = `${at}.${name.slice(0, 100)}`;
      if (name === 'not') return [asGroup(not(allOf(checkGroup(entry, here, depth + 1))))];
      if (name === 'and' || name === 'or') {
        if (!Array.isArray(entry)) throw badRequest(here, `a list of groups is expected, not ${quoted(entry)}.`);
        const groups = Array.from(entry, (one, index) => checkGroup(one, `${here}[${index}]`, depth + 1));
        return name === 'and' ? groups.flat() : [asGroup(or(groups.map(allOf)))];
      }
      const filter = table.filters.find(({ description }) => description.name === name);
      if (!filter) {
        const names = table.filters.map(({ description }) => description.name);
        throw badRequest(here, `there is no such filter. ${alternatives(names)}`);
      }
      named.add(name);
      return checkEntry(filter, entry, here, () => spend('conditions'));
    });
  }

  function checkEntry(filter: ResolvedFilter, entry: unknown, at: string, count?: () => void): Criterion[] {
    const { description, settings, field, comparison } = filter;
    return entriesOf(entry, at).flatMap(([name, operand]): Criterion[] => {
      count?.();
      const here = `${at}.${name.slice(0, 100)}`;
      const operator = description.operators.find((known) => known === name);
      if (!operator) throw badRequest(here, `this filter takes ${description.operators.join(', ')}.`);
      const earlier = passed?.get(here);
      if (earlier && earlier.operand === operand) {
        spendValues(earlier.characters);
        return [];
      }
      const value = checkOperand(filter, operator, operand, here, limits);
      const areNumbers = description.operand === 'number' && operator !== 'isNull';
      const characters = (description.type === 'text' ? [operand as Scalar] : [value])
        .flat()
        .reduce((sum: number, one) => sum + writtenLength(one, areNumbers), 0);
      spendValues(characters);
      const written = settings.where?.({ operator, value, ctx: table.ctx as never, timeZone });
      const lists = ['eq', 'ne', 'in', 'notIn', 'all'].includes(operator);
      // `checkOperand` has seen that these are texts.
      const whole = description.type === 'text' && lists ? [operand as string | string[]].flat() : undefined;
      const condition =
        field && !settings.where
          ? operatorCondition({ field, timeZone, ...comparison }, operator, whole?.flatMap(wholeSpellings) ?? value)
          : locate(`Filter "${description.name}"`, () => whereCondition(table.source, written));
      const chosen = lists ? (whole ?? [value].flat()) : [];
      passed?.set(here, { operand, characters });
      return [{ filter: description.name, condition, chosen }];
    });
  }

  const criteria = given === undefined ? [] : checkGroup(given, 'filters', 0);
  const defaults = table.filters
    .filter(({ description }) => description.default && !named.has(description.name))
    .flatMap((filter) => checkEntry(filter, filter.description.default, `The default of ${filter.description.name}`));
  return [...criteria, ...defaults];
}

export function allOf(criteria: readonly Criterion[]): Condition {
  return and(criteria.map(({ condition }) => condition));
}

function asGroup(condition: Condition): Criterion {
  return { filter: null, condition, chosen: [] };
}

function entriesOf(value: unknown, at: string): [string, unknown][] {
  if (!isPlainObject(value)) throw badRequest(at, `a plain object is expected, not ${quoted(value)}.`);
  return Object.entries(value).filter(([, entry]) => entry !== undefined);
}
