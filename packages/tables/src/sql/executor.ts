import type { DatabaseFailure } from '../errors/database-failure.ts';
import type { OpenSource } from '../query/source.ts';
import type { StoredRow } from './dialect.ts';
import type { Sql } from './fragment.ts';
import type { RelationModel, TableModel } from './model/model.ts';

export type Isolation = 'read committed' | 'repeatable read';

/** How an adapter reaches the database, for one request. */
export interface Executor {
  /** When the signal fires, the database must stop the statement. */
  run(statement: Sql, signal?: AbortSignal): Promise<StoredRow[]>;
  /** As `run`, for a question about the schema that serves many requests, and so is in the log of none. */
  runAside?(statement: Sql, signal?: AbortSignal): Promise<StoredRow[]>;
  /** Whether `run` uses readers, and so can be stopped although the database has one connection. */
  usesReaders?(): boolean;
  /** With readers: waits until the transactions of other requests have ended. */
  whenFree?(signal: AbortSignal | undefined): Promise<void>;
  /** The failure, if the error is the database's. */
  recognizeFailure(error: unknown): DatabaseFailure | undefined;
  /** `undefined` for the database's default. */
  schemaOf(table: TableModel): string | undefined;
  /** For a virtual table: the SELECT that gives its rows, which may differ between requests. */
  queryOf?(table: TableModel): Sql | undefined;
  isInTransaction(): boolean;
  /** An executor with records of its own, in the same transaction if there is one. */
  fork(): Executor;
  /** Keeps its statements in one transaction, until the function that it gives is called. It is in none yet. */
  pin(isolation: Isolation): Promise<() => Promise<void>>;
  /** Runs `work` in a new transaction, or behind a savepoint of one that the app has open. */
  transaction<Result>(options: TransactionOptions, work: (executor: Executor) => Promise<Result>): Promise<Result>;
  /** Lets it go on reading after the app's own transaction has ended. */
  leaveTransaction?(): void;
  /** What an action's callbacks get to write with. */
  readonly handle?: unknown;
  readonly conditions?: OrmConditions;
  readonly records?: Records;
}

export interface TransactionOptions {
  /** For a new transaction. Default: the database's. */
  readonly isolation: Isolation | undefined;
  /** Asked at the end, for the last statements on the same connection. */
  cleanUp(): readonly Sql[];
}

/** A condition in the ORM's own language, as SQL. */
export interface OrmCondition {
  /** A test of the row at `alias`, or `undefined` if the condition needs joins. */
  test(alias: string): Sql | undefined;
  /** A SELECT of the key columns of the rows that pass; of a view, of all its columns. */
  readonly keys: Sql;
  /** The path of the table's own column, if it only compares that with one value. An index of the column then serves it. */
  readonly fixes?: string | undefined;
}

/** What the ORM's own filters demand of a row. */
export interface Visibility {
  readonly where: readonly OrmCondition[];
  /** The row is hidden if one of these relations leads to a row that fails its condition. */
  readonly dependsOn: readonly { readonly relation: RelationModel; readonly where: OrmCondition }[];
}

export interface OrmConditions {
  /** For a condition that is no plain object. */
  partsOf?(table: TableModel, where: unknown): ReturnType<NonNullable<OpenSource['partsOf']>>;
  compile(table: TableModel, where: object): Promise<OrmCondition>;
  /** For a table that is read by itself, or through the relation. */
  visibility(table: TableModel, via?: RelationModel): Promise<Visibility>;
}

/** What a `RecordQuery` calls its table. */
export const RECORD_ALIAS = 'e0';

export interface RecordQuery {
  readonly table: TableModel;
  /** What to select for a row's key. */
  readonly exactKey: readonly Sql[];
  /** That the row is one of those wanted. */
  readonly among: Sql;
  readonly populate: readonly string[];
  /** Whether the rows stay locked until the transaction ends. */
  readonly locks: boolean;
}

export interface Assignment {
  /** As the property has it. */
  readonly value: unknown;
  /** The same as SQL, where there is that. */
  literal?(): Sql | undefined;
  /** An ORM would not write `value` rightly, as with `Infinity`. */
  readonly needsLiteral?: boolean;
}

/** The ORM's whole records, for callbacks and actions. */
export interface Records {
  /** Each with the values of `exactKey`. */
  load(query: RecordQuery, signal?: AbortSignal): Promise<{ key: unknown[]; record: object }[]>;
  /** Sets a property, and gives whether the record still has that value. */
  assign(record: object, path: string, assignment: Assignment): () => boolean;
  /** Writes what has been changed in them. */
  readonly flush: () => Promise<void>;
  /** Lets go of them. */
  clear(): void;
}
