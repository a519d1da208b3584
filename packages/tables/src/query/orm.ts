import type { DatabaseFailure } from '../errors/database-failure.ts';
import type { OpenSource } from './source.ts';

/** What holds for all the statements of one request. */
export interface RequestOptions {
  /** Cancels the statement that is running. */
  readonly signal?: AbortSignal | undefined;
  /** Milliseconds after which a statement is cancelled. */
  readonly timeLimit?: number | undefined;
  /** Reads from the primary even if there are replicas. */
  readonly usesPrimary?: boolean | undefined;
}

/** What a table's definition says of its entity. */
export interface EntityOptions {
  /** The names of the entity filters that do not apply. */
  readonly liftedFilters?: readonly string[] | undefined;
  /** The properties that identify a row of a view. */
  readonly key?: readonly string[] | undefined;
}

/** All that the layers above the adapters know of the app's ORM. */
export interface Orm {
  /** Whether something that was given to `from()` is the ORM's own. */
  isEntity(value: unknown): value is object;
  open(entity: object, ctx: object, options: RequestOptions & EntityOptions): Promise<OpenSource>;
  /** What may keep the ORM from reading what was given to `from()`, with the remedy. It needs no connection. */
  warningOf(from: object): string | undefined;
  /** The name under which callbacks get the transaction. */
  readonly handleName: 'em' | 'tx';
  /** The ORM's object in the context, for which an action's transaction stands in. */
  handleOf(ctx: object): unknown;
  /** For an error that the app's own code may have thrown: the failure, if it is the database's. */
  recognizeFailure(error: unknown): DatabaseFailure | undefined;
}
