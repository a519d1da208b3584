import type { StoredRow } from './dialect.ts';

/** The one connection that an ORM shares between all requests, as its readers need it. */
export interface SharedConnection {
  /** Calls `work` while no other request holds it. From then on, each of its statements passes through `guard`. */
  hold<Result>(guard: Readers['guard'], work: () => Result): Promise<Result>;
  /** For what is no part of any request. */
  run(statement: string): Promise<StoredRow[]>;
}

/** Further connections that only read, for a database whose driver would do so in the server's thread. */
export interface Readers {
  /** Waits for the end of a transaction on the shared connection, as a statement on that would. */
  whenFree(signal?: AbortSignal): Promise<void>;
  /** `undefined` if only the shared connection is sure to give the right answer. The signal stops the statement. */
  read(statement: string, signal?: AbortSignal): Promise<StoredRow[] | undefined>;
  /** Calls `run` once no reader holds a lock that this statement of the shared connection would have to wait for. */
  guard<Result>(statement: string, run: () => Promise<Result>): Promise<Result>;
  /** Resolves when none of them has the database open. */
  close(): Promise<void>;
}
