import type { EntityMetadata } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import type { Condition } from '../../query/condition.ts';

/** The parts of a condition that are in MikroORM's own language. */
export function nativeParts(condition: Condition): object[] {
  if ('conditions' in condition) return condition.conditions.flatMap(nativeParts);
  if (condition.kind === 'not') return nativeParts(condition.condition);
  return condition.kind === 'native' ? [condition.where] : [];
}

/** Has MikroORM write conditions. Entity filters may be asynchronous, so each is prepared before a statement uses it. */
export class NativeConditions {
  readonly #em: SqlEntityManager;
  readonly #keyQueries = new Map<EntityMetadata, Map<object, string>>();

  constructor(em: SqlEntityManager) {
    this.#em = em;
  }

  async prepare(meta: EntityMetadata, where: object): Promise<void> {
    const known = this.#keyQueries.get(meta) ?? new Map<object, string>();
    this.#keyQueries.set(meta, known);
    if (known.has(where)) return;
    const query = this.#select(meta, 'n0', where);
    // As in `em.find`, the relations that the condition joins have their entity filters.
    await query.applyJoinedFilters(this.#em, undefined);
    known.set(where, query.getFormattedQuery());
  }

  /** A SELECT of the keys of the rows that pass. */
  keyQuery(meta: EntityMetadata, where: object): string {
    const sql = this.#keyQueries.get(meta)?.get(where);
    if (!sql) throw new Error(`A condition on ${meta.className} was not prepared.`);
    return sql;
  }

  /** A test of the row at `alias`, or `undefined` if the condition needs joins. */
  test(meta: EntityMetadata, alias: string, where: object): string | undefined {
    if (meta.tptParent) return undefined;
    const start = `${this.#select(meta, alias, {}).getFormattedQuery()} where `;
    const sql = this.#select(meta, alias, where).getFormattedQuery();
    return sql.startsWith(start) ? `(${sql.slice(start.length)})` : undefined;
  }

  #select(meta: EntityMetadata, alias: string, where: object) {
    return this.#em
      .createQueryBuilder(meta.class, alias)
      .select(meta.primaryKeys as never[])
      .where(where as never);
  }
}
