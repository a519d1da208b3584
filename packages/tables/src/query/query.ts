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

export interface PageQuery {
  readonly where: Condition;
  /** Ends with the key, so no two rows tie. */
  readonly order: readonly Order[];
  /** Only the rows that come after this place. It was in a browser's hands: check it. */
  readonly after?: Position;
  readonly offset: number;
  readonly limit: number;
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

export interface CountQuery {
  readonly where: Condition;
  /** Counting may stop here. */
  readonly limit?: number;
}

/** Counts rows by value, most frequent first, then by label. NULL is not an option. */
export interface FacetQuery {
  readonly where: Condition;
  readonly value: Field;
  /** Read from the same related row as `value`. */
  readonly label: Field;
  /** Only the options whose label contains this, whatever its case. */
  readonly containing?: string;
  /** For the built-in sources alone: also those whose label contains it after these have changed both. */
  readonly transformers?: readonly Transformer[];
  /** Only these options. */
  readonly among?: readonly Scalar[];
  readonly limit: number;
}

export interface SummaryQuery {
  readonly where: Condition;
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
  readonly order: readonly GroupOrder[];
  readonly offset: number;
  readonly limit: number;
}

export function reversed(order: readonly Order[]): Order[] {
  return order.map(({ field, desc, nullsFirst }) => ({ field, desc: !desc, nullsFirst: !nullsFirst }));
}

/** The order of the key alone. */
export function keyOrder(key: readonly Field[]): Order[] {
  return key.map((field) => ({ field, desc: false, nullsFirst: false }));
}
