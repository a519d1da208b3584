import { AsyncLocalStorage } from 'node:async_hooks';
import { integer, sqliteTable } from 'drizzle-orm/sqlite-core';
import { DatabaseFailure } from '../../../errors/database-failure.ts';
import { unlessAborted } from '../../../sql/unless-aborted.ts';
import type { DrizzleDatabase } from '../drizzle-internals.ts';

// better-sqlite3 has one connection for all requests, and whatever runs on it while a transaction is open is part of that.
// So each statement passes this gate. An awaited query of another request waits. One that cannot wait reads through a second
// connection, or else ends the transaction, whose action then fails with nothing changed.

export interface SqliteStatement {
  readonly database: SqliteConnection;
  readonly source: string;
  readonly reader: boolean;
  readonly readonly: boolean;
  all(): unknown[];
  get(): unknown;
  run(): unknown;
  safeIntegers(are: boolean): SqliteStatement;
}

export interface SqliteConnection {
  readonly name: string;
  readonly memory: boolean;
  readonly inTransaction: boolean;
  prepare(source: string): SqliteStatement;
  exec(source: string): unknown;
  close(): void;
}

/** One transaction's hold on the connection. */
export interface Turn {
  state: 'open' | 'ended' | 'displaced';
  readonly ended: Promise<void>;
  hasBegun?: boolean;
  /** For the reads of others. */
  reader?: SqliteConnection;
}

type Method = (this: never, ...given: unknown[]) => unknown;

const state = {
  gates: new WeakMap<object, SqliteGate>(),
  currentTurn: new AsyncLocalStorage<Turn>(),
  /** The statements that belong to a turn whatever the async context, or with `null` are Rowcall's own and always pass. */
  owners: new WeakMap<object, Turn | null>(),
  /** How each statement was told to give its rows. */
  modes: new WeakMap<object, [method: string, given: unknown[]][]>(),
  patched: new WeakSet<object>(),
};

// Next.js bundles a copy of this module for each route, and the copies may share one connection.
const shared = Symbol.for('rowcall.sqlite-gate.1');
if (!Reflect.has(globalThis, shared)) Reflect.set(globalThis, shared, state);
const { gates, currentTurn, owners, modes, patched }: typeof state = Reflect.get(globalThis, shared);

export class SqliteGate {
  readonly connection: SqliteConnection;
  #turn: Turn | undefined;

  private constructor(connection: SqliteConnection) {
    this.connection = connection;
  }

  static of(connection: SqliteConnection): SqliteGate {
    const known = gates.get(connection);
    if (known) return known;
    const gate = new SqliteGate(connection);
    gates.set(connection, gate);
    guardStatements(Object.getPrototypeOf(connection.prepare('select 1')));
    const exec = connection.exec.bind(connection);
    connection.exec = (source) => {
      if (gate.isOutsider(currentTurn.getStore())) gate.displace();
      return exec(source);
    };
    return gate;
  }

  /** The turn that the calling code runs in. */
  get ownTurn(): Turn | undefined {
    return this.#turn === currentTurn.getStore() ? this.#turn : undefined;
  }

  prepare(source: string, owner: Turn | null): SqliteStatement {
    const statement = this.connection.prepare(source);
    owners.set(statement, owner);
    return statement;
  }

  /** Calls `work` at a moment when no other request's transaction is open. */
  async whenFree<Result>(work: () => Result, signal?: AbortSignal): Promise<Awaited<Result>> {
    while (this.#turn && !this.ownTurn) await unlessAborted(this.#turn.ended, signal);
    return await work();
  }

  /** Holds the connection for `work`, which begins and ends its transaction. */
  hold<Result>(work: (turn: Turn) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    return this.whenFree(async () => {
      const { promise, resolve } = Promise.withResolvers<void>();
      const turn: Turn = { state: 'open', ended: promise };
      [this.#turn, this.#endTurn] = [turn, resolve];
      try {
        return await currentTurn.run(turn, () => work(turn));
      } finally {
        if (turn.state === 'open') this.#end(turn, 'ended');
      }
    }, signal);
  }

  #endTurn = (): void => undefined;

  #end(turn: Turn, state: Turn['state']): void {
    turn.state = state;
    turn.reader?.close();
    this.#turn = undefined;
    this.#endTurn();
  }

  /** Whether code of this turn, or of none, would join another's transaction. It throws if its own was taken from it. */
  isOutsider(turn: Turn | undefined): boolean {
    if (turn?.state === 'displaced')
      throw new DatabaseFailure(
        'contention',
        new Error(
          'A synchronous statement of another request could not wait for this transaction. Await such queries.',
        ),
      );
    // After a full disk or `or rollback`, each further statement would be saved by itself.
    if (turn?.state === 'open' && turn.hasBegun && !this.connection.inTransaction)
      throw new DatabaseFailure('other', new Error('SQLite has rolled this transaction back after an earlier error.'));
    return this.#turn !== undefined && this.#turn !== turn;
  }

  displace(): void {
    if (this.connection.inTransaction) this.prepare('rollback', null).run();
    if (this.#turn) this.#end(this.#turn, 'displaced');
  }

  /** The same statement on a connection that sees only what is committed, if there can be one. */
  aside(statement: SqliteStatement): SqliteStatement | undefined {
    const [turn, { name, memory, constructor: Connection }] = [this.#turn, this.connection];
    if (!turn || memory || !statement.reader || !statement.readonly) return undefined;
    try {
      turn.reader ??= Reflect.construct(Connection, [name, { readonly: true, timeout: 0 }]) as SqliteConnection;
      const copy = turn.reader.prepare(statement.source);
      for (const [method, given] of modes.get(statement) ?? []) Reflect.apply(Reflect.get(copy, method), copy, given);
      return copy;
    } catch {
      // It may name a function or a table that only the app's connection has.
      return undefined;
    }
  }
}

function wrap<Self>(
  prototype: object,
  name: string,
  around: (self: Self, original: Method, given: unknown[]) => unknown,
): void {
  const original: Method = Reflect.get(prototype, name);
  Reflect.set(prototype, name, function (this: Self, ...given: unknown[]) {
    return around(this, original, given);
  });
}

function guardStatements(prototype: object): void {
  if (patched.has(prototype)) return;
  patched.add(prototype);
  for (const name of ['run', 'get', 'all', 'iterate']) {
    wrap<SqliteStatement>(prototype, name, (statement, original, given) => {
      const [gate, owner] = [gates.get(statement.database), owners.get(statement)];
      if (owner?.state === 'ended')
        throw new Error('This transaction has ended. Await all that an action does with "tx".');
      if (gate && owner !== null && gate.isOutsider(owner ?? currentTurn.getStore())) {
        const copy = name === 'iterate' ? undefined : gate.aside(statement);
        if (copy) return Reflect.apply(original, copy, given);
        gate.displace();
      }
      return Reflect.apply(original, statement, given);
    });
  }
  for (const name of ['raw', 'pluck', 'expand', 'safeIntegers', 'bind']) {
    wrap<SqliteStatement>(prototype, name, (statement, original, given) => {
      // A statement that is used again is told its mode again.
      if (gates.has(statement.database))
        modes.set(statement, [...(modes.get(statement) ?? []).filter(([other]) => other !== name), [name, given]]);
      return Reflect.apply(original, statement, given);
    });
  }
}

/** Has the queries of the app's own copy of Drizzle wait at the gate, which need not be the copy that Rowcall imports. */
export function delayAwaitedQueries(db: DrizzleDatabase): void {
  const table = sqliteTable('rowcall_sample', { id: integer() });
  const builders = db as unknown as Record<'delete', (table: object) => object> & {
    select(): { from(table: object): object };
  };
  for (const query of [builders.delete(table), builders.select().from(table)]) delayQueries(query, 'then');
  delayQueries(db.session, 'count');
}

/** The method is a query's or a session's, and gives a promise. */
function delayQueries(sample: object, method: string): void {
  let prototype = sample;
  while (!Object.hasOwn(prototype, method)) prototype = Object.getPrototypeOf(prototype);
  if (patched.has(prototype)) return;
  patched.add(prototype);
  wrap<{ client?: object; session?: { client?: object } }>(prototype, method, (query, original, given) => {
    const { client } = query.session ?? query;
    const gate = client && gates.get(client);
    return gate ? gate.whenFree(() => Reflect.apply(original, query, given)) : Reflect.apply(original, query, given);
  });
}
