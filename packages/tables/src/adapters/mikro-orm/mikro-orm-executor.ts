import {
  type AbortQueryOptions,
  IsolationLevel,
  TransactionContext,
  TransactionEventBroadcaster,
} from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import type { EntityOptions, RequestOptions } from '../../query/orm.ts';
import type { Dialect, StoredRow } from '../../sql/dialect.ts';
import { databaseFailure } from '../../sql/dialects/driver-errors.ts';
import type { Executor, Isolation, OrmConditions, Records, TransactionOptions } from '../../sql/executor.ts';
import type { Sql } from '../../sql/fragment.ts';
import type { Readers } from '../../sql/readers.ts';
import { assignProperty } from './assign-property.ts';
import { cancellable } from './cancellation.ts';
import { schemaOf } from './catalogue.ts';
import { recognizeFailure } from './database-errors.ts';
import type { EntityModel, PropertyRelation } from './model/entity-model.ts';
import { compileCondition } from './orm-conditions.ts';
import { executeThrough } from './orm-internals.ts';
import { ormStatement } from './orm-statement.ts';
import { beginOwnTransaction, hasTransactionContext } from './own-transaction.ts';
import { readEntities } from './read-entities.ts';
import { runUnlogged } from './run-unlogged.ts';
import { virtualQuery } from './virtual-query.ts';
import { visibilityOf } from './visibility.ts';

const isolationLevels = {
  'read committed': IsolationLevel.READ_COMMITTED,
  'repeatable read': IsolationLevel.REPEATABLE_READ,
};

/** Runs the engine's statements through one EntityManager. */
export class MikroOrmExecutor implements Executor {
  readonly handle: SqlEntityManager;
  readonly conditions: OrmConditions;
  readonly records: Records;
  readonly recognizeFailure: Executor['recognizeFailure'] = recognizeFailure;
  readonly #dialect: Dialect;
  readonly #options: RequestOptions & EntityOptions;
  readonly #connectionType: 'read' | 'write';
  readonly #readers: Readers | undefined;
  /** No relation leads to a virtual entity, so a request reads at most one. */
  #query: Sql | undefined;

  constructor(em: SqlEntityManager, dialect: Dialect, options: RequestOptions & EntityOptions, readers?: Readers) {
    const connectionType = options.usesPrimary ? 'write' : 'read';
    const setting = { em, dialect, liftedFilters: options.liftedFilters };
    this.handle = em;
    this.#dialect = dialect;
    this.#options = options;
    this.#connectionType = connectionType;
    // A replica is another file.
    this.#readers = readers && em.getConnection(connectionType) === em.getConnection('write') ? readers : undefined;
    // The engine hands back the models that this adapter made.
    this.conditions = {
      compile: (table: EntityModel, where) => compileCondition(setting, table.meta, where, this.queryOf(table)),
      visibility: (table: EntityModel, via?: PropertyRelation) =>
        visibilityOf(setting, table, via, this.queryOf(table)),
    };
    this.records = {
      load: (query, signal) =>
        this.#within(signal, (inner, abort) => {
          const virtualQuery = this.queryOf(query.table as EntityModel);
          return readEntities({ ...setting, em: inner, connectionType, abort, virtualQuery }, query);
        }),
      assign: assignProperty,
      flush: () => em.flush(),
      clear: () => em.clear(),
    };
  }

  run(statement: Sql, signal?: AbortSignal): Promise<StoredRow[]> {
    const { text, params } = ormStatement(statement);
    const [connectionType, readers] = [this.#connectionType, this.#readers];
    if (readers && this.usesReaders()) {
      return executeThrough(this.handle, { text, params }, (filledIn, ofFork) =>
        readers.read(filledIn, signal && ofFork ? AbortSignal.any([signal, ofFork]) : (signal ?? ofFork)),
      );
    }
    return this.#within(signal, (em, abort) => em.execute<StoredRow[]>(text, params, { connectionType, ...abort }));
  }

  async runAside(statement: Sql, signal?: AbortSignal): Promise<StoredRow[]> {
    try {
      const rows = this.usesReaders() ? await this.#readers?.read(statement.text, signal) : undefined;
      return (
        rows ?? (await this.#within(signal, (em, abort) => runUnlogged(em, statement, this.#connectionType, abort)))
      );
    } catch (error) {
      // It has passed by the ORM, which would have marked the error as the database's.
      throw databaseFailure(error);
    }
  }

  usesReaders(): boolean {
    return this.#readers !== undefined && !this.isInTransaction();
  }

  async whenFree(signal: AbortSignal | undefined): Promise<void> {
    if (this.usesReaders()) await this.#readers?.whenFree(signal);
  }

  schemaOf({ meta }: EntityModel): string | undefined {
    return schemaOf(this.handle, meta);
  }

  queryOf({ meta }: EntityModel): Sql | undefined {
    if (!meta.virtual) return undefined;
    this.#query ??= virtualQuery(this.handle, this.#dialect, meta);
    return this.#query;
  }

  isInTransaction(): boolean {
    return this.handle.isInTransaction();
  }

  fork(): Executor {
    return this.#over(this.handle.fork({ keepTransactionContext: true }));
  }

  async pin(isolation: Isolation): Promise<() => Promise<void>> {
    const transaction = await beginOwnTransaction(this.handle, {
      connectionType: this.#connectionType,
      isolationLevel: isolationLevels[isolation],
      timeLimit: this.#options.timeLimit,
    });
    return () => transaction.release();
  }

  async transaction<Result>(
    { isolation, cleanUp }: TransactionOptions,
    work: (executor: Executor) => Promise<Result>,
  ): Promise<Result> {
    // A fork of its own, or the ORM would copy every entity of the transaction back into the request's.
    const em = this.handle.fork({ keepTransactionContext: true, cloneEventManager: true });
    if (em.isInTransaction()) {
      try {
        return await em.transactional((inner) => work(this.#over(inner)), { clear: true });
      } finally {
        for (const last of cleanUp()) await this.run(last).catch(() => undefined);
      }
    }
    const transaction = await beginOwnTransaction(em, {
      connectionType: 'write',
      isolationLevel: isolation && isolationLevels[isolation],
      timeLimit: this.#options.timeLimit,
      isOnlyConnection: this.#dialect.hasOneConnection,
      events: new TransactionEventBroadcaster(em),
    });
    try {
      return await TransactionContext.create(em, async () => {
        const result = await work(this.#over(em));
        await transaction.commit();
        return result;
      });
    } catch (error) {
      throw await transaction.fail(error);
    } finally {
      await transaction.release(cleanUp().map(({ text }) => text));
    }
  }

  /** An EntityManager that `transactional()` made keeps its transaction after the end, and then refuses to read. */
  leaveTransaction(): void {
    const transaction = this.handle.getTransactionContext<{ isCommitted: boolean; isRolledBack: boolean }>();
    if (transaction?.isCommitted || transaction?.isRolledBack) this.handle.resetTransactionContext();
  }

  #over(em: SqlEntityManager): Executor {
    return new MikroOrmExecutor(em, this.#dialect, this.#options, this.#readers);
  }

  #within<Result>(
    signal: AbortSignal | undefined,
    work: (em: SqlEntityManager, abort: AbortQueryOptions) => Promise<Result>,
  ): Promise<Result> {
    // The ORM's one connection cannot cancel.
    const heeded = this.#dialect.hasOneConnection ? undefined : signal;
    return this.#inSessionContext((em) => cancellable(em, this.#connectionType, heeded, (abort) => work(em, abort)));
  }

  /** For row-level security the ORM would start a transaction of its own, which can lose its connection. */
  async #inSessionContext<Result>(work: (em: SqlEntityManager) => Promise<Result>): Promise<Result> {
    if (this.isInTransaction() || !hasTransactionContext(this.handle)) return work(this.handle);
    const em = this.handle.fork();
    const transaction = await beginOwnTransaction(em, {
      connectionType: this.#connectionType,
      timeLimit: this.#options.timeLimit,
    });
    try {
      return await work(em);
    } finally {
      await transaction.release();
    }
  }
}
