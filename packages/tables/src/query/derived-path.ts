import { DefinitionError } from '../errors/definition-error.ts';
import type { FieldType } from './field.ts';

/** A value that a built-in source works out from what is stored at a path. */
export type Derivation =
  /** What a JSON document has there, as this type. With `many`, each value of an array. */
  | { readonly kind: 'cast'; readonly type: FieldType; readonly many?: boolean }
  /** The texts of these paths, which go on from there, without those that are NULL or empty. */
  | { readonly kind: 'concat'; readonly parts: readonly string[]; readonly separator: string }
  /** Text that only the very same value has. */
  | { readonly kind: 'spelling' };

/** No property's name can hold it. */
const MARK = '\0';

/** A path of its own for the value, so that it is read, sorted and filtered like any stored one. */
export function derivedPath(path: string, derivation: Derivation): string {
  return `${path}${path && '.'}${MARK}${JSON.stringify(derivation)}`;
}

/** The path as a definition wrote it, and what is worked out from it. */
export function splitPath(path: string): { written: string; derivation?: Derivation } {
  const mark = path.indexOf(MARK);
  if (mark < 0) return { written: path };
  return { written: path.slice(0, Math.max(0, mark - 1)), derivation: JSON.parse(path.slice(mark + 1)) };
}

/** `rest` as seen from where `start` begins. Either may be empty. */
export function joinPaths(start: string, rest: string): string {
  return start && rest ? `${start}.${rest}` : start || rest;
}

/** The paths of the stored values that a path reads. */
export function writtenPaths(path: string): string[] {
  const { written, derivation } = splitPath(path);
  if (derivation?.kind !== 'concat') return [written];
  return derivation.parts.map((part) => joinPaths(written, splitPath(part).written));
}

/** For a part of a joined text that has several values where the others have one. */
export function listInText(path: string): DefinitionError {
  return new DefinitionError(
    `"${splitPath(path).written}" is a list. Join single values, or values that all lie behind the same to-many relation.`,
  );
}

/** For a message: a field's id without its derivation. */
export function writtenName(id: string): string {
  const mark = id.indexOf(MARK);
  return mark < 0 ? id : id.slice(0, Math.max(0, mark - 1)) + id.slice(id.lastIndexOf('}') + 1);
}
