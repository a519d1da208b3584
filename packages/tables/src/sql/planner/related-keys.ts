import { type Condition, leavesOf } from '../../query/condition.ts';
import { conditionSql } from '../compiler/condition-sql.ts';
import type { SubqueryCondition } from '../compiler/planned.ts';
import { joinSql, type Sql, sql } from '../fragment.ts';
import type { Session } from '../session.ts';
import { allOf, anyOf, negated, passesNulls } from './condition-trees.ts';
import { amongRelated, type Related, relatedRows } from './related-table.ts';
import { factsOf } from './table-facts.ts';

/** A condition that reads through one relation alone. */
export interface RelatedTest {
  readonly condition: Condition;
  readonly related: Related;
  /** No `not` stands above it. */
  readonly isAffirmed: boolean;
}

/**
 * Turns each into a list of the related table's keys, which the root table's indexes can answer, all in one statement.
 * Where a row without a related row passes, the list is of the keys that fail. One with too many keys is left out.
 */
export async function asRelatedKeys(
  session: Session,
  tests: readonly RelatedTest[],
): Promise<Map<Condition, Condition>> {
  const { relatedKeys } = session.thresholds;
  const lookups: Sql[] = [];
  for (const { condition, related } of tests) {
    const { from, where } = relatedRows(
      await session.from([], condition),
      related.relation,
      condition,
      passesNulls(condition),
    );
    const key = from.codec(related.key).text(from.stored(related.key)) as Sql;
    lookups.push(from.select({ columns: [sql`${key} as k`], where, limit: relatedKeys + 1 }));
  }
  // Two relations to one table give the same text, so that it runs once.
  const ids = [...new Set(lookups.map(({ id }) => id))];
  // The keys of different tables may have collations that a union cannot mix.
  const key = session.dialect.binary(sql`k`);
  const parts = ids.map(
    (id, index) =>
      sql`select ${index} as n, ${key} as k from (${lookups.find((one) => one.id === id) as Sql}) as found`,
  );
  const all = joinSql(parts, sql` union all `);
  const found = Map.groupBy(
    parts.length > 0 ? await session.once(all, () => session.run(all)) : [],
    ({ n }) => ids[Number(n)],
  );
  const answers = new Map<Condition, Condition>();
  for (const [index, { condition, related }] of tests.entries()) {
    const keys = found.get(lookups[index]?.id)?.map(({ k }) => k) ?? [];
    if (keys.length > relatedKeys || keys.includes(null)) continue;
    const among = amongRelated(related, keys.map(String));
    answers.set(condition, passesNulls(condition) ? negated(among) : among);
  }
  return answers;
}

/**
 * The same for one relation, from the keys that the root table really uses. Those are often far fewer, and they include
 * any that point at nothing. The list is always of the keys that pass, so a row that is added meanwhile is only missed.
 */
export async function asUsedKeys(session: Session, tests: readonly RelatedTest[]): Promise<Map<Condition, Condition>> {
  const { dialect, thresholds } = session;
  const [{ related }] = tests as [RelatedTest];
  const from = await session.from([], allOf(tests.map(({ condition }) => condition)));
  const column = dialect.identifier(related.foreignKeyColumn);
  const used = dialect.distinctValues(from.statement.tableName(from.table), column, thresholds.distinctValues + 1);
  const statement = from.select({
    columns: [
      sql`${from.codec(related.foreignKey).text(sql`${from.alias}.${column}`) as Sql} as k`,
      ...tests.map(
        ({ condition }, index) => sql`case when ${conditionSql(from, condition)} then 1 else 0 end as p${index}`,
      ),
    ],
    tables: () => sql`(select v as ${column} from (${used}) as used) as ${from.alias}`,
  });
  const rows = await session.once(statement, () => session.run(statement));
  if (rows.length > thresholds.distinctValues || rows.some(({ k }) => k === null)) {
    (await factsOf(session)).manyValued.add(related.foreignKeyColumn);
    return new Map();
  }
  const hasNone: Condition[] = from.canBeNull(related.foreignKey) ? [{ kind: 'null', field: related.foreignKey }] : [];
  return new Map(
    tests.map(({ condition }, index) => {
      const keys = rows.filter((row) => Number(row[`p${index}`]) === 1).map(({ k }) => String(k));
      return [condition, anyOf([amongRelated(related, keys), ...(passesNulls(condition) ? hasNone : [])])];
    }),
  );
}

/** Whether it most likely fails for few related rows, as `notIn` does. */
export function isDenial(condition: Condition): boolean {
  return passesNulls(condition) && !leavesOf(condition).some(({ kind }) => kind === 'null');
}

/** For more keys than a list may hold: each related row is still tested once, not for each row that points at it. */
export async function asRelatedSubquery(session: Session, { condition, related }: RelatedTest): Promise<Condition> {
  const fails = passesNulls(condition);
  const { from, where } = relatedRows(await session.from([], condition), related.relation, condition, fails);
  const select = from.select({ columns: from.keyColumns, where });
  const among: SubqueryCondition = {
    kind: 'in',
    field: related.foreignKey,
    values: [],
    subquery: { column: related.foreignKeyColumn, select },
  };
  return fails ? negated(among) : among;
}
