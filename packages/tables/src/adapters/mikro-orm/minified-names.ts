import { type EntityMetadata, EntitySchema } from '@mikro-orm/core';

/** A minifier leaves no space before a class's brace, which tells its names from short ones that someone chose. */
const minifiedClass = /^class(\s[\w$]+)?(\sextends\s?[^\s{]+)?\{/;

/** The cause and the remedy, if MikroORM knows the entity by a name that a minifier has given its class. */
export function minifiedNameWarning(entity: unknown): string | undefined {
  const type = classOf(entity);
  if (typeof type !== 'function' || type.name.length > 2) return undefined;
  const name = EntitySchema.REGISTRY.get(type as never)?.meta.className ?? type.name;
  if (name !== type.name || !minifiedClass.test(Function.prototype.toString.call(type))) return undefined;
  return (
    `A minifier has renamed the class of its entity to "${name}". MikroORM names tables and tells entities apart by ` +
    'their classes, so it may report "Duplicate table names" or read a table that does not exist. In next.config.ts, ' +
    'set experimental: { serverMinification: false }; in another bundler, keep the names of classes.'
  );
}

/** Whether the metadata is that of this very class, and not just of one with its name. */
export function isEntityOf(meta: EntityMetadata, entity: unknown): boolean {
  return meta.class === classOf(entity);
}

function classOf(entity: unknown): unknown {
  return entity instanceof EntitySchema ? entity.meta.class : entity;
}
