import { type EntityMetadata, isRaw } from '@mikro-orm/core';
import { QueryBuilder, type SqlEntityManager } from '@mikro-orm/sql';
import { DefinitionError } from '../../errors/definition-error.ts';
import type { Dialect } from '../../sql/dialect.ts';
import type { Sql } from '../../sql/fragment.ts';
import { sql, trusted } from '../../sql/fragment.ts';
import { fillPlaceholders } from '../../sql/placeholders.ts';

/** The SELECT of a virtual entity. Its callback gets the request's EntityManager, and no condition: that is applied outside. */
export function virtualQuery(em: SqlEntityManager, dialect: Dialect, { expression, className }: EntityMetadata): Sql {
  const given: unknown =
    typeof expression === 'function' ? expression(em.fork({ keepTransactionContext: true }), {}, {}) : expression;
  // The line break ends a comment on the last line.
  if (typeof given === 'string') return sql`${trusted(given.replace(/;\s*$/, ''))}\n`;
  if (given instanceof QueryBuilder) return fillPlaceholders(given.toQuery(), dialect);
  if (isRaw(given)) return fillPlaceholders(given, dialect);
  // Nobody awaits it, and its failure must not end the process.
  if (given instanceof Promise) given.catch(() => undefined);
  throw new DefinitionError(
    `The "expression" of ${className} gives rows, not SQL. Return a string, raw() or a query builder from it, ` +
      `or give from() a function that returns the rows: (ctx) => ctx.em.findAll(${className}).`,
  );
}
