import {
  and,
  type Condition,
  type FieldCondition,
  leavesOf,
  matchesEverything,
  matchesNothing,
  not,
  or,
} from '../../query/condition.ts';

/** The conditions that must all pass. */
export function conjunctsOf(condition: Condition): readonly Condition[] {
  return condition.kind === 'and' ? condition.conditions : [condition];
}

/** Weighing the ways of a larger condition, such as that a list has each of a thousand values, would cost more than it saves. */
const MOST_LEAVES = 200;

export function isTooLargeToWeigh(condition: Condition): boolean {
  return leavesOf(condition).length > MOST_LEAVES;
}

/**
 * Replaces parts of a tree from the top, and drops what is then always or never true. Where `replace` gives nothing, it
 * goes on within. What is left as it was stays the same object.
 */
export function replaced(condition: Condition, replace: (part: Condition) => Condition | undefined): Condition {
  const whole = replace(condition);
  if (whole) return whole;
  if (condition.kind === 'not') {
    const inner = replaced(condition.condition, replace);
    return inner === condition.condition ? condition : negated(inner);
  }
  if (!('conditions' in condition)) return condition;
  const parts = condition.conditions.map((one) => replaced(one, replace));
  if (parts.every((part, index) => part === condition.conditions[index])) return condition;
  return condition.kind === 'or' ? anyOf(parts) : allOf(parts);
}

export function allOf(parts: readonly Condition[]): Condition {
  return parts.some(matchesNothing) ? or([]) : and(parts);
}

export function anyOf(parts: readonly Condition[]): Condition {
  return parts.some(matchesEverything) ? and([]) : or(parts);
}

export function negated(condition: Condition): Condition {
  if (matchesEverything(condition)) return or([]);
  return matchesNothing(condition) ? and([]) : not(condition);
}

/** The leaves that no `not` stands above. Leaving out a value there can only leave out rows. */
export function affirmedLeaves(condition: Condition): FieldCondition[] {
  if ('conditions' in condition) return condition.conditions.flatMap(affirmedLeaves);
  return 'field' in condition ? [condition] : [];
}

/** Whether it passes a row in which all its fields are NULL. */
export function passesNulls(condition: Condition): boolean {
  if ('conditions' in condition)
    return condition.kind === 'and' ? condition.conditions.every(passesNulls) : condition.conditions.some(passesNulls);
  return condition.kind === 'not' ? !passesNulls(condition.condition) : condition.kind === 'null';
}
