/** A problem that the person starting the demo can fix. Its message is one line, and is all that they are shown. */
export class StartupError extends Error {}

/**
 * Prints a `StartupError` as its one line, anything else in full, and ends the process.
 * @param {unknown} error
 * @returns {never}
 */
export function exitWith(error) {
  console.error(error instanceof StartupError ? error.message : error);
  process.exit(1);
}
