import { quoted } from '../errors/bad-request.ts';
import { DefinitionError } from '../errors/definition-error.ts';
import type { Orm } from '../query/orm.ts';
import type { Source } from '../query/source.ts';

export const acceptedOrigins =
  'an entity, an array, a Source (with key, describe, page and count), or a function that returns an array or a Source';

export const factoryRemedy = 'For other data, add a factory with tables.extendSources().';

/** Makes an array or a Source of an app's own kind of data. */
export interface SourceFactory {
  readonly name: string;
  accepts(data: unknown): boolean;
  open(data: never, ctx: never): unknown;
}

export function checkFactory(factory: SourceFactory): SourceFactory {
  if (typeof factory?.accepts === 'function' && typeof factory.open === 'function') return factory;
  throw new DefinitionError('extendSources() takes { name, accepts, open }, of which the last two are functions.');
}

/** Checks what `from()` was given. Data that needs a factory becomes a function, since each request opens it anew. */
export function originOf(from: unknown, orm: Orm, factories: readonly SourceFactory[]): object {
  const isBuiltIn = (data: unknown): data is object => orm.isEntity(data) || Array.isArray(data) || isSource(data);
  const factoryFor = (data: unknown): SourceFactory | undefined => factories.find((one) => one.accepts(data));
  if (isBuiltIn(from)) return from;
  if (typeof from === 'function') {
    if (factories.length === 0) return from;
    return async (ctx: object) => {
      const data: unknown = await from(ctx);
      const factory = isBuiltIn(data) ? undefined : factoryFor(data);
      return factory ? openWithFactory(factory, data, ctx) : data;
    };
  }
  const factory = factoryFor(from);
  if (factory) return (ctx: object) => openWithFactory(factory, from, ctx);
  throw new DefinitionError(`from() takes ${acceptedOrigins}. It got ${quoted(from)}. ${factoryRemedy}`);
}

async function openWithFactory(factory: SourceFactory, data: unknown, ctx: object): Promise<object> {
  const opened = await factory.open(data as never, ctx as never);
  if (Array.isArray(opened) || isSource(opened)) return opened;
  throw new DefinitionError(
    `The source factory "${factory.name}" returned ${quoted(opened)}. Return an array, or a Source with key, describe, page and count.`,
  );
}

export function isSource(value: unknown): value is Source {
  const { key, describe, page, count } = (value ?? {}) as Partial<Source>;
  return (
    Array.isArray(key) && key.length > 0 && [describe, page, count].every((member) => typeof member === 'function')
  );
}
