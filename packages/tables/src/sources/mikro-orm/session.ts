import type { EntityMetadata, IsolationLevel } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import { DefinitionError } from '../../errors.ts';
import { type Condition, fieldsOf } from '../../query/condition.ts';
import type { Field } from '../../query/field.ts';
import { timedOut, unavailable } from './database-errors.ts';
import type { Dialect } from './dialects/dialect.ts';
import { openDialect } from './dialects/open-dialect.ts';
import { FromClause } from './from-clause.ts';
import { NativeConditions, nativeParts } from './native-conditions.ts';
import { Statement } from './statement.ts';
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
}

/** One request's use of the database. */
export class Session {
  readonly em: SqlEntityManager;
  readonly meta: EntityMetadata;
  readonly options: SessionOptions;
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

  /** Starts a statement that may use these fields and this condition. */
  async from(fields: readonly Field[], where?: Condition): Promise<FromClause> {
    const dialect =
      this.#dialect ??
      (await openDialect(this.em).catch((error): Promise<Dialect> => Promise.reject(unavailable(error) ?? error)));
    this.#dialect = dialect;
    await loadVisibilities(
      this.em,
      this.meta,
      where ? [...fields, ...fieldsOf(where)] : fields,
      this.#visibilities,
      this.#natives,
    );
    for (const part of where ? nativeParts(where) : []) await this.#natives.prepare(this.meta, part);
    return new FromClause(new Statement(this.em, dialect, this.#visibilities, this.#natives), this.meta);
  }

  /** A session with an identity map of its own, in the same transaction if there is one. */
  fork(): Session {
    return new Session(this.em.fork({ keepTransactionContext: true }), this.meta, this.options);
  }

  /** Keeps this session's statements on one connection, until the function that it returns is called. */
  async pin(isolationLevel?: IsolationLevel): Promise<() => Promise<void>> {
    const { em } = this;
    if (em.isInTransaction()) return async () => undefined;
    const connection = em.getConnection(this.connectionType);
    const transaction = await connection.begin({ isolationLevel, sessionContext: em.getTransactionSessionContext() });
    em.setTransactionContext(transaction);
    return () => {
      em.resetTransactionContext();
      return connection.rollback(transaction);
    };
  }

  /** Runs even after the request was cancelled. If it fails, the connection is gone, and with it what was left. */
  async tidy(sql: string): Promise<void> {
    await this.em.execute(sql).catch(() => undefined);
  }

  /** The SQL is complete. Without parameters the ORM leaves it alone, so a `?` in a person's text stays one. */
  async run(sql: string): Promise<StoredRow[]> {
    const { signal, timeLimit, onStatement } = this.options;
    signal?.throwIfAborted();
    const started = performance.now();
    const limit = new AbortController();
    const cancel = (): void => limit.abort();
    // A statement of SQLite's has ended before anything else can happen.
    const canCancel = this.#dialect?.database !== 'sqlite';
    const timer = canCancel && timeLimit ? setTimeout(cancel, timeLimit) : undefined;
    signal?.addEventListener('abort', cancel);
    try {
      const rows = await this.em.execute<StoredRow[]>(sql, [], {
        connectionType: this.connectionType,
        ...(canCancel && { signal: limit.signal, inflightQueryAbortStrategy: 'cancel query' }),
      });
      onStatement?.({ sql, milliseconds: performance.now() - started });
      return rows;
    } catch (error) {
      if (timeLimit && limit.signal.aborted && !signal?.aborted) throw timedOut(timeLimit, error);
      const remedy = this.#dialect?.remedy?.(error);
      throw remedy ? new DefinitionError(remedy, { cause: error }) : (unavailable(error) ?? error);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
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
