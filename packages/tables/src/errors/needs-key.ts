import { DefinitionError } from './definition-error.ts';

export const keyRemedy: string = 'Name the properties that identify a row with .key()';

/** For what a table over a view cannot do until it has a key. `otherwise` is a second remedy. */
export function needsKey(subject: string, consequence: string, otherwise?: string): DefinitionError {
  return new DefinitionError(
    `${subject} has no key, so ${consequence}. ${keyRemedy}${otherwise ? `, or ${otherwise}` : ''}.`,
  );
}
