import { TRPCError } from '@trpc/server';

const lostCodes =
  /^(ECONN|EPIPE|ETIMEDOUT|EHOSTUNREACH|PROTOCOL_CONNECTION_LOST|57P0[123]|08\d{3}$|ER_SERVER_SHUTDOWN|ER_CONNECTION_KILLED)/;

/** Says so when the database is out of reach, which a caller may well try again. */
export function unavailable(cause: unknown): TRPCError | undefined {
  const { code, message } = (cause ?? {}) as { code?: unknown; message?: unknown };
  if (
    !lostCodes.test(String(code)) &&
    !/^Connection terminated|connection error and is not queryable/.test(String(message))
  )
    return undefined;
  return new TRPCError({
    code: 'SERVICE_UNAVAILABLE',
    message: 'The database cannot be reached. Try again shortly.',
    cause,
  });
}

export function timedOut(milliseconds: number, cause: unknown): TRPCError {
  return new TRPCError({
    code: 'TIMEOUT',
    message: `The database took longer than ${milliseconds} ms. Narrow the search or the filters.`,
    cause,
  });
}
