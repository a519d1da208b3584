import type { Scalar } from '../protocol/index.ts';
import type { FieldInfo, FieldType } from './field.ts';
import type {
  CountQuery,
  ExplainedQuery,
  FacetQuery,
  GroupQuery,
  PageQuery,
  Position,
  StreamQuery,
  SummaryQuery,
} from './query.ts';
import type { Writing } from './writing.ts';

/** One row of a source's answer. */
export interface SourceRow<TRecord = unknown> {
  /** One for each of the query's `fields`. */
  readonly values: readonly unknown[];
  /** From a source with `cursors`. */
  readonly position?: Position;
  /** When the query asks for `records`. */
  readonly record?: TRecord;
}

/** What a source gives an action to work in. */
export interface SourceTransaction<TRecord = unknown> {
  /** Reads within the transaction. */
  readonly source: Source<TRecord>;
  /** What an action's callbacks get as `em`. */
  readonly em?: unknown;
  /**
   * Waits until the rows with these keys are this transaction's alone. Later reads must see them as they are then. Leave
   * it out if no other transaction can run beside this one.
   */
  lock?(keys: readonly (readonly Scalar[])[]): Promise<void>;
  /** Writes the changes so far, and lets go of the records that have been read. */
  settle(): Promise<void>;
}

/** How a page was read: what `explain()` of a `tableCaller` returns. */
export interface Explanation {
  /** In the order in which they ran. `plan` is the database's own account, line by line. */
  readonly statements: readonly { sql: string; milliseconds: number; plan: readonly string[] }[];
  /** Statements that create the indexes which would help. Each index also costs space, and time on every write. */
  readonly indexes: readonly string[];
}

/** One option in a source's answer to a `FacetQuery`. */
export interface FacetCount {
  /** Of the query's `value`. */
  readonly value: Scalar;
  /** Of the query's `label`. */
  readonly label: unknown;
  /** How many rows have it. */
  readonly count: number;
}

export interface SourceGroup {
  /** One for each of the query's levels: the value, a date bucket's first day, or a number bucket's lower bound. */
  readonly keys: readonly (Scalar | null)[];
  readonly count: number;
  /** One for each of the query's `summaries`. */
  readonly summaries: readonly (Scalar | null)[];
}

/** A source's answer to a `GroupQuery`. */
export interface GroupPage {
  /** Those between the query's `offset` and `limit`. */
  readonly groups: readonly SourceGroup[];
  /** How many groups there are in all. It is not read if `groups` is empty. */
  readonly total: number;
}

/**
 * Answers queries for a table. A source must apply all of a query or throw: the caller's scope is part of `where`.
 * Rowcall refuses the requests that need an optional member which the source lacks.
 */
export interface Source<TRecord = unknown> {
  /** The paths that identify a row. */
  readonly key: readonly string[];
  /** Whether `page` gives each row's `position` and applies `after`. Default: false. */
  readonly cursors?: boolean;
  /** Any object that is the same for as long as `describe` gives the same answers, so that they can be kept. */
  readonly schema?: object;
  /** `undefined` when there is no such path. `expected` is what the column's kind suggests. */
  describe(path: string, expected?: FieldType): FieldInfo | undefined;
  /** The rows that pass `where`, in `order`. */
  page(query: PageQuery): Promise<readonly SourceRow<TRecord>[]>;
  /** How many rows pass `where`. */
  count(query: CountQuery): Promise<number>;
  /** Makes an action all or nothing. Without it, actions run as they are. */
  transaction?<Result>(work: (transaction: SourceTransaction<TRecord>) => Promise<Result>): Promise<Result>;
  /** Every row, in chunks. Without it, all rows are read page by page. */
  stream?(query: StreamQuery): AsyncIterable<readonly SourceRow<TRecord>[]>;
  /** Says how it answers what `read` asks of the source that it is given. */
  explain?(query: ExplainedQuery, read: (source: Source<TRecord>) => Promise<void>): Promise<Explanation>;
  /** Counts rows by value, for a filter's options. */
  facets?(query: FacetQuery): Promise<readonly FacetCount[]>;
  /** One value for each of the query's `summaries`. */
  summaries?(query: SummaryQuery): Promise<readonly (Scalar | null)[]>;
  /** Counts and sums rows by group. */
  groups?(query: GroupQuery): Promise<GroupPage>;
}

/** A source as one request has it. */
export interface OpenSource<TRecord = unknown> extends Source<TRecord> {
  /** Whether it applies a field's `interpretation`, `ranks` and `isKey`. */
  readonly interprets?: boolean | undefined;
  /** Whether it reads within a transaction that was open before. */
  readonly isInTransaction?: boolean | undefined;
  /** Splits a condition of the ORM's that is no plain object into plain ones and the rest, which must all pass. */
  readonly partsOf?:
    | ((where: unknown) => readonly ({ readonly plain: object } | { readonly native: object })[] | undefined)
    | undefined;
  /** What else may be wrong if it has nothing at a path, with the remedy. */
  readonly missingPathHint?: string | undefined;
  readonly writing?: Writing | undefined;
  /** The rows that the to-one relation at the path can lead to. */
  readonly related?: ((path: string) => OpenSource) | undefined;
  /** Within a transaction: writes the changes so far, and keeps the records. */
  readonly flush?: (() => Promise<void>) | undefined;
  /** The paths of the values that a whole record is loaded with. */
  recordPaths?(): readonly string[];
  /** For a source whose `key` is empty: the paths of all that tells one row from another, to end an order with. */
  readonly tieBreakers?: readonly string[] | undefined;
  /** Whether whole records can be loaded with this path, even if it cannot be queried. */
  canPopulate?(path: string): boolean;
  /**
   * Set while the app has a transaction open that keeps every other request out of the database. Call it once that
   * transaction may have ended, to go on reading without it.
   */
  readonly leaveTransaction?: (() => void) | undefined;
}
