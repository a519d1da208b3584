import type { Readers } from '../../../readers.ts';
import type { ConnectionState } from './connection-state.ts';
import type { DriverConnection } from './driver.ts';
import type { Outcome, ReaderPool, Work } from './pool.ts';

/** A statement that is about to end is not worth a new process. */
const GRACE = 5;

/** These need the file to themselves, also in WAL mode, or change statistics that a connection reads only once. */
const needsNewReaders =
  /^\s*(analyze\b|pragma\s+(\S+\.)?((journal|locking)_mode\s*[=(]|wal_checkpoint\s*[=(]|optimize\b|(re)?key\b))/i;

/**
 * With a rollback journal a write needs every reader gone, and SQLite would wait for that in the server's thread. So the
 * ORM's writes stop here first. They end the reads, which then run again. Only for an insistent read do they wait.
 */
export class WriteGate {
  /** Whether a write is waiting for an insistent read. It has changed nothing yet, so other reads may pass it. */
  isYielding = false;
  /** Whether the ORM's connection is held by a write that has not run yet. */
  isWriting = false;
  readonly #connection: DriverConnection;
  readonly #state: ConnectionState;
  readonly #pool: ReaderPool;
  readonly #reads = new Map<Promise<unknown>, { isInsistent: boolean }>();

  constructor(connection: DriverConnection, state: ConnectionState, pool: ReaderPool) {
    this.#connection = connection;
    this.#state = state;
    this.#pool = pool;
  }

  async read(work: Work, isInsistent: boolean): Promise<Outcome> {
    const outcome = this.#pool.run(work);
    this.#reads.set(outcome, { isInsistent });
    try {
      return await outcome;
    } finally {
      this.#reads.delete(outcome);
    }
  }

  readonly guard: Readers['guard'] = (statement, run) => {
    if (/^\s*select\b/i.test(statement)) return run();
    this.#state.refresh();
    if (needsNewReaders.test(statement)) return this.#after(() => this.#pool.clear(), run);
    const isBlocked = this.#pool.isAtWork && this.#state.hasRollbackJournal && this.#writesFile(statement);
    return isBlocked ? this.#after(() => this.#pool.preempt(), run) : run();
  };

  async #after<Result>(stopReaders: () => Promise<void>, run: () => Promise<Result>): Promise<Result> {
    [this.isWriting, this.isYielding] = [true, true];
    try {
      await Promise.allSettled([...this.#reads].flatMap(([read, { isInsistent }]) => (isInsistent ? [read] : [])));
      this.isYielding = false;
      this.#pool.postpone();
      const grace = Promise.withResolvers<void>();
      const timer = setTimeout(grace.resolve, GRACE);
      await Promise.race([grace.promise, Promise.allSettled(this.#reads.keys())]);
      clearTimeout(timer);
      await stopReaders();
      return await run();
    } finally {
      this.isWriting = false;
    }
  }

  /** A write to a temporary table, as an export's, needs no lock on the file. */
  #writesFile(statement: string): boolean {
    // Merely preparing a pragma may apply it. One that writes meets the lookout.
    if (/^\s*pragma\b/i.test(statement)) return false;
    try {
      if (this.#connection.prepare(statement).readonly) return false;
      const steps = this.#connection.prepare(`explain ${statement}`).all();
      return steps.some(({ opcode, p1, p2 }) => opcode === 'Vacuum' || (opcode === 'Transaction' && !p1 && p2));
    } catch {
      // It may have parameters, which EXPLAIN wants too.
      return true;
    }
  }
}
