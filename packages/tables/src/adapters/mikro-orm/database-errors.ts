import { DriverException } from '@mikro-orm/core';
import { DatabaseFailure, type FailureReason } from '../../errors/database-failure.ts';

/** By the `code` of a socket's, PostgreSQL's, MariaDB's or SQLite's error, or by MariaDB's number where it has no name. */
const reasonsByCode: readonly (readonly [FailureReason, RegExp])[] = [
  ['unavailable', /^(ECONN\w+|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN|ENOENT)$/],
  ['unavailable', /^(08\w{3}|25P0[34]|53300|57P0\d)$/],
  ['unavailable', /^(PROTOCOL_CONNECTION_LOST|ER_SERVER_SHUTDOWN|ER_CON_COUNT_ERROR|ER_TOO_MANY_USER_CONNECTIONS)$/],
  ['unavailable', /^(ER_USER_LIMIT_REACHED|1927)$/],
  ['timeout', /^(55P03|57014|ER_LOCK_WAIT_TIMEOUT|1969|SQLITE_BUSY|SQLITE_BUSY_TIMEOUT)$/],
  ['contention', /^(40001|40P01|ER_LOCK_DEADLOCK|ER_CHECKREAD|SQLITE_BUSY_SNAPSHOT)$/],
  ['constraint', /^(23001|23503|23505|23P01|ER_DUP_ENTRY\w*|ER_ROW_IS_REFERENCED\w*|ER_NO_REFERENCED_ROW\w*)$/],
  ['constraint', /^SQLITE_CONSTRAINT_(UNIQUE|PRIMARYKEY|FOREIGNKEY|ROWID)$/],
];

/** The drivers give these errors no code. */
const reasonsByMessage: readonly (readonly [FailureReason, RegExp])[] = [
  ['unavailable', /^Connection terminated|is not queryable|^timeout exceeded when trying to connect|^timeout expired/],
  ['unavailable', /connection is in closed state|^No connections available|^Queue limit reached|^Pool is closed/],
  ['unavailable', /^database ".*" is not currently accepting connections/],
  ['constraint', /(UNIQUE|FOREIGN KEY) constraint failed/],
];

interface DriverError {
  code?: unknown;
  errno?: unknown;
  message?: unknown;
  severity?: unknown;
  sqlState?: unknown;
}

/** For an error that only the driver can have thrown. */
export function databaseFailure(error: unknown): DatabaseFailure {
  if (error instanceof DatabaseFailure) return error;
  const { code, errno, message } = (error ?? {}) as DriverError;
  const [reason = 'other'] =
    reasonsByCode.find(([, codes]) => codes.test(String(code)) || codes.test(String(errno))) ??
    reasonsByMessage.find(([, words]) => words.test(String(message))) ??
    [];
  return new DatabaseFailure(reason, error);
}

/**
 * For an error that the app's own code may have thrown. A socket's error does not say whose socket it was, so it counts
 * only if the ORM has wrapped it.
 */
export function recognizeFailure(error: unknown): DatabaseFailure | undefined {
  const { code, severity, sqlState } = (error ?? {}) as DriverError;
  const isServerAnswer =
    (typeof severity === 'string' && /^[\dA-Z]{5}$/.test(String(code))) ||
    typeof sqlState === 'string' ||
    String(code).startsWith('SQLITE_');
  return isServerAnswer || error instanceof DriverException || error instanceof DatabaseFailure
    ? databaseFailure(error)
    : undefined;
}
