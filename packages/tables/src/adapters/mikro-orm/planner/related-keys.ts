import {
  and,
  type Condition,
  type FieldCondition,
  leavesOf,
  matchesNothing,
  not,
  or,
} from '../../../query/condition.ts';
import { valueSql } from '../condition-sql.ts';
import type { FromClause } from '../from-clause.ts';
import type { Session } from '../session.ts';
import { amongRelated, isLargeSql, keyTextSql, type RelatedField, relatedField, relatedFrom } from './related-table.ts';

/** `null` where there were too many. */
type Keys = readonly string[] | null;

/**
 * Turns conditions on a small related table into lists of its keys, which the root table's indexes can answer. All are
 * looked up in one statement, once for each request.
 */
export async function withRelatedKeys(session: Session, where: Condition): Promise<Condition> {
  const lookups = new Map<Condition, { related: RelatedField; sql: string }>();
  for (const leaf of leavesOf(where)) {
    const root = await session.from([leaf.field]);
    const related = relatedField(root, leaf.field);
    // The foreign key answers the first by itself, and a missing related row passes the second.
    const isDirect = (leaf.kind !== 'text' && related?.field.path === related?.key.path) || leaf.kind === 'null';
    if (related && !isDirect && lookups.size < session.thresholds.lookups)
      lookups.set(leaf, { related, sql: lookupSql(root, related, leaf) });
  }
  if (lookups.size === 0) return where;
  const statements = [...new Set(Array.from(lookups.values(), ({ sql }) => sql))];
  const found = await session.once(statements.join(), () => lookUp(session, statements));
  return replaced(where, (leaf) => {
    const lookup = lookups.get(leaf);
    const keys = lookup && found[statements.indexOf(lookup.sql)];
    return lookup && keys ? (keys.length > 0 ? amongRelated(lookup.related, keys) : or([])) : leaf;
  });
}

/** Two relations to one table give the same text, so that it runs once. A NULL stands for a table that is too large. */
function lookupSql(root: FromClause, related: RelatedField, leaf: FieldCondition): string {
  const { from, visible } = relatedFrom(root, related);
  const isLarge = isLargeSql(from);
  const tests = [
    `not ${isLarge}`,
    ...visible,
    valueSql(from, { ...leaf, field: related.field }, from.value(related.field)),
  ];
  const keys = `select ${keyTextSql(from, related)} as k from ${from.table}${from.joins} where ${tests.join(' and ')}`;
  return `${keys} union all select null from (select 1 as one) as marker where ${isLarge} limit ${from.statement.thresholds.relatedKeys + 1}`;
}

async function lookUp(session: Session, statements: readonly string[]): Promise<Keys[]> {
  const { dialect } = (await session.from([])).statement;
  // The keys of different tables may have collations that a union cannot mix.
  const key = dialect.binary('k');
  const rows = await session.run(
    statements.map((sql, index) => `select ${index} as n, ${key} as k from (${sql}) as found`).join(' union all '),
  );
  const byLookup = Map.groupBy(rows, ({ n }) => Number(n));
  return statements.map((_, index) => {
    const keys = byLookup.get(index)?.map(({ k }) => k) ?? [];
    return keys.length > session.thresholds.relatedKeys || keys.includes(null) ? null : keys.map(String);
  });
}

function replaced(condition: Condition, replace: (leaf: Condition) => Condition): Condition {
  if (condition.kind === 'not') return not(replaced(condition.condition, replace));
  if (!('conditions' in condition)) return replace(condition);
  const parts = condition.conditions.map((one) => replaced(one, replace));
  return condition.kind === 'or' ? or(parts) : parts.some(matchesNothing) ? or([]) : and(parts);
}
