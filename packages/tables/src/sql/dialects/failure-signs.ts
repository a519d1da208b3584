import type { FailureReason, ValueRefusal } from '../../errors/database-failure.ts';

/** How one database and its drivers say why they failed. */
export interface FailureSigns {
  /** By an error's `code`, or by its `errno` where it has no name. */
  readonly codes: Partial<Record<FailureReason, RegExp>>;
  /** For errors that the driver gives no code. */
  readonly messages: Partial<Record<FailureReason, RegExp>>;
  /** By the same codes. */
  readonly refusals?: Record<ValueRefusal, RegExp>;
  /** Whether the database itself has answered with this error. */
  isAnswer(error: DriverError): boolean;
}

export interface DriverError {
  readonly code?: unknown;
  readonly errno?: unknown;
  readonly message?: unknown;
  readonly severity?: unknown;
  readonly sqlState?: unknown;
}
