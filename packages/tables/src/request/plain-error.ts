import { TRPCError } from '@trpc/server';
import { DatabaseFailure, type FailureReason } from '../errors/database-failure.ts';
import { DefinitionError } from '../errors/definition-error.ts';
import type { Call } from './call.ts';

type Answer = Pick<TRPCError, 'code' | 'message'>;

function answers(timeLimit: number): Record<Exclude<FailureReason, 'other'>, Answer> {
  return {
    unavailable: { code: 'SERVICE_UNAVAILABLE', message: 'The database cannot be reached. Try again shortly.' },
    unconfirmed: {
      code: 'SERVICE_UNAVAILABLE',
      message: 'The database was lost while it was saving. See whether the change was made before you try again.',
    },
    timeout: {
      code: 'TIMEOUT',
      message: `The database took longer than ${timeLimit} ms. Narrow the search or the filters, or try again later.`,
    },
    constraint: { code: 'CONFLICT', message: 'This conflicts with other records. Nothing was changed.' },
    contention: {
      code: 'CONFLICT',
      message: 'Someone else was changing the same rows. Nothing was changed, so try again.',
    },
  };
}

/**
 * A database's error can quote SQL and data, so it goes to `onError`, and the caller gets a plain one with the code that
 * fits, or else with the message `otherwise`. `undefined` for an error that is not the database's.
 */
export function plainError(error: unknown, call: Call, otherwise: string): TRPCError | undefined {
  const failure = error instanceof DatabaseFailure ? error : call.definition.orm.recognizeFailure(error);
  if (!failure) return undefined;
  const { reason, cause } = failure;
  call.definition.onError(cause, { name: call.name });
  const answer: Answer =
    reason === 'other'
      ? { code: 'INTERNAL_SERVER_ERROR', message: otherwise }
      : answers(call.definition.timeLimit)[reason];
  return new TRPCError({ ...answer, cause });
}

/** Names the table in a definition error, and hides the words of a database error that a hook or callback ran into. */
export async function withPlainErrors<Result>(call: Call, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof DefinitionError)
      throw new DefinitionError(`Table "${call.name}": ${error.message}`, { cause: error.cause });
    throw plainError(error, call, `The table "${call.name}" could not be read.`) ?? error;
  }
}
