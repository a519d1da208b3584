import type { EntityMetadata } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import { DefinitionError } from '../../errors.ts';
import { type Condition, fieldsOf } from '../../query/condition.ts';
import type { Field } from '../../query/field.ts';
import type { Dialect } from './dialects/dialect.ts';
import { openDialect } from './dialects/open-dialect.ts';
import { FromClause } from './from-clause.ts';
import { NativeConditions, nativeParts } from './native-conditions.ts';
import { Statement } from './statement.ts';
import { loadVisibilities, type Visibilities } from './visibility.ts';

export type StoredRow = Record<string, unknown>;

/** One request's use of the database. */
export class Session {
  readonly em: SqlEntityManager;
  readonly meta: EntityMetadata;
  /** Whether the entities that it loads stay locked until its transaction ends. */
  readonly locks: boolean;
  readonly #visibilities: Visibilities = new Map();
  readonly #natives: NativeConditions;
  #dialect: Dialect | undefined;

  constructor(em: SqlEntityManager, meta: EntityMetadata, locks: boolean) {
    this.locks = locks;
    this.em = em;
    this.meta = meta;
    this.#natives = new NativeConditions(em);
  }

  /** Starts a statement that may use these fields and this condition. */
  async from(fields: readonly Field[], where?: Condition): Promise<FromClause> {
    this.#dialect ??= await openDialect(this.em);
    await loadVisibilities(
      this.em,
      this.meta,
      where ? [...fields, ...fieldsOf(where)] : fields,
      this.#visibilities,
      this.#natives,
    );
    for (const part of where ? nativeParts(where) : []) await this.#natives.prepare(this.meta, part);
    return new FromClause(new Statement(this.em, this.#dialect, this.#visibilities, this.#natives), this.meta);
  }

  /** The SQL is complete. Without parameters the ORM leaves it alone, so a `?` in a person's text stays one. */
  async run(sql: string): Promise<StoredRow[]> {
    try {
      return await this.em.execute<StoredRow[]>(sql, [], { connectionType: 'read' });
    } catch (error) {
      const remedy = this.#dialect?.remedy?.(error);
      throw remedy ? new DefinitionError(remedy, { cause: error }) : error;
    }
  }
}
