import type { Scalar } from '../protocol/index.ts';
import type { Field } from './field.ts';
import type { Transformer } from './transformers.ts';

/**
 * A test that a row passes or fails; there is no third value. A NULL fails `in`, `range` and `text`, and so passes
 * their `not`. On a field with many values, these three pass when any one value does.
 */
export type Condition =
  | {
      readonly kind: 'and' | 'or';
      /** Of `and` and `or`. */
      readonly conditions: readonly Condition[];
    }
  | {
      readonly kind: 'not';
      /** Of `not`. */
      readonly condition: Condition;
    }
  | FieldCondition
  /** A MikroORM condition that has no equivalent here. Other sources refuse it. */
  | {
      readonly kind: 'native';
      /** Of `native`. */
      readonly where: object;
    };

export type FieldCondition =
  /** NULL, or an empty list. */
  | { readonly kind: 'null'; readonly field: Field }
  /** Exactly equal to one of the values. */
  | { readonly kind: 'in'; readonly field: Field; readonly values: readonly Scalar[] }
  | {
      readonly kind: 'range';
      readonly field: Field;
      /** Of `range`: its lower bound. */
      readonly from?: Bound;
      /** Of `range`: its upper bound. */
      readonly to?: Bound;
    }
  | TextCondition;

export interface Bound {
  readonly value: Scalar;
  readonly included: boolean;
}

export interface TextComparison {
  /** Of `text`: whether case counts. */
  readonly caseSensitive: boolean;
  /** Of `text`: what changes the sides before they are compared. */
  readonly transformers: readonly Transformer[];
}

export type TextMatch = 'equals' | 'contains' | 'startsWith' | 'endsWith';

/** The field, as text, matches one of the values. */
export interface TextCondition extends TextComparison {
  /** Which test it is. */
  readonly kind: 'text';
  /** What is tested. */
  readonly field: Field;
  /** Of `text`: where the value must be found. */
  readonly match: TextMatch;
  /** One of them must match. */
  readonly values: readonly string[];
}

function group(kind: 'and' | 'or', conditions: readonly Condition[]): Condition {
  const flat = conditions.flatMap((condition) => (condition.kind === kind ? condition.conditions : [condition]));
  const [first] = flat;
  return first && flat.length === 1 ? first : Object.freeze({ kind, conditions: flat });
}

/** Of no conditions: every row. */
export function and(conditions: readonly Condition[]): Condition {
  return group('and', conditions);
}

/** Of no conditions: no row. */
export function or(conditions: readonly Condition[]): Condition {
  return group('or', conditions);
}

export function not(condition: Condition): Condition {
  return condition.kind === 'not' ? condition.condition : Object.freeze({ kind: 'not', condition });
}

export function matchesEverything(condition: Condition): boolean {
  return condition.kind === 'and' && condition.conditions.length === 0;
}

export function fieldsOf(condition: Condition): Field[] {
  return leavesOf(condition).map(({ field }) => field);
}

/** The range that a comparison operator stands for. */
export function comparison(field: Field, operator: 'gt' | 'gte' | 'lt' | 'lte', value: Scalar): Condition {
  const bound = { value, included: operator.endsWith('e') };
  return operator.startsWith('g') ? { kind: 'range', field, from: bound } : { kind: 'range', field, to: bound };
}

export function leavesOf(condition: Condition): FieldCondition[] {
  if ('conditions' in condition) return condition.conditions.flatMap(leavesOf);
  if (condition.kind === 'not') return leavesOf(condition.condition);
  return condition.kind === 'native' ? [] : [condition];
}

export function matchesNothing(condition: Condition): boolean {
  return condition.kind === 'or' && condition.conditions.length === 0;
}
