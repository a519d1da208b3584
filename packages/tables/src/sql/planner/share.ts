import type { Condition } from '../../query/condition.ts';

/** How much of a table passes a test, as a sample has shown. */
export interface Share {
  /** Above 0, since a sample proves no absence. */
  readonly part: number;
  /** Too few rows passed to tell it from a much smaller one. */
  readonly isFaint?: boolean;
  /** The rows that pass lie together, as those of one day do. */
  readonly isClustered?: boolean;
}

export interface Shares {
  of(condition: Condition): Share;
  /** Of the rows that the ORM's filters let through. */
  readonly visible: number;
}

/** The part of the rows that passes all of them, if they have nothing to do with each other. */
export function jointShare(shares: Shares, conditions: readonly Condition[]): number {
  return conditions.reduce((part, one) => part * shares.of(one).part, 1);
}
