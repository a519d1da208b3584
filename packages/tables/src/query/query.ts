import type { Bucket } from '../protocol/groups.ts';
import type { Scalar } from '../protocol/index.ts';
import type { Condition } from './condition.ts';
import type { Aggregate, Field } from './field.ts';
import type { Transformer } from './transformers.ts';

export interface Order {
  readonly field: Field;
  readonly desc: boolean;
  /** True only while the pipeline reads an order from its far end. */
  readonly nullsFirst: boolean;
}

/** A row's place in an order: one exact value for each key, in a form that the source chooses. */
export type Position = readonly (string | number | boolean | null)[];

/** Asks a source for one page of rows. */
export interface PageQuery {
  /** The caller's scope, the search and the filters. */
  readonly where: Condition;
  /** Ends with the key, so no two rows tie. */
  readonly order: readonly Order[];
  /** Only the rows that come after this place. It was in a browser's hands: check it. */
  readonly after?: Position;
  /** How many rows to pass over. */
  readonly offset: number;
  /** The most rows to give. */
  readonly limit: number;
  /** What to read of each row. */
  readonly fields: readonly Field[];
  /** Whether the rows of `where` will be counted next. A source that reads them all anyway may count them at once. */
  readonly willCount?: boolean;
  /** Set when callbacks need the whole record, with these relations loaded. */
  readonly records?: { readonly populate: readonly string[] };
}

/** All the rows of a `PageQuery`, without a window. */
export type StreamQuery = Pick<PageQuery, 'where' | 'order' | 'fields' | 'records'>;

export interface ExplainedQuery extends StreamQuery {
  /** The values of the filters whose options the interface lists. */
  readonly options?: readonly Field[];
  /** The outermost groups, if the rows are grouped. */
  readonly groups?: Pick<GroupQuery, 'by' | 'summaries'> | undefined;
}

/** Asks a source how many rows there are. */
export interface CountQuery {
  /** The rows to count. */
  readonly where: Condition;
  /** Counting may stop here. */
  readonly limit?: number;
}

/** Counts rows by value, most frequent first, then by label. NULL is not an option. */
export interface FacetQuery {
  /** The rows to count. */
  readonly where: Condition;
  /** What they are counted by. */
  readonly value: Field;
  /** Read from the same related row as `value`. */
  readonly label: Field;
  /** Only the options whose label contains this, whatever its case. */
  readonly containing?: string;
  /** For the built-in sources alone: also those whose label contains it after these have changed both. */
  readonly transformers?: readonly Transformer[];
  /** Only these options. */
  readonly among?: readonly Scalar[];
  /** The most options to give. */
  readonly limit: number;
}

/** Asks a source for figures over rows. */
export interface SummaryQuery {
  /** The rows that count. */
  readonly where: Condition;
  /** The figures to work out. */
  readonly summaries: readonly { readonly aggregate: Aggregate; readonly field: Field }[];
}

export interface GroupLevel {
  readonly field: Field;
  /** Without one, each value is a group. Texts are in one group only if they are the very same. */
  readonly bucket?: Bucket;
  /** In which the days of a timestamp begin. */
  readonly timeZone: string;
}

/** `index` is a place in the query's `by` for a key, and in its `summaries` for a summary. NULL comes last. */
export interface GroupOrder {
  readonly of: 'key' | 'count' | 'summary';
  readonly index: number;
  readonly desc: boolean;
}

/** Counts and sums the rows that have the same key at every level. NULL is a key. */
export interface GroupQuery extends SummaryQuery {
  /** One level for a page, and several for an export. */
  readonly by: readonly GroupLevel[];
  /** Of the groups. */
  readonly order: readonly GroupOrder[];
  /** How many groups to pass over. */
  readonly offset: number;
  /** The most groups to give. */
  readonly limit: number;
}

export function reversed(order: readonly Order[]): Order[] {
  return order.map(({ field, desc, nullsFirst }) => ({ field, desc: !desc, nullsFirst: !nullsFirst }));
}

/** The order of the key alone. */
export function keyOrder(key: readonly Field[]): Order[] {
  return key.map((field) => ({ field, desc: false, nullsFirst: false }));
}
