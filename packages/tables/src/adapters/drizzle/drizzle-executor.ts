import type { DatabaseFailure } from '../../errors/database-failure.ts';
import type { RequestOptions } from '../../query/orm.ts';
import type { Dialect, StoredRow } from '../../sql/dialect.ts';
import { databaseFailure, recognizeAnswer } from '../../sql/dialects/driver-errors.ts';
import type { Executor, Isolation, OrmConditions, TransactionOptions } from '../../sql/executor.ts';
import type { Sql } from '../../sql/fragment.ts';
import { compileCondition, partsOf } from './conditions.ts';
import type { Driver } from './drivers/driver.ts';
import {
  type DrizzleDatabase,
  type DrizzleSession,
  driverErrorOf,
  kindOf,
  readingSession,
} from './drizzle-internals.ts';
import type { DrizzleModel } from './model/drizzle-model.ts';
import { driverOf } from './open-database.ts';
import { DrizzleRecords } from './records.ts';

/** A socket's error counts as the database's only if Drizzle has wrapped it. */
export function recognizeFailure(error: unknown): DatabaseFailure | undefined {
  const cause = driverErrorOf(error);
  return cause === undefined ? recognizeAnswer(error) : databaseFailure(cause);
}

/** Runs the engine's statements on the driver of a Drizzle database or transaction. */
export class DrizzleExecutor implements Executor {
  readonly handle: DrizzleDatabase;
  readonly conditions: OrmConditions;
  readonly records: DrizzleRecords;
  readonly recognizeFailure: Executor['recognizeFailure'] = recognizeFailure;
  readonly #dialect: Dialect;
  readonly #options: RequestOptions;
  /** One replica serves the whole request. */
  readonly #session: DrizzleSession;
  #driver: Driver;

  constructor(db: DrizzleDatabase, dialect: Dialect, options: RequestOptions) {
    this.handle = db;
    this.#dialect = dialect;
    this.#options = options;
    this.#session = options.usesPrimary ? db.session : readingSession(db);
    this.#driver = driverOf(db, this.#session);
    this.records = new DrizzleRecords(this, dialect, db);
    // The engine hands back the models that this adapter made.
    this.conditions = {
      compile: async (table: DrizzleModel, where) => compileCondition({ db, dialect }, table, where),
      partsOf,
      visibility: async () => ({ where: [], dependsOn: [] }),
    };
  }

  run(statement: Sql, signal?: AbortSignal): Promise<StoredRow[]> {
    // As Drizzle logs its own statements, with the values apart.
    const { logger } = this.#session;
    if (logger && kindOf(logger) !== 'NoopLogger') {
      const { pieces } = statement;
      logger.logQuery(
        pieces.filter((_, index) => index % 2 === 0).join('?'),
        pieces.filter((_, index) => index % 2 === 1),
      );
    }
    return this.runAside(statement, signal);
  }

  async runAside(statement: Sql, signal?: AbortSignal): Promise<StoredRow[]> {
    try {
      return await this.#driver.run(statement.text, signal);
    } catch (error) {
      throw error === signal?.reason ? error : databaseFailure(error);
    }
  }

  schemaOf({ config }: DrizzleModel): string | undefined {
    return config.schema;
  }

  isInTransaction(): boolean {
    return this.#driver.isInTransaction();
  }

  fork(): Executor {
    return new DrizzleExecutor(this.handle, this.#dialect, this.#options);
  }

  async pin(isolation: Isolation): Promise<() => Promise<void>> {
    const [begun, released] = [Promise.withResolvers<DrizzleDatabase>(), Promise.withResolvers<void>()];
    const unpinned = this.#driver;
    const ended = unpinned
      .transaction({ isolation, timeLimit: this.#options.timeLimit, cleanUp: () => [] }, (tx) => {
        begun.resolve(tx);
        return released.promise;
      })
      .catch(begun.reject);
    const tx = await begun.promise;
    this.#driver = driverOf(tx, tx.session);
    return async () => {
      this.#driver = unpinned;
      released.resolve();
      await ended;
    };
  }

  transaction<Result>(
    { isolation, cleanUp }: TransactionOptions,
    work: (executor: Executor) => Promise<Result>,
  ): Promise<Result> {
    const options = { isolation, timeLimit: this.#options.timeLimit, cleanUp: () => cleanUp().map(({ text }) => text) };
    return driverOf(this.handle, this.handle.session).transaction(options, (tx) =>
      work(new DrizzleExecutor(tx, this.#dialect, this.#options)),
    );
  }
}
