import { type EntityManager, type EntityName, EntitySchema } from '@mikro-orm/core';
import { DefinitionError } from '../../errors/definition-error.ts';
import type { Orm } from '../../query/orm.ts';
import { recognizeFailure } from './database-errors.ts';
import { mikroOrmSource } from './mikro-orm-source.ts';
import { minifiedNameWarning } from './minified-names.ts';

/** `em` finds the request's EntityManager in its context. */
export function mikroOrm(em: ((ctx: never) => EntityManager) | undefined): Orm {
  return {
    isEntity,
    async open(entity, ctx, options) {
      if (em) return mikroOrmSource(em(ctx as never), entity as EntityName<object>, options);
      throw new DefinitionError(
        'A table over an entity needs an EntityManager: createTables({ procedure, em: (ctx) => ctx.em }).',
      );
    },
    warningOf: minifiedNameWarning,
    handleName: 'em',
    handleOf: (ctx) => em?.(ctx as never),
    recognizeFailure,
  };
}

function isEntity(value: unknown): value is object {
  if (typeof value !== 'function') return value instanceof EntitySchema;
  // MikroORM marks the prototypes of the entities that it has discovered, however they were compiled.
  return Boolean(value.prototype?.__entity) || /^class\b/.test(Function.prototype.toString.call(value));
}
