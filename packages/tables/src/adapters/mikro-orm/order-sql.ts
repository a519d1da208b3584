import type { Order, Position } from '../../query/query.ts';
import type { FromClause } from './from-clause.ts';
import { positionLiteral } from './literals.ts';

export function orderClause(from: FromClause, order: readonly Order[]): string {
  const terms = order.map((key) => {
    const value = from.value(key.field);
    // Saying where NULLs go can cost the index, even on a column that has none.
    return from.canBeNull(key.field)
      ? from.statement.dialect.orderNullable(value, key)
      : `${value} ${key.desc ? 'desc' : 'asc'}`;
  });
  return ` order by ${terms.join(', ')}`;
}

/** True for the rows that come after the position. */
export function afterSql(from: FromClause, order: readonly Order[], position: Position): string {
  const keys = order.map((key, index) => {
    const value = position[index] ?? null;
    return {
      ...key,
      nullable: from.canBeNull(key.field),
      sql: from.value(key.field),
      at: value === null ? null : positionLiteral(from, key.field, value),
    };
  });
  const [first] = keys;
  if (!first) return '1 = 0';
  const isUniform = keys.every(({ nullable, desc, at }) => !nullable && at !== null && desc === first.desc);
  if (isUniform && from.statement.dialect.seeksRowValues) {
    return `(${keys.map(({ sql }) => sql).join(', ')}) ${first.desc ? '<' : '>'} (${keys.map(({ at }) => at).join(', ')})`;
  }
  const after = keys.reduceRight((later: string | null, { sql, at, desc, nullsFirst, nullable }) => {
    const beyond = at === null ? [] : [`${sql} ${desc ? '<' : '>'} ${at}`];
    if (at === null ? nullsFirst : nullable && !nullsFirst) beyond.push(`${sql} is ${at === null ? 'not ' : ''}null`);
    if (later) beyond.push(`(${sql} ${at === null ? 'is null' : `= ${at}`} and ${later})`);
    return `(${beyond.join(' or ') || '1 = 0'})`;
  }, null);
  // The bound is implied, but it is what lets the database seek.
  const canBound = first.at !== null && (!first.nullable || first.nullsFirst);
  return `${canBound ? `${first.sql} ${first.desc ? '<=' : '>='} ${first.at} and ` : ''}${after}`;
}
