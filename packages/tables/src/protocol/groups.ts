import type { Summary } from './description.ts';
import type { Scalar } from './input.ts';

export const dateBuckets = ['day', 'week', 'month', 'quarter', 'year'] as const;

/** A stretch of the calendar in the request's zone. A week starts on Monday. */
export type DateBucket = (typeof dateBuckets)[number];

/** Of a number, it is a width: with 15, the groups start at −15, 0, 15 and so on. */
export type Bucket = DateBucket | number;

/** One level of groups. Without a `bucket`, each value of the column is a group. */
export interface GroupBy {
  /** The `id` of a groupable column. */
  id: string;
  /** A stretch of the calendar, or the width of a number's ranges. Default: each value is a group. */
  bucket?: Bucket;
}

/** One group of a level. */
export interface GroupKey extends GroupBy {
  /** The group's `key`. */
  key: Scalar | null;
}

/** How the interface offers to group by a column. */
export interface Grouping {
  /** Which buckets it takes. A `date` or a `number` can also be grouped by each value. */
  type: 'value' | 'date' | 'dateTime' | 'number';
  /** Those to offer, the usual one first. A request may give any other. */
  buckets: readonly Bucket[];
  /** Of a number: the most digits that a width may have after its point, if the column limits them. */
  scale?: number;
}

/** The rows that share a value or a bucket. */
export interface Group<Key = Scalar | null, Summaries = Record<string, Partial<Record<Summary, Scalar | null>>>> {
  /** The value, a date bucket's first day as `'YYYY-MM-DD'`, or a number bucket's lower bound. */
  key: Key;
  /** In plain text. It is empty for NULL, unless the column has a fallback. */
  label: string;
  /** What a cell of these rows holds, where the column's adjusters make that differ from `key`. */
  cell?: unknown;
  /** How many matching rows it has. */
  count: number;
  /** By column name, over all rows of the group. */
  summaries: Summaries;
}

/** The output of `tableGroups.<table>`. */
export interface TableGroups<TGroup = Group> {
  /** Those of this page. */
  groups: TGroup[];
  /** How many groups there are on all pages. */
  total: number;
  /** From 1. */
  page: number;
}

/**
 * Narrows the matching rows to those of some groups, each named as in `within`. Of the listed groups that hold a row,
 * the innermost decides.
 */
export interface GroupChoice<Key, TGroupKey = GroupKey> {
  /** Only the rows of these groups. Default: all matching rows. */
  groups?: readonly (readonly TGroupKey[])[];
  /** The groups whose rows are left out. */
  exceptGroups?: readonly (readonly TGroupKey[])[];
  /** Matching rows that count although their group does not. */
  also?: readonly Key[];
}

/** One bar of a filter's histogram. */
export interface HistogramBar {
  /** Both ends are included, as `between` takes them. */
  from: Scalar;
  /** The upper end. */
  to: Scalar;
  /** How many rows lie between the ends. */
  count: number;
}
