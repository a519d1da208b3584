import type { Condition, FieldCondition } from '../../query/condition.ts';
import { and, leavesOf, matchesNothing, not, or } from '../../query/condition.ts';
import { valueTest } from '../compiler/condition-sql.ts';
import type { FromClause } from '../compiler/from-clause.ts';
import type { Sql } from '../fragment.ts';
import { joinSql, sql } from '../fragment.ts';
import type { Session } from '../session.ts';
import type { RelatedField } from './related-table.ts';
import { amongRelated, isLarge, relatedField, relatedFrom, relatedKeyText } from './related-table.ts';

/** `null` where there were too many. */
type FoundKeys = readonly string[] | null;

/**
 * Turns conditions on a small related table into lists of its keys, which the root table's indexes can answer. All are
 * looked up in one statement, once for each request.
 */
export async function withRelatedKeys(session: Session, where: Condition): Promise<Condition> {
  const lookups = new Map<Condition, { related: RelatedField; lookup: Sql }>();
  for (const leaf of leavesOf(where)) {
    const root = await session.from([leaf.field]);
    const related = relatedField(root, leaf.field);
    // The foreign key answers a test of the key by itself, and a missing related row passes a test for NULL.
    const isDirect = (leaf.kind !== 'text' && related?.field.path === related?.key.path) || leaf.kind === 'null';
    if (related && !isDirect && lookups.size < session.thresholds.lookups)
      lookups.set(leaf, { related, lookup: lookupSql(root, related, leaf) });
  }
  if (lookups.size === 0) return where;
  const statements = [...new Map(Array.from(lookups.values(), ({ lookup }) => [lookup.id, lookup])).values()];
  const found = await session.once(joinSql(statements), () => lookUp(session, statements));
  return replaced(where, (leaf) => {
    const { related, lookup } = lookups.get(leaf) ?? {};
    const keys = found[statements.findIndex(({ id }) => id === lookup?.id)];
    if (!related || !keys) return leaf;
    return keys.length > 0 ? amongRelated(related, keys) : or([]);
  });
}

/** Two relations to one table give the same text, so that it runs once. A NULL stands for a table that is too large. */
function lookupSql(root: FromClause, related: RelatedField, leaf: FieldCondition): Sql {
  const { from, visible } = relatedFrom(root, related);
  const isTooLarge = isLarge(from);
  const test = valueTest(from, { ...leaf, field: related.field }, from.stored(related.field));
  const keys = from.select({
    columns: [sql`${relatedKeyText(from, related)} as k`],
    where: [sql`not ${isTooLarge}`, ...visible, test],
  });
  const most = from.statement.thresholds.relatedKeys + 1;
  return sql`${keys} union all select null from (select 1 as one) as marker where ${isTooLarge} limit ${most}`;
}

async function lookUp(session: Session, statements: readonly Sql[]): Promise<FoundKeys[]> {
  // The keys of different tables may have collations that a union cannot mix.
  const key = session.dialect.binary(sql`k`);
  const parts = statements.map((lookup, index) => sql`select ${index} as n, ${key} as k from (${lookup}) as found`);
  const byLookup = Map.groupBy(await session.run(joinSql(parts, sql` union all `)), ({ n }) => Number(n));
  return statements.map((_, index) => {
    const keys = byLookup.get(index)?.map(({ k }) => k) ?? [];
    return keys.length > session.thresholds.relatedKeys || keys.includes(null) ? null : keys.map(String);
  });
}

function replaced(condition: Condition, replace: (leaf: Condition) => Condition): Condition {
  if (condition.kind === 'not') return not(replaced(condition.condition, replace));
  if (!('conditions' in condition)) return replace(condition);
  const parts = condition.conditions.map((one) => replaced(one, replace));
  if (condition.kind === 'or') return or(parts);
  return parts.some(matchesNothing) ? or([]) : and(parts);
}
