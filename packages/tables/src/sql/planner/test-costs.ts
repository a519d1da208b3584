import { type Condition, type FieldCondition, leavesOf } from '../../query/condition.ts';
import { isNumeric } from '../../query/field.ts';
import type { FromClause } from '../compiler/from-clause.ts';
import { isSubquery } from '../compiler/planned.ts';
import { ownColumn, plainColumn } from './plain-columns.ts';
import type { Shares } from './share.ts';

// All costs are nanoseconds for one row, as measured on SQLite. Only their ratios matter.

function testCost(from: FromClause, condition: Condition): number {
  return leavesOf(condition).reduce((sum, leaf) => sum + leafCost(from, leaf), 5);
}

function leafCost(from: FromClause, leaf: FieldCondition): number {
  const { field } = leaf;
  if (field.many || field.kind !== 'path') return 3000;
  const reading = ownColumn(from, field) === undefined ? 1000 : 10;
  if (isSubquery(leaf)) return 400;
  if (leaf.kind === 'in')
    return reading + (leaf.values.length <= 2 ? 20 * leaf.values.length : isNumeric(field.type) ? 80 : 150);
  if (leaf.kind !== 'text') return reading;
  const isLong = (plainColumn(from.table, field)?.model.stored?.length ?? Number.POSITIVE_INFINITY) > 1000;
  return reading + (leaf.match !== 'contains' ? 60 : isLong ? 1000 : 150);
}

/** A database tries tests from the left, so those that reject most for their cost go first. */
export function cheapestFirst(from: FromClause, conditions: readonly Condition[], shares?: Shares): Condition[] {
  const rank = (one: Condition): number => testCost(from, one) / Math.max(0.01, 1 - (shares?.of(one).part ?? 0));
  const ranked = conditions.map((one) => ({ one, rank: conditions.length > 1 ? rank(one) : 0 }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ one }) => one);
}

/** Of trying the conditions on one row. */
export function testsCost(from: FromClause, conditions: readonly Condition[], shares: Shares): number {
  return cheapestFirst(from, conditions, shares).reduceRight(
    (later, one) => testCost(from, one) + shares.of(one).part * later,
    0,
  );
}
