/** The sizes at which the planner and the streams change their ways. Tests make them tiny, to reach every way with few rows. */
export interface Thresholds {
  /** Fewer rows than this are sorted faster than any cleverness could avoid it. It is also where `auto` stops counting. */
  readonly manyRows: number;
  /** A related table with more rows than this is joined, because reading all of it could cost more than the query. */
  readonly smallTable: number;
  /** With more related keys than this, a list of them is no better than the join. */
  readonly relatedKeys: number;
  /** Conditions on related tables beyond this number are left to the join. */
  readonly lookups: number;
  /** Deeper than this, walking the related rows in order costs as much as sorting. */
  readonly relatedDepth: number;
  /** Deeper than this, reading each run of an index up to the page costs more than sorting. */
  readonly splitDepth: number;
  /** How many entries of an index a walk may try for each row that is wanted. */
  readonly triesPerRow: number;
  /** How many entries it may try in all. */
  readonly tries: number;
  /** How many rows a stream reads at once. */
  readonly chunkRows: number;
  /** How many keys one statement of a stream sorts. */
  readonly sortedKeys: number;
  /** How many bytes the values of a stream's chunk may take. */
  readonly chunkBytes: number;
}

export const defaultThresholds: Thresholds = Object.freeze({
  manyRows: 10_001,
  smallTable: 50_000,
  relatedKeys: 5000,
  lookups: 64,
  relatedDepth: 100_000,
  splitDepth: 50_000,
  triesPerRow: 800,
  tries: 400_000,
  chunkRows: 2000,
  sortedKeys: 20_000,
  chunkBytes: 8 * 2 ** 20,
});
