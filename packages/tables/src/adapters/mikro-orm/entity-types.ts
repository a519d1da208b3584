import type {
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
import type { SqlEntityManager } from '@mikro-orm/sql';

export type { EntityManager };

declare global {
  /** The types of MikroORM's that a definition is written in. */
  interface RowcallMikroOrmTypes<T> {
    primary: Primary<T>;
    where: ObjectQuery<T>;
    schema: EntitySchema<T>;
    name: EntityName<T>;
    em: SqlEntityManager;
    anyEm: EntityManager;
    /** A value without the brands that only MikroORM minds. */
    unbranded: T extends infer Plain & Opt.Brand & Hidden.Brand ? Plain : T extends infer Plain & Opt.Brand ? Plain : T;
    /** What a collection or a reference holds. */
    target: T extends Collection<infer Item, infer _Owner>
      ? Item
      : T extends Reference<infer Entity>
        ? Entity
        : T extends ScalarReference<infer Scalar>
          ? Scalar
          : T;
  }
}
