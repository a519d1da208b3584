import type { Condition } from '../../query/condition.ts';
import type { Field } from '../../query/field.ts';
import type { SummaryQuery } from '../../query/query.ts';
import { atOnce, type Figure, type Fold } from '../codecs/codec.ts';
import { conditionSql, isCostly } from '../compiler/condition-sql.ts';
import type { FromClause, SelectClauses } from '../compiler/from-clause.ts';
import { joinSql, nothing, type Sql, sql, trusted } from '../fragment.ts';
import { type GroupPlan, planGroups } from '../planner/plan-groups.ts';
import type { Session } from '../session.ts';
import type { GroupKeySql } from './group-key.ts';

/** What the last GROUP BY reads, with each level's mark as `m0`, `m1` and so on, and how it gets a group's figures from that. */
export interface GroupedRows {
  readonly rows: Sql;
  readonly count: Sql;
  readonly figures: readonly Figure[];
}

interface Reading {
  readonly root: FromClause;
  readonly keys: readonly GroupKeySql[];
  readonly summaries: SummaryQuery['summaries'];
  readonly plan: GroupPlan;
}

export async function groupedRows(
  session: Session,
  { where, summaries }: SummaryQuery,
  keys: readonly GroupKeySql[],
): Promise<GroupedRows> {
  const fields = summaries.map(({ field }) => field);
  const root = await session.from([...keys.map(({ field }) => field), ...fields], where);
  const plan = await planGroups(session, root, where, keys, fields);
  const reading = { root, keys, summaries, plan };
  if (plan.ranges || plan.shards || plan.foreignKeys.some(Boolean)) return inTwoSteps(reading);
  return { rows: markedRows(reading, root), count: sql`count(*)`, figures: figuresOf(reading, atOnce) };
}

function figuresOf({ root, summaries }: Reading, fold: Fold): Figure[] {
  return summaries.map(({ aggregate, field }) => root.codec(field).summary(aggregate, summed(summaries, field), fold));
}

/** The name under which the rows have a summarized field, which is read once for all its figures. */
function summed(summaries: Reading['summaries'], field: Field): Sql {
  return sql`s${summaries.findIndex((one) => one.field === field)}`;
}

function summedColumns({ summaries }: Reading, from: FromClause): Sql[] {
  return [...new Set(summaries.map(({ field }) => field))].map(
    (field) => sql`${from.stored(field)} as ${summed(summaries, field)}`,
  );
}

/** The matching rows. A level that has a foreign key in the plan is marked by that. */
function markedRows(reading: Reading, from: FromClause, tables?: SelectClauses['tables']): Sql {
  const { keys, summaries, plan } = reading;
  const { dialect } = from.statement;
  const values = keys.map(({ field }, level) => {
    const foreignKey = plan.foreignKeys[level];
    const value = foreignKey
      ? from.statement.column(from.alias, foreignKey)
      : from.codec(field).comparable(from.stored(field));
    return sql`${plan.isUnordered && level === 0 ? dialect.unordered(value) : value} as v${level}`;
  });
  const marks = keys.map((key, level) => (plan.foreignKeys[level] ? sql`v${level}` : key.mark(sql`v${level}`)));
  // A mark names its value several times. Without a limit, a database would write the value's SQL in each time.
  const isWorkedOut = keys.some(
    ({ field }, level) => marks[level]?.id !== `v${level}` && (isCostly(from, field) || from.codec(field).isDerived),
  );
  const rows = from.select({
    columns: [...values, ...summedColumns(reading, from), sql`1 as one`],
    where: plan.tests(from),
    tables,
    limit: isWorkedOut && !tables ? Number.MAX_SAFE_INTEGER : undefined,
  });
  const passed = [...new Set(summaries.map(({ field }) => summed(summaries, field).id))].map(trusted);
  return sql`select ${joinSql([...marks.map((mark, level) => sql`${mark} as m${level}`), ...passed, sql`one`])} from (${rows}) as matching`;
}

/** First gives the parts of each figure for a few rows at a time: those of one foreign key, one shard or one bucket. */
function inTwoSteps(reading: Reading): GroupedRows {
  const { root, keys, plan } = reading;
  const { statement } = root;
  const parts = new Map<string, Sql>();
  const required = reading.summaries.filter(({ field }) => !root.canBeNull(field));
  const ofAllRows = new Set(required.map(({ field }) => sql`count(${summed(reading.summaries, field)})`.id));
  const fold: Fold = (call, combine = (each) => sql`sum(${each})`) => {
    const part = ofAllRows.has(call.id) ? sql`count(*)` : call;
    parts.set(part.id, part);
    return combine(sql`rowcall_part${[...parts.keys()].indexOf(part.id)}`);
  };
  const count = fold(sql`count(*)`);
  const figures = figuresOf(reading, fold);
  const named = [...parts.values()].map((part, index) => sql`${part} as rowcall_part${index}`);
  const names = keys.map((_, level) => {
    const foreignKey = plan.foreignKeys[level];
    return foreignKey && plan.foreignKeys.indexOf(foreignKey) === level
      ? statement.dialect.identifier(foreignKey)
      : sql`rowcall_mark${level}`;
  });
  const ofRows = (from: FromClause, table?: Sql): Sql => {
    const terms = keys.flatMap((key, level) =>
      plan.foreignKeys[level] ? [sql`m${level}`] : key.groups(sql`m${level}`),
    );
    const marks = keys.map(
      (key, level) =>
        sql`${plan.foreignKeys[level] ? sql`m${level}` : key.kept(sql`m${level}`)} as ${names[level] as Sql}`,
    );
    const rows = markedRows(reading, from, table && (() => sql`${table} as ${from.alias}`));
    return sql`select ${joinSql([...marks, ...named])} from (${rows}) as marked${terms.length > 0 ? sql` group by ${joinSql(terms)}` : nothing}`;
  };
  const ofRange = ({ mark, rows }: { mark: Sql; rows: Condition }): Sql => {
    const from = root.again();
    const matching = from.select({
      columns: [...summedColumns(reading, from), sql`1 as one`],
      where: [conditionSql(from, rows), ...plan.tests(from)],
    });
    return sql`select ${joinSql([sql`${mark} as rowcall_mark0`, ...named])} from (${matching}) as matching`;
  };
  const selects = plan.ranges?.map(ofRange) ??
    plan.shards?.tables.map((table) => ofRows(root.again(), table)) ?? [ofRows(root.again())];
  const from = root.again();
  const marks = keys.map((key, level) => {
    const mark = plan.foreignKeys[level]
      ? key.mark(from.codec(key.field).comparable(from.stored(key.field)))
      : sql`${from.alias}.${names[level] as Sql}`;
    return sql`${mark} as m${level}`;
  });
  const rows = from.select({
    columns: [...marks, ...named.map((_, index) => sql`${from.alias}.rowcall_part${index}`)],
    tables: () => sql`(${joinSql(selects, sql` union all `)}) as ${from.alias}`,
    where: plan.ranges ? [sql`${from.alias}.rowcall_part0 > 0`] : [],
  });
  return { rows, count, figures };
}
