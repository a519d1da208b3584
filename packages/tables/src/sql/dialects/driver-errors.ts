import type { FailureReason, ValueRefusal } from '../../errors/database-failure.ts';
import { DatabaseFailure } from '../../errors/database-failure.ts';
import type { DriverError, FailureSigns } from './failure-signs.ts';
import { mariadbFailures } from './mariadb/failures.ts';
import { postgresqlFailures } from './postgresql/failures.ts';
import { sqliteFailures } from './sqlite/failures.ts';

const socketFailures: FailureSigns = {
  codes: { unavailable: /^(ECONN\w+|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN|ENOENT)$/ },
  messages: {},
  isAnswer: () => false,
};

/** An error may come before it is known which database there is, so all are asked. */
const allSigns = [socketFailures, postgresqlFailures, mariadbFailures, sqliteFailures];

/** For an error that only the driver can have thrown. */
export function databaseFailure(error: unknown): DatabaseFailure {
  if (error instanceof DatabaseFailure) return error;
  const { code, errno, message } = (error ?? {}) as DriverError;
  const reason = signOf<FailureReason>('codes', [code, errno]) ?? signOf<FailureReason>('messages', [message]);
  return new DatabaseFailure(reason ?? 'other', error, signOf<ValueRefusal>('refusals', [code, errno]));
}

function signOf<Sign>(signs: 'codes' | 'messages' | 'refusals', given: readonly unknown[]): Sign | undefined {
  const patterns = allSigns.flatMap((one) => Object.entries(one[signs] ?? {}));
  const [reason] = patterns.find(([, pattern]) => given.some((value) => pattern.test(String(value)))) ?? [];
  return reason as Sign | undefined;
}

/** For an error that the app's own code may have thrown. A socket's error does not say whose socket it was. */
export function recognizeAnswer(error: unknown): DatabaseFailure | undefined {
  const isOurs = error instanceof DatabaseFailure || allSigns.some(({ isAnswer }) => isAnswer(error ?? {}));
  return isOurs ? databaseFailure(error) : undefined;
}
