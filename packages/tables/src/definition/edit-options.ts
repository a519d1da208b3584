import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { RowKey } from '../protocol/input.ts';
import type { MaybePromise } from './maybe-promise.ts';
import type { Handle } from './orm-types.ts';
import type { IsInValue, Path, Readable, RelatedAt, ValueAt } from './paths.ts';
import type { AnyShape, TableShape, WhereObject } from './table-shape.ts';

type InTransaction<S extends TableShape> = Handle<S['origin']> & { ctx: S['ctx'] };

interface Authorizing<S extends TableShape, Reads extends string> {
  /** The fields that `authorize` gets. Without them it gets the whole record, which every page must then load. */
  reads?: readonly Path<S['record'], Reads>[];
  /** Asked for each row of a page, and again on the locked row when a change is saved. */
  authorize?(call: { record: Readable<S['record'], NoInfer<Reads>>; ctx: S['ctx'] }): MaybePromise<boolean>;
}

/** The relation that a path names, or whose row has the value at the path. */
type RelationOf<TRecord, Id extends string> = Id extends `${infer Head}.${string}`
  ? IsInValue<TRecord, Id> extends true
    ? Id
    : Head
  : Id;

/** What is edited without `save`: the value at the path, or the key of the related row that has it. */
export type EditedAt<TRecord, Id extends string> = string extends Id
  ? unknown
  : ValueAt<TRecord, RelationOf<TRecord, Id>>;

// Its callbacks are methods, so that a column that is written for one shape of record fits the tables that have more.
export interface CellOptions<S extends TableShape, Id extends string, Value, Reads extends string, Schema>
  extends Authorizing<S, Reads> {
  /** Any Standard Schema, which the new value must pass. What it gives is saved. */
  input?: Schema;
  /** Of a relation: the related rows that this caller may choose. Default: all that the ORM's entity filters leave. */
  among?(ctx: S['ctx']): MaybePromise<WhereObject<RelatedAt<S['record'], RelationOf<S['record'], Id>>>>;
  /** Changes the record, in place of setting the column's property. A computed or adjusted column needs it. A column that tables of any kind share cannot count on an ORM. */
  save?(
    call: (unknown extends S['origin'] ? { ctx: S['ctx'] } : InTransaction<S>) & {
      record: S['record'];
      value: Schema extends StandardSchemaV1 ? StandardSchemaV1.InferOutput<Schema> : Value;
    },
  ): unknown;
}

/** One cell's change. The values are the stored ones, and `to` is what the cell holds once it is saved. */
export interface SavedChange<TRecord, Key = RowKey> {
  record: TRecord;
  key: Key;
  /** The column's id. */
  column: string;
  from: unknown;
  to: unknown;
}

export interface EditOptions<S extends TableShape, Reads extends string = never, Key = RowKey>
  extends Authorizing<S, Reads> {
  /**
   * Judges a row once it has all its new values, before anything is written. A text refuses the row's changes with that
   * message, and an object refuses those of the columns that it names.
   */
  validate?: (
    call: InTransaction<S> & { record: S['record']; changes: readonly SavedChange<S['record'], Key>[] },
  ) => MaybePromise<string | Readonly<Record<string, string | false | undefined>> | false | undefined>;
  /** Runs in the transaction, once all cells are written. If it throws, nothing is saved. */
  afterSave?: (call: InTransaction<S> & { changes: readonly SavedChange<S['record'], Key>[] }) => unknown;
}

/** As the definition keeps them. */
export type CellSettings = CellOptions<AnyShape, string, unknown, string, StandardSchemaV1>;

export type EditSettings = EditOptions<AnyShape, string>;
