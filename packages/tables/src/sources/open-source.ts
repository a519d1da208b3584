import { type EntityName, EntitySchema } from '@mikro-orm/core';
import type { TableDefinition } from '../definition/table-definition.ts';
import { DefinitionError, quoted } from '../errors.ts';
import { arraySource } from './array/array-source.ts';
import { mikroOrmSource } from './mikro-orm/mikro-orm-source.ts';
import type { OpenSource, Source } from './source.ts';

export { recognizeFailure } from './mikro-orm/database-errors.ts';

const accepted =
  'an entity, an array, a Source (with key, describe, page and count), or a function that returns an array or a Source';

export function checkOrigin(from: unknown): void {
  if (typeof from === 'function' || isEntity(from) || Array.isArray(from) || isSource(from)) return;
  throw new DefinitionError(`from() takes ${accepted}. It got ${quoted(from)}.`);
}

/** The source that answers one request. */
export async function openSource(
  { from, em, key, timeLimit, usePrimary }: TableDefinition,
  ctx: object,
  signal: AbortSignal | undefined,
): Promise<OpenSource> {
  const given: unknown = typeof from === 'function' && !isEntity(from) ? await from(ctx) : from;
  if (Array.isArray(given)) return arraySource(given, key);
  if (key) throw new DefinitionError('key() is for arrays. An entity or a Source has its own key.');
  if (isSource(given)) return given;
  if (!isEntity(given)) throw new DefinitionError(`from() takes ${accepted}. Its function returned ${quoted(given)}.`);
  if (!em)
    throw new DefinitionError(
      'A table over an entity needs an EntityManager: createTables({ procedure, em: (ctx) => ctx.em }).',
    );
  return mikroOrmSource(em(ctx as never), given, { signal, timeLimit, usesPrimary: usePrimary?.(ctx as never) });
}

function isEntity(value: unknown): value is EntityName<object> {
  if (typeof value !== 'function') return value instanceof EntitySchema;
  // MikroORM marks the prototypes of the entities that it has discovered, however they were compiled.
  return Boolean(value.prototype?.__entity) || /^class\b/.test(Function.prototype.toString.call(value));
}

function isSource(value: unknown): value is Source {
  const { key, describe, page, count } = (value ?? {}) as Partial<Source>;
  return (
    Array.isArray(key) && key.length > 0 && [describe, page, count].every((member) => typeof member === 'function')
  );
}
