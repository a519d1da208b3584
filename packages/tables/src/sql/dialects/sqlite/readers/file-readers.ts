import type { StorageZone } from '../../../../query/timestamps.ts';
import type { StoredRow } from '../../../dialect.ts';
import type { Readers, SharedConnection } from '../../../readers.ts';
import { unlessAborted } from '../../../unless-aborted.ts';
import { READER_LOST } from '../failures.ts';
import type { NativeSqlite } from '../functions.ts';
import { ConnectionState } from './connection-state.ts';
import type { DriverConnection } from './driver.ts';
import { buildOf, driverOf, driverPath } from './driver.ts';
import { fileIdentity, isOpenHere } from './file-identity.ts';
import type { Setup } from './messages.ts';
import { unpackRows } from './packed-rows.ts';
import type { Outcome, Work } from './pool.ts';
import { ReaderPool } from './pool.ts';
import { WriteGate } from './write-gate.ts';

/** A read makes way for this many writes of the ORM's. Further ones wait for it. */
const MOST_PREEMPTIONS = 2;
/** Other connections cannot be made to wait safely. After this many of their writes, the ORM's connection does the read. */
const MOST_EVICTIONS = 3;
/** How long the ORM's connection does all reads after no reader could be started. */
const RETRY_AFTER = 60_000;

export interface ReaderOptions extends Pick<Setup, 'parseList'> {
  readonly shared: SharedConnection;
  readonly zone: StorageZone;
}

/** `undefined` for a database that is no file, or that no other process can read in the same way. */
export function openFileReaders(native: NativeSqlite, options: ReaderOptions): FileReaders | undefined {
  const connection = native as DriverConnection;
  const file = String(connection.prepare('pragma database_list').all()[0]?.file ?? '');
  if (!file) return undefined;
  try {
    const identity = fileIdentity(file);
    if (!identity || !isOpenHere(file, identity))
      throw new Error('The file has been replaced since the ORM opened it.');
    const { shared, zone, parseList } = options;
    const setup = { driver: driverPath(driverOf(connection)), build: buildOf(connection), file, identity };
    return new FileReaders(connection, shared, { ...setup, zone, parseList });
  } catch (error) {
    // A lock passes, so the next request tries again.
    if ((error as { code?: string }).code?.startsWith('SQLITE_BUSY')) throw error;
    warn((error as Error).message);
    return undefined;
  }
}

function warn(cause: string): void {
  console.warn(
    "Rowcall: SQLite is read in the server's thread, where a slow statement holds up every request and has no time " +
      `limit. ${cause}`,
  );
}

/** Reads the file of one connection of the ORM's in child processes. */
export class FileReaders implements Readers {
  readonly guard: Readers['guard'];
  readonly #connection: DriverConnection;
  readonly #shared: SharedConnection;
  readonly #state: ConnectionState;
  readonly #pool: ReaderPool;
  readonly #gate: WriteGate;
  #timeZone = process.env.TZ;
  #isGuarded = false;
  #isClosed = false;
  #hasWarned = false;
  #unusableUntil = 0;

  constructor(connection: DriverConnection, shared: SharedConnection, setup: Setup) {
    this.#connection = connection;
    this.#shared = shared;
    this.#state = new ConnectionState(connection, setup.file, setup.identity);
    this.#pool = new ReaderPool(setup);
    this.#gate = new WriteGate(connection, this.#state, this.#pool);
    this.guard = this.#gate.guard;
  }

  /** For each request, since the app may have changed its connection. */
  refresh(): void {
    this.#state.refresh();
    // A process keeps the zone that it was started in.
    if (process.env.TZ !== this.#timeZone) void this.#pool.clear();
    this.#timeZone = process.env.TZ;
  }

  async whenFree(signal?: AbortSignal): Promise<void> {
    if (this.#mustWait(false)) await this.#inTurn(() => undefined, signal);
  }

  async read(text: string, signal?: AbortSignal): Promise<StoredRow[] | undefined> {
    const setbacks = { postponed: 0, preempted: 0, evicted: 0, lost: 0, busy: 0 };
    let busySince: number | undefined;
    for (;;) {
      const isInsistent = setbacks.postponed + setbacks.preempted >= MOST_PREEMPTIONS;
      const work = { text, signal, isSlow: setbacks.preempted + setbacks.evicted > 0 };
      const begin = (): { outcome: Promise<Outcome> | Outcome } => ({
        outcome: this.#begin(work, isInsistent),
      });
      // It begins within its turn, or a row of transactions could keep it out for ever.
      const outcome = await (this.#mustWait(isInsistent) ? await this.#inTurn(begin, signal) : begin()).outcome;
      switch (outcome.kind) {
        case 'rows':
          return unpackRows(outcome.rows);
        case 'declined':
          return undefined;
        case 'failed':
          throw this.#errorOf(outcome);
        case 'unusable':
          this.#unusableUntil = performance.now() + RETRY_AFTER;
          void this.#pool.clear();
          return this.#giveUp(`No reader could be started: ${outcome.message}`);
        case 'lost':
          // If it is the statement that brings a process down, it must not get to the server's.
          if (++setbacks.lost > 1) throw lost(outcome.message);
          break;
        case 'evicted':
          if (++setbacks.evicted < MOST_EVICTIONS) break;
          return this.#giveUp('Other connections keep writing to the file. Use "pragma journal_mode = wal".');
        case 'postponed':
        case 'preempted':
          if (this.#isClosed) throw lost('The ORM was closed.');
          setbacks[outcome.kind]++;
          break;
        case 'busy':
          busySince ??= performance.now();
          if (performance.now() - busySince >= this.#state.busyTimeout) throw this.#errorOf(outcome);
          await new Promise((resolve) => setTimeout(resolve, Math.min(2 ** setbacks.busy++, 20)));
          continue;
      }
      busySince = undefined;
    }
  }

  /** For what is no part of any request. */
  async readAnywhere(text: string, signal: AbortSignal): Promise<StoredRow[]> {
    return (await this.read(text, signal)) ?? this.#shared.run(text);
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.#pool.clear();
  }

  #mustWait(isInsistent: boolean): boolean {
    // An insistent read that passed a waiting write could keep it waiting for ever.
    if (this.#gate.isYielding) return isInsistent;
    return !this.#isGuarded || this.#gate.isWriting || this.#connection.inTransaction;
  }

  #inTurn<Result>(work: () => Result, signal: AbortSignal | undefined): Promise<Result> {
    const turn = this.#shared.hold(this.guard, () => {
      this.#isGuarded = true;
      signal?.throwIfAborted();
      return work();
    });
    return unlessAborted(turn, signal);
  }

  #begin(work: Omit<Work, 'blocksWriters'>, isInsistent: boolean): Promise<Outcome> | Outcome {
    // A transaction that does not hold the connection is one that the app has begun by hand, and whose writes show.
    const isInOwnTransaction = this.#connection.inTransaction && !this.#gate.isYielding;
    if (isInOwnTransaction || !this.#canLeave(work.text)) return { kind: 'declined' };
    return this.#gate.read({ ...work, blocksWriters: this.#state.hasRollbackJournal }, isInsistent);
  }

  #canLeave(text: string): boolean {
    if (this.#isClosed || !this.#connection.open || performance.now() < this.#unusableUntil) return false;
    const difference = this.#state.difference();
    if (!difference) return this.#state.isPortable(text);
    this.#giveUp(difference);
    return false;
  }

  #giveUp(cause: string): undefined {
    if (!this.#hasWarned) warn(cause);
    this.#hasWarned = true;
  }

  #errorOf({ message, code }: { message: string; code: string | undefined }): Error {
    return code ? new (driverOf(this.#connection).SqliteError)(message, code) : new Error(message);
  }
}

function lost(message: string): Error {
  return Object.assign(new Error(message), { code: READER_LOST });
}
