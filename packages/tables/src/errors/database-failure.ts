/**
 * - `unavailable`: no connection could be had, or it was lost.
 * - `unconfirmed`: the connection was lost during COMMIT, so nobody knows whether the changes were saved.
 * - `timeout`: a statement, or the wait for a lock, took too long.
 * - `constraint`: a change broke a unique or foreign key.
 * - `contention`: the database gave up this transaction in favour of another.
 */
export type FailureReason = 'unavailable' | 'unconfirmed' | 'timeout' | 'constraint' | 'contention' | 'other';

/** Why a database would not write a value: another row has it, it breaks a foreign key, or a type, a check or a trigger refuses it. */
export type ValueRefusal = 'unique' | 'reference' | 'value';

/** An error that is known to come from the database. Its `cause` may quote SQL and data, so it is for the log alone. */
export class DatabaseFailure extends Error {
  override name = 'DatabaseFailure';
  readonly reason: FailureReason;
  readonly refusal: ValueRefusal | undefined;

  constructor(reason: FailureReason, cause: unknown, refusal?: ValueRefusal) {
    super(`The database failed (${reason}).`, { cause });
    this.reason = reason;
    this.refusal = refusal;
  }
}
