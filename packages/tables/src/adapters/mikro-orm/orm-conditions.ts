import type { EntityMetadata } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import type { Dialect } from '../../sql/dialect.ts';
import type { OrmCondition } from '../../sql/executor.ts';
import { sql } from '../../sql/fragment.ts';
import { fillPlaceholders } from '../../sql/placeholders.ts';
import { filterJoins } from './orm-internals.ts';

/** Has MikroORM write a condition in its own language. */
export async function compileCondition(
  em: SqlEntityManager,
  dialect: Dialect,
  meta: EntityMetadata,
  where: object,
): Promise<OrmCondition> {
  const select = (alias: string, condition: object) =>
    em
      .createQueryBuilder(meta.class, alias)
      .select(meta.primaryKeys as never[])
      .where(condition as never);
  const keys = select('n0', where);
  await filterJoins(em, keys as never);
  return {
    keys: fillPlaceholders(keys.toQuery(), dialect),
    test(alias) {
      if (meta.tptParent) return undefined;
      const unconditional = select(alias, {}).toQuery();
      const { sql: text, params } = select(alias, where).toQuery();
      const start = `${unconditional.sql} where `;
      if (!text.startsWith(start)) return undefined;
      const rest = { sql: text.slice(start.length), params: params.slice(unconditional.params.length) };
      return sql`(${fillPlaceholders(rest, dialect)})`;
    },
  };
}
