// The types of MikroORM's that a definition is written in.
export type {
  Collection,
  EntityManager,
  EntityName,
  EntitySchema,
  Hidden,
  ObjectQuery,
  Opt,
  Primary,
  Reference,
  ScalarReference,
} from '@mikro-orm/core';
export type { SqlEntityManager } from '@mikro-orm/sql';
