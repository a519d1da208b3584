import type { Condition } from '../../query/condition.ts';
import { and } from '../../query/condition.ts';
import type { FacetQuery } from '../../query/query.ts';
import { rootTests } from '../compiler/condition-sql.ts';
import type { FromClause, SelectClauses } from '../compiler/from-clause.ts';
import { type Sql, sql } from '../fragment.ts';
import type { Session } from '../session.ts';
import { pathCost } from './access-paths.ts';
import { conjunctsOf } from './condition-trees.ts';
import { comparesExactly, ownColumn, plainColumn, seekableColumn } from './plain-columns.ts';
import { ROWS_FOR_A_KEY, relatedOf } from './related-table.ts';
import { ofEachShard, shardsOf, unionOf } from './shards.ts';
import { jointShare } from './share.ts';
import { factsOf, isSampled, leadsIndex } from './table-facts.ts';
import { testsAlong, testsOfAll, type Ways, waysTo } from './ways.ts';

/** In nanoseconds for one row, as in `test-costs.ts`. */
const [TALLIED, GROUPED] = [90, 30];

/** A tally holds all its values in memory at once. */
const MOST_TALLIED = 10_000_000;

/**
 * Counts the rows by the one column that decides their option, as `rowcall_rows`, so that what is joined or worked out
 * for an option is done once for each value and not for each row. `undefined` where there is no such column.
 */
export async function countsByColumn(session: Session, from: FromClause, query: FacetQuery): Promise<Sql | undefined> {
  const { dialect, thresholds } = session;
  const related = relatedOf(from, query.label);
  const shards = await shardsOf(session, query.where);
  const name = related?.foreignKeyColumn ?? (dialect.steering || shards ? groupedColumn(from, query) : undefined);
  if (!session.usesPlanner || name === undefined) return undefined;
  // Each spelling of a key is an option of its own, since ticking one finds no other.
  if (related && !related.isExact && query.value.type === 'text' && ownColumn(from, query.value) === name)
    return undefined;
  if (shards) return unionOf(ofEachShard(from, shards, (over) => countsOf(over, name, rootTests(over, query.where))));
  const facts = await factsOf(session);
  const values = related ? (await factsOf(session, related.relation.target())).rows : 0;
  const hasManyForAKey = facts.rows >= values * ROWS_FOR_A_KEY;
  const canSeek =
    related && leadsIndex(facts, name) && isSampled(session, facts) && rootTests(from, query.where).length === 0;
  if (canSeek && thresholds.takes('count for each key', hasManyForAKey)) return countForEachKey(from, name);
  const ways = dialect.steering && (await waysTo(session, query.where, [name]));
  if (ways) return steeredCounts(from, ways, { name, values, isExact: related?.isExact ?? true });
  // With few rows for each key, counting them first saves few joins, and may need a temporary table on disk.
  const isSparse = dialect.spillsGroups && values > thresholds.smallTable && !hasManyForAKey;
  if (isSparse && query.label === query.value) return undefined;
  return from.select(countsOf(from, name, (await testsOfAll(session, query.where, [name]))(from)));
}

function countsOf(from: FromClause, name: string, where: readonly Sql[]): SelectClauses {
  const column = from.statement.column(from.alias, name);
  return { columns: [column, sql`count(*) as rowcall_rows`], where, groupBy: [column] };
}

/** The column that is grouped by, with the number of values that it can have, or 0 if that is not known. */
interface Grouped {
  readonly name: string;
  readonly values: number;
  readonly isExact: boolean;
}

/** Left alone, the database would group along the column's index, and fetch every row of the table in that order. */
function steeredCounts(from: FromClause, ways: Ways, { name, values, isExact }: Grouped): Sql {
  const { dialect, thresholds } = from.statement;
  const column = from.statement.column(from.alias, name);
  const rows = ways.facts.rows * ways.shares.visible * jointShare(ways.shares, ways.conditions);
  const inOrder = ways.paths.filter(({ orderedBy }) => orderedBy === name);
  const path = inOrder.find((one) => pathCost(ways, one) + rows * GROUPED <= ways.cost + rows * TALLIED);
  const where = testsAlong(ways, path ? [path] : ways.good)(from);
  // Where most values are different, a tally only adds to the work.
  const pays = !path && rows > 1000 + 3 * values && rows < MOST_TALLIED;
  if (!dialect.steering || !isExact || !thresholds.takes('tally', pays))
    return from.select({ ...countsOf(from, name, where), groupBy: [path ? column : dialect.unordered(column)] });
  const tally = dialect.steering.tally(from.select({ columns: [sql`${column} as v`], where }));
  return sql`select v as ${dialect.identifier(name)}, n as rowcall_rows from (${tally})`;
}

/** The table's own column, unless a collation would put different texts of it into one group. */
function groupedColumn(from: FromClause, { value, label }: FacetQuery): string | undefined {
  const column = plainColumn(from.table, value);
  const stored = column?.table === from.table && label === value ? column.model.stored : undefined;
  return stored && comparesExactly(stored) ? seekableColumn(from, value) : undefined;
}

/** Counting a range of an index compares no keys, which is most of what a GROUP BY does. */
function countForEachKey(from: FromClause, name: string): Sql {
  const { statement, table } = from;
  const column = statement.dialect.identifier(name);
  const used = statement.dialect.distinctValues(statement.tableName(table), column, Number.MAX_SAFE_INTEGER);
  const where = [sql`${from.alias}.${column} = used.v`];
  // Without a limit, a database would write the count in wherever it is named.
  return sql`select v as ${column}, (${from.select({ columns: [sql`count(*)`], where })}) as rowcall_rows from (${used}) as used limit ${Number.MAX_SAFE_INTEGER}`;
}

/** What is tested for each row, and what for each count: leaving out a few keys would cost more than counting their rows. */
export function splitAtCounting(from: FromClause, { where, label }: FacetQuery): [Condition, Condition] {
  const column = relatedOf(from, label)?.foreignKeyColumn;
  const isLate = (one: Condition): boolean =>
    column !== undefined &&
    one.kind === 'not' &&
    one.condition.kind === 'in' &&
    ownColumn(from, one.condition.field) === column;
  const conditions = conjunctsOf(where);
  return conditions.some(isLate)
    ? [and(conditions.filter((one) => !isLate(one))), and(conditions.filter(isLate))]
    : [where, and([])];
}
