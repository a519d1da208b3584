import { arraySource } from '../adapters/array/array-source.ts';
import { acceptedOrigins, factoryRemedy, isSource } from '../definition/origin.ts';
import { quoted } from '../errors/bad-request.ts';
import { DefinitionError } from '../errors/definition-error.ts';
import type { OpenSource } from '../query/source.ts';
import type { Call } from './call.ts';

/** The source that answers one request. */
export async function openSource({ definition, ctx, signal }: Call): Promise<OpenSource> {
  const { from, orm, key, liftedFilters, timeLimit, usePrimary } = definition;
  const isCallback = typeof from === 'function' && !orm.isEntity(from);
  const given: unknown = isCallback ? await (from as (ctx: object) => unknown)(ctx) : from;
  if (!isSource(given) && orm.isEntity(given))
    return orm.open(given, ctx, { key, liftedFilters, signal, timeLimit, usesPrimary: usePrimary?.(ctx as never) });
  if (liftedFilters) throw new DefinitionError('withoutEntityFilters() is for entities. Only they have such filters.');
  if (Array.isArray(given)) return arraySource(given, key);
  if (key) throw new DefinitionError('key() is for arrays and views. A Source has its own key.');
  if (isSource(given)) return given;
  throw new DefinitionError(
    `from() takes ${acceptedOrigins}. Its function returned ${quoted(given)}. ${factoryRemedy}`,
  );
}
