import { quoted } from '../errors/bad-request.ts';
import { DefinitionError } from '../errors/definition-error.ts';
import type { Orm } from '../query/orm.ts';
import type { Source } from '../query/source.ts';

export const acceptedOrigins =
  'an entity, an array, a Source (with key, describe, page and count), or a function that returns an array or a Source';

/** Checks what `from()` was given. */
export function checkOrigin(from: unknown, orm: Orm): void {
  if (typeof from === 'function' || orm.isEntity(from) || Array.isArray(from) || isSource(from)) return;
  throw new DefinitionError(`from() takes ${acceptedOrigins}. It got ${quoted(from)}.`);
}

export function isSource(value: unknown): value is Source {
  const { key, describe, page, count } = (value ?? {}) as Partial<Source>;
  return (
    Array.isArray(key) && key.length > 0 && [describe, page, count].every((member) => typeof member === 'function')
  );
}
