import { DriverException } from '@mikro-orm/core';
import type { DatabaseFailure } from '../../errors/database-failure.ts';
import { databaseFailure, recognizeAnswer } from '../../sql/dialects/driver-errors.ts';

/** A socket's error counts as the database's only if the ORM has wrapped it. */
export function recognizeFailure(error: unknown): DatabaseFailure | undefined {
  return error instanceof DriverException ? databaseFailure(error) : recognizeAnswer(error);
}
