import { DatabaseFailure } from '../../../errors/database-failure.ts';
import type { StoredRow } from '../../../sql/dialect.ts';
import { databaseFailure } from '../../../sql/dialects/driver-errors.ts';
import { type DrizzleDatabase, type DrizzleSession, sessionOver } from '../drizzle-internals.ts';
import type { Driver, NewTransaction } from './driver.ts';
import { type SqliteConnection, SqliteGate, type Turn } from './sqlite-gate.ts';

/** What a transaction's session has in place of the connection. */
interface TurnClient {
  readonly gate: SqliteGate;
  readonly turn: Turn;
}

export function gateOf({ client }: DrizzleSession): SqliteGate {
  return 'gate' in client ? (client as TurnClient).gate : SqliteGate.of(client as SqliteConnection);
}

export function betterSqlite3(session: DrizzleSession): Driver {
  const gate = gateOf(session);
  const ownTurn = (): Turn | undefined => (session.client as Partial<TurnClient>).turn ?? gate.ownTurn;
  const run = (source: string, turn: Turn | null): StoredRow[] => {
    const statement = gate.prepare(source, turn).safeIntegers(false);
    if (statement.reader) return statement.all() as StoredRow[];
    statement.run();
    return [];
  };

  /** Drizzle's own transaction would commit at the work's first `await`. */
  async function within<Result>(
    turn: Turn,
    { cleanUp }: NewTransaction,
    work: (tx: DrizzleDatabase) => Promise<Result>,
  ): Promise<Result> {
    const isNested = gate.connection.inTransaction;
    const control = (source: string): void => {
      try {
        run(source, turn);
      } catch (error) {
        throw databaseFailure(error);
      }
    };
    // With this in place of the driver's function, Drizzle only makes its `tx`.
    const client = {
      gate,
      turn,
      prepare: (source: string) => gate.prepare(source, turn),
      transaction: (make: (tx: unknown) => unknown) => ({ deferred: make }),
    };
    control(isNested ? 'savepoint rowcall' : 'begin');
    turn.hasBegun = true;
    try {
      const result = await work(sessionOver(session, client).transaction((tx) => tx));
      control(isNested ? 'release rowcall' : 'commit');
      return result;
    } catch (error) {
      if (turn.state === 'open' && gate.connection.inTransaction)
        for (const source of isNested ? ['rollback to rowcall', 'release rowcall'] : ['rollback']) run(source, null);
      throw error;
    } finally {
      for (const source of cleanUp()) run(source, null);
    }
  }

  return {
    isInTransaction: () => ownTurn() !== undefined,
    async run(source, signal) {
      const turn = ownTurn();
      return turn ? run(source, turn) : gate.whenFree(() => run(source, null), signal);
    },
    async transaction(options, work) {
      const turn = ownTurn();
      if (turn) return within(turn, options, work);
      const limit = options.timeLimit ? AbortSignal.timeout(options.timeLimit) : undefined;
      return gate
        .hold((held) => within(held, options, work), limit)
        .catch((error) => {
          throw error === limit?.reason && limit?.aborted ? new DatabaseFailure('timeout', error) : error;
        });
    },
  };
}
