/** The ways that the planner takes only where it expects them to pay. */
export const plans = [
  'related keys',
  'used keys',
  'subquery',
  'spellings',
  'scanned text',
  'scan',
  'walk',
  'bounded walk',
  'band',
  'first keys',
  'complement',
  'tally',
  'count for each key',
  'counting page',
  'grouped children',
  'listed buckets',
  'bucket ranges',
  'group by foreign key',
] as const;

export type Plan = (typeof plans)[number];

/** The sizes at which the planner and the streams change their ways. Tests make them tiny, to reach every way with few rows. */
export interface Thresholds {
  /** Fewer rows than this are read faster than any cleverness could avoid it. It is also where `auto` stops counting. */
  readonly manyRows: number;
  /** A related table with no more rows than this is read whole, without asking whether a join would be quicker. */
  readonly smallTable: number;
  /** With more related keys than this, a list of them is no better than a subquery. */
  readonly relatedKeys: number;
  /** Conditions on related tables beyond this number are left to the join. */
  readonly lookups: number;
  /** How many different values of an indexed column are listed, with one seek each. */
  readonly distinctValues: number;
  /** Deeper than this, reading each run of an index up to the page costs more than sorting. */
  readonly splitDepth: number;
  /** A sample has at least this many rows. */
  readonly sampleRows: number;
  /** How many milliseconds a table's size and indexes are taken to hold. Default: the dialect's. */
  readonly factsLast?: number;
  /** How many rows a stream reads at once. */
  readonly chunkRows: number;
  /** How many keys one statement of a stream sorts. */
  readonly sortedKeys: number;
  /** How many bytes the values of a stream's chunk may take. */
  readonly chunkBytes: number;
  /** Whether to take a plan that is possible. Tests force each. */
  takes(plan: Plan, pays: boolean): boolean;
}

export const defaultThresholds: Thresholds = Object.freeze<Thresholds>({
  manyRows: 10_001,
  smallTable: 8000,
  relatedKeys: 5000,
  lookups: 64,
  distinctValues: 500,
  splitDepth: 50_000,
  sampleRows: 100,
  chunkRows: 2000,
  sortedKeys: 20_000,
  chunkBytes: 8 * 2 ** 20,
  takes: (_plan, pays) => pays,
});
