import type { Condition, FieldCondition, TextCondition } from '../../query/condition.ts';
import type { Position } from '../../query/query.ts';
import type { Sql } from '../fragment.ts';

// The conditions that only the planner makes. Each is also a plain one, so that they can stand anywhere in a tree.

/** A comparison in the order of a sort, with a value as a cursor has it. */
export interface PlaceCondition extends Extract<FieldCondition, { kind: 'range' }> {
  readonly place: { readonly operator: Sql; readonly value: NonNullable<Position[number]> };
}

/** That one of the table's own columns is among what a statement selects. That reads no outer row, and gives no NULL. */
export interface SubqueryCondition extends Extract<FieldCondition, { kind: 'in' }> {
  readonly subquery: { readonly column: string; readonly select: Sql };
}

export interface PlannedText extends TextCondition {
  /** Whether no trigram index serves the column, and whether a plain index starts with it. */
  readonly plan: { readonly isScanned: boolean; readonly isIndexed: boolean };
}

export function isPlace(condition: Condition): condition is PlaceCondition {
  return 'place' in condition;
}

export function isSubquery(condition: Condition): condition is SubqueryCondition {
  return 'subquery' in condition;
}

export function planOf(condition: TextCondition): PlannedText['plan'] | undefined {
  return (condition as Partial<PlannedText>).plan;
}
