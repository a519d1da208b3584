/** A mistake in a table's definition or set-up. Its message is written for the developer and holds no data. */
export class DefinitionError extends Error {
  override name = 'DefinitionError';
}

/** Runs `work`, and says in a definition error where it arose. */
export function locate<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof DefinitionError ? new DefinitionError(`${place}: ${error.message}`) : error;
  }
}
