import { type EntityMetadata, raw } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import { DefinitionError } from '../../errors/definition-error.ts';
import type { Dialect } from '../../sql/dialect.ts';
import type { OrmCondition } from '../../sql/executor.ts';
import { type Sql, sql } from '../../sql/fragment.ts';
import type { SqlWithParameters } from '../../sql/placeholders.ts';
import { fillPlaceholders } from '../../sql/placeholders.ts';
import { filterOptions } from './lifted-filters.ts';
import { filterJoins, withoutExpression } from './orm-internals.ts';

/** What decides how a request's conditions are written. */
export interface ConditionSetting {
  readonly em: SqlEntityManager;
  readonly dialect: Dialect;
  readonly liftedFilters?: readonly string[] | undefined;
}

/** Has MikroORM write a condition in its own language. `virtualQuery` gives the rows of a virtual entity. */
export async function compileCondition(
  { em, dialect, liftedFilters }: ConditionSetting,
  meta: EntityMetadata,
  where: object,
  virtualQuery?: Sql,
): Promise<OrmCondition> {
  const select = (alias: string, condition: object) =>
    em
      .createQueryBuilder(meta.class, alias)
      .select((meta.view || meta.virtual ? [raw(`${alias}.*`)] : meta.primaryKeys) as never[])
      .where(condition as never);
  type Query = ReturnType<typeof select>;
  const written = (query: Query): SqlWithParameters =>
    meta.virtual ? withoutExpression(query as never) : query.toQuery();
  /** What the query has after its table and `start`, unless it differs before that. */
  const ending = (query: Query, alias: string, start: string): Sql | undefined => {
    const [bare, { sql: text, params }] = [written(select(alias, {})), written(query)];
    if (!text.startsWith(bare.sql + start)) return undefined;
    const rest = { sql: text.slice(bare.sql.length + start.length), params: params.slice(bare.params.length) };
    return fillPlaceholders(rest, dialect);
  };
  const keys = select('n0', where);
  await filterJoins(em, keys as never, filterOptions(liftedFilters));
  const clauses = virtualQuery && ending(keys, 'n0', '');
  if (virtualQuery && !clauses)
    throw new DefinitionError(`MikroORM writes this condition on ${meta.className} in an unknown way.`);
  return {
    keys:
      virtualQuery && clauses
        ? sql`select n0.* from (${virtualQuery}) as n0${clauses}`
        : fillPlaceholders(keys.toQuery(), dialect),
    test(alias) {
      const test = meta.tptParent ? undefined : ending(select(alias, where), alias, ' where ');
      return test && sql`(${test})`;
    },
  };
}
