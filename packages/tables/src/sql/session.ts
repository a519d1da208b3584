import { DatabaseFailure } from '../errors/database-failure.ts';
import { DefinitionError } from '../errors/definition-error.ts';
import type { Condition } from '../query/condition.ts';
import { fieldsOf } from '../query/condition.ts';
import type { Field } from '../query/field.ts';
import type { RequestOptions } from '../query/orm.ts';
import { FromClause } from './compiler/from-clause.ts';
import { Statement } from './compiler/statement.ts';
import type { Dialect, Run } from './dialect.ts';
import type { Executor, OrmCondition, Visibility } from './executor.ts';
import type { Sql } from './fragment.ts';
import { chainsOf } from './model/chains.ts';
import type { RelationModel, TableModel } from './model/model.ts';
import type { Thresholds } from './thresholds.ts';
import { defaultThresholds } from './thresholds.ts';
import type { ViewLock } from './view-lock.ts';

export interface SessionOptions extends Pick<RequestOptions, 'signal' | 'timeLimit'> {
  readonly onStatement?: (statement: { sql: Sql; milliseconds: number }) => void;
  /** In an action's transaction: the records that are loaded stay locked, and no answer is kept. */
  readonly locks?: boolean;
  readonly viewLock?: ViewLock;
  /** Whether every read must lock, because a plain one would see the rows as they were when the transaction began. */
  readonly readsLatest?: boolean;
  readonly thresholds?: Thresholds | undefined;
}

const seesAll: Visibility = { where: [], dependsOn: [] };

/** One request's use of one table. */
export class Session {
  readonly executor: Executor;
  readonly dialect: Dialect;
  readonly table: TableModel;
  readonly options: SessionOptions;
  /** Conditions as the planner has rewritten them, with what it read of related tables. */
  readonly plans: Map<Condition, Promise<Condition>> = new Map();
  /** The to-many relations whose aggregates are read from a join to groups. The planner adds to them. */
  readonly groupedRelations: Set<RelationModel> = new Set();
  readonly #visibilities = new Map<TableModel | RelationModel, Visibility>();
  readonly #conditions = new Map<object, OrmCondition>();
  readonly #answers = new Map<string, Promise<unknown>>();
  #writing: Dialect | undefined;

  constructor(executor: Executor, dialect: Dialect, table: TableModel, options: SessionOptions) {
    this.executor = executor;
    this.dialect = dialect;
    this.table = table;
    this.options = options;
  }

  get thresholds(): Thresholds {
    return this.options.thresholds ?? defaultThresholds;
  }

  /** Whether the planner may use its tricks. They need indexes and a sound key, and read rows that no lock would cover. */
  get usesPlanner(): boolean {
    return this.dialect.hasBTrees && !this.options.readsLatest && !this.table.view;
  }

  /** Changes how its later statements are written. */
  writeWith(changes: Partial<Dialect>): void {
    this.#writing ??= { ...this.dialect, ...changes };
  }

  get isRewritten(): boolean {
    return this.#writing !== undefined;
  }

  with(executor: Executor, options: SessionOptions = this.options): Session {
    return new Session(executor, this.dialect, this.table, options);
  }

  /** Starts a statement that may use these fields and this condition. */
  async from(fields: readonly Field[], where?: Condition): Promise<FromClause> {
    await this.#loadVisibility(this.table);
    const used = where ? [...fields, ...fieldsOf(where)] : fields;
    for (const field of used) {
      for (const relation of chainsOf(this.table, field).flat())
        await this.#loadVisibility(relation.target(), relation);
    }
    for (const part of where ? nativeParts(where) : []) await this.#compile(part);
    const { withContents } = this.dialect;
    if (!withContents || !this.executor.usesReaders?.()) return this.#start();
    const withCodecs = (): FromClause => {
      const from = this.#start();
      for (const field of used) from.codec(field);
      return from;
    };
    await this.executor.whenFree?.(this.options.signal);
    return this.withinLimits((signal) => withContents(this, withCodecs, signal));
  }

  #start(): FromClause {
    const statement = new Statement({
      dialect: this.#writing ?? this.dialect,
      thresholds: this.thresholds,
      readsLatest: this.options.readsLatest ?? false,
      schemaOf: (table) => this.executor.schemaOf(table),
      queryOf: (table) => this.executor.queryOf?.(table),
      visibilities: this.#visibilities,
      conditions: this.#conditions,
      groupedRelations: this.groupedRelations,
    });
    return new FromClause(statement, this.table);
  }

  readonly run: Run = async (statement) => {
    const finished = this.dialect.finish?.(statement) ?? statement;
    // The time limit is for the statement, not for the transaction of another request before it.
    await this.executor.whenFree?.(this.options.signal);
    const started = performance.now();
    const rows = await this.withinLimits((signal) => this.executor.run(finished, signal));
    this.options.onStatement?.({ sql: statement, milliseconds: performance.now() - started });
    return rows;
  };

  /** For a question about the schema, which is no part of what this request has run. */
  readonly runAside: Run = async (statement) => {
    const { executor } = this;
    await executor.whenFree?.(this.options.signal);
    return this.withinLimits((signal) => executor.runAside?.(statement, signal) ?? executor.run(statement, signal));
  };

  /** Runs even after the request was cancelled. If it fails, the connection is gone, and with it what was left. */
  async cleanUp(statement: Sql): Promise<void> {
    await this.executor.run(statement).catch(() => undefined);
  }

  /** Runs the executor's work under the time limit and the request's signal, and says why it failed. */
  async withinLimits<Result>(work: (signal: AbortSignal | undefined) => Promise<Result>): Promise<Result> {
    const { signal, timeLimit } = this.options;
    signal?.throwIfAborted();
    const limit = new AbortController();
    const cancel = (): void => limit.abort();
    // A statement in the server's own thread has ended before a timer can fire.
    const canCancel = !this.dialect.hasOneConnection || this.executor.usesReaders?.();
    const timer = canCancel && timeLimit ? setTimeout(cancel, timeLimit) : undefined;
    signal?.addEventListener('abort', cancel);
    try {
      return await work(canCancel ? limit.signal : undefined);
    } catch (error) {
      if (limit.signal.aborted && !signal?.aborted) throw new DatabaseFailure('timeout', error);
      const failure = this.executor.recognizeFailure(error);
      const remedy = failure && this.dialect.remedy?.(failure.cause);
      throw remedy ? new DefinitionError(remedy, { cause: failure.cause }) : (failure ?? error);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
    }
  }

  /** Asks once in this request. In an action's transaction the answer may change, so there it asks each time. */
  once<Answer>(question: Sql, ask: () => Promise<Answer>): Promise<Answer> {
    const answer = this.earlierAnswer<Answer>(question) ?? ask();
    if (!this.options.locks) this.#answers.set(question.id, answer);
    return answer;
  }

  earlierAnswer<Answer>(question: Sql): Promise<Answer> | undefined {
    return this.#answers.get(question.id) as Promise<Answer> | undefined;
  }

  async #loadVisibility(table: TableModel, via?: RelationModel): Promise<void> {
    if (this.#visibilities.has(via ?? table)) return;
    this.#visibilities.set(via ?? table, (await this.executor.conditions?.visibility(table, via)) ?? seesAll);
  }

  async #compile(where: object): Promise<void> {
    const { conditions } = this.executor;
    if (!conditions) throw new DefinitionError(`The condition on "${Object.keys(where).join('", "')}" needs an ORM.`);
    if (!this.#conditions.has(where)) this.#conditions.set(where, await conditions.compile(this.table, where));
  }
}

/** The parts of a condition that are in the ORM's own language. */
function nativeParts(condition: Condition): object[] {
  if ('conditions' in condition) return condition.conditions.flatMap(nativeParts);
  if (condition.kind === 'not') return nativeParts(condition.condition);
  return condition.kind === 'native' ? [condition.where] : [];
}
