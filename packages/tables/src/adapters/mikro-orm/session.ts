import type { AbortQueryOptions, EntityMetadata, IsolationLevel } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import { DatabaseFailure } from '../../errors/database-failure.ts';
import { DefinitionError } from '../../errors/definition-error.ts';
import { type Condition, fieldsOf } from '../../query/condition.ts';
import type { Field } from '../../query/field.ts';
import { databaseFailure, recognizeFailure } from './database-errors.ts';
import type { Dialect } from './dialects/dialect.ts';
import { openDialect } from './dialects/open-dialect.ts';
import { FromClause } from './from-clause.ts';
import { NativeConditions, nativeParts } from './native-conditions.ts';
import { beginOwnTransaction, hasTransactionContext } from './own-transaction.ts';
import { Statement } from './statement.ts';
import { defaultThresholds, type Thresholds } from './thresholds.ts';
import { loadVisibilities, type Visibilities } from './visibility.ts';

export type StoredRow = Record<string, unknown>;

export interface SessionOptions {
  /** Cancels the statement that is running. */
  readonly signal?: AbortSignal | undefined;
  /** Milliseconds after which a statement is cancelled. */
  readonly timeLimit?: number | undefined;
  /** Reads from the primary even if there are replicas. */
  readonly usesPrimary?: boolean | undefined;
  readonly onStatement?: (statement: { sql: string; milliseconds: number }) => void;
  /** Whether the entities that are loaded stay locked until the transaction ends. */
  readonly locks?: boolean;
  /** Whether every read must lock, because a plain one would see the rows as they were when the transaction began. */
  readonly readsLatest?: boolean;
  readonly thresholds?: Thresholds | undefined;
}

/** One request's use of the database. */
export class Session {
  readonly em: SqlEntityManager;
  readonly meta: EntityMetadata;
  readonly options: SessionOptions;
  /** Conditions as the planner has rewritten them, with what it read of related tables. */
  readonly plans: Map<Condition, Promise<Condition>> = new Map();
  readonly #visibilities: Visibilities = new Map();
  readonly #natives: NativeConditions;
  readonly #answers = new Map<string, Promise<unknown>>();
  #dialect: Dialect | undefined;

  constructor(em: SqlEntityManager, meta: EntityMetadata, options: SessionOptions) {
    this.options = options;
    this.em = em;
    this.meta = meta;
    this.#natives = new NativeConditions(em);
  }

  get thresholds(): Thresholds {
    return this.options.thresholds ?? defaultThresholds;
  }

  async dialect(): Promise<Dialect> {
    try {
      this.#dialect ??= await openDialect(this.em);
      return this.#dialect;
    } catch (error) {
      throw error instanceof DefinitionError ? error : databaseFailure(error);
    }
  }

  /** Starts a statement that may use these fields and this condition. */
  async from(fields: readonly Field[], where?: Condition): Promise<FromClause> {
    const dialect = await this.dialect();
    await loadVisibilities(
      this.em,
      this.meta,
      where ? [...fields, ...fieldsOf(where)] : fields,
      this.#visibilities,
      this.#natives,
    );
    for (const part of where ? nativeParts(where) : []) await this.#natives.prepare(this.meta, part);
    const settings = { dialect, thresholds: this.thresholds, readsLatest: this.options.readsLatest ?? false };
    return new FromClause(new Statement(this.em, settings, this.#visibilities, this.#natives), this.meta);
  }

  /** A session with an identity map of its own, in the same transaction if there is one. */
  fork(): Session {
    return new Session(this.em.fork({ keepTransactionContext: true }), this.meta, this.options);
  }

  /** Keeps this session's statements on one connection, until the function that it returns is called. */
  async pin(isolationLevel?: IsolationLevel): Promise<() => Promise<void>> {
    if (this.em.isInTransaction()) return async () => undefined;
    const { connectionType, options } = this;
    const transaction = await beginOwnTransaction(this.em, {
      connectionType,
      isolationLevel,
      timeLimit: options.timeLimit,
    });
    return () => transaction.release();
  }

  /** Runs even after the request was cancelled. If it fails, the connection is gone, and with it what was left. */
  async tidy(sql: string): Promise<void> {
    await this.em.execute(sql).catch(() => undefined);
  }

  /** The SQL is complete. Without parameters the ORM leaves it alone, so a `?` in a person's text stays one. */
  async run(sql: string): Promise<StoredRow[]> {
    const started = performance.now();
    const rows = await this.withinLimits((em, abort) =>
      em.execute<StoredRow[]>(sql, [], { connectionType: this.connectionType, ...abort }),
    );
    this.options.onStatement?.({ sql, milliseconds: performance.now() - started });
    return rows;
  }

  /** Runs statements of the ORM's under the time limit and the request's signal, and says why they failed. */
  async withinLimits<Result>(
    work: (em: SqlEntityManager, abort: AbortQueryOptions) => Promise<Result>,
  ): Promise<Result> {
    const { signal, timeLimit } = this.options;
    const dialect = await this.dialect();
    signal?.throwIfAborted();
    const limit = new AbortController();
    const cancel = (): void => limit.abort();
    // A statement of SQLite's has ended before anything else can happen.
    const canCancel = !dialect.hasOneConnection;
    const timer = canCancel && timeLimit ? setTimeout(cancel, timeLimit) : undefined;
    signal?.addEventListener('abort', cancel);
    const abort: AbortQueryOptions = canCancel
      ? { signal: limit.signal, inflightQueryAbortStrategy: 'cancel query' }
      : {};
    try {
      return await this.#inSessionContext((em) => work(em, abort));
    } catch (error) {
      if (limit.signal.aborted && !signal?.aborted) throw new DatabaseFailure('timeout', error);
      const failure = recognizeFailure(error);
      const remedy = failure && dialect.remedy?.(failure.cause);
      throw remedy ? new DefinitionError(remedy, { cause: failure.cause }) : (failure ?? error);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
    }
  }

  /** For row-level security the ORM would start a transaction of its own, which can lose its connection. */
  async #inSessionContext<Result>(work: (em: SqlEntityManager) => Promise<Result>): Promise<Result> {
    if (this.em.isInTransaction() || !hasTransactionContext(this.em)) return work(this.em);
    const em = this.em.fork();
    const transaction = await beginOwnTransaction(em, {
      connectionType: this.connectionType,
      timeLimit: this.options.timeLimit,
    });
    try {
      return await work(em);
    } finally {
      await transaction.release();
    }
  }

  get connectionType(): 'read' | 'write' {
    return this.options.usesPrimary ? 'write' : 'read';
  }

  /** Asks once in this request. In an action's transaction the answer may change, so there it asks each time. */
  once<Answer>(question: string, ask: () => Promise<Answer>): Promise<Answer> {
    const answer = this.recall<Answer>(question) ?? ask();
    if (!this.options.locks) this.#answers.set(question, answer);
    return answer;
  }

  recall<Answer>(question: string): Promise<Answer> | undefined {
    return this.#answers.get(question) as Promise<Answer> | undefined;
  }
}
