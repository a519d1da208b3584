import type { Scalar } from '../../protocol/index.ts';
import { matchesNothing } from '../../query/condition.ts';
import type { Field } from '../../query/field.ts';
import { keyText } from '../../query/key-text.ts';
import type { FacetQuery } from '../../query/query.ts';
import type { FacetCount } from '../../query/source.ts';
import type { Codec } from '../codecs/codec.ts';
import { codecOf } from '../compiler/codec-of.ts';
import { conditionSql, valueTest } from '../compiler/condition-sql.ts';
import type { FromClause } from '../compiler/from-clause.ts';
import { numberedColumns } from '../compiler/key-sql.ts';
import type { Sql } from '../fragment.ts';
import { anyTest, joinSql, sql } from '../fragment.ts';
import { countsByColumn, splitAtCounting } from '../planner/option-counts.ts';
import { plainColumn } from '../planner/plain-columns.ts';
import { plannedCondition } from '../planner/plan-condition.ts';
import { testsOfAll } from '../planner/ways.ts';
import type { Session } from '../session.ts';

/** The options of a facet, with their counts. */
export async function readOptions(session: Session, given: FacetQuery): Promise<FacetCount[]> {
  const query = { ...given, where: await plannedCondition(session, given.where) };
  if (matchesNothing(query.where)) return [];
  const root = await session.from([query.value, query.label], query.where);
  const [ofRows, ofCounts] = splitAtCounting(root, query);
  const counts = await countsByColumn(session, root, { ...query, where: ofRows });
  const rows = counts
    ? withCounts(root, counts, { ...query, where: ofCounts })
    : await matchingRows(session, root, query);
  const [value, label] = [query.value, query.label].map((field) =>
    codecOf(session.dialect, session.table, field, true),
  ) as [Codec, Codec];
  const { allowsBareColumns, exactGroups, binary } = session.dialect;
  const isText = value.identity(sql`v`).id === binary(sql`v`).id && query.value.type === 'text';
  const areColumns = [query.value, query.label].every((field) => plainColumn(session.table, field));
  const exact = isText && areColumns ? exactGroups?.(sql`v`) : undefined;
  const [v, l] = exact ? [sql`min(v)`, sql`min(l)`] : [sql`v`, sql`l`];
  const columns = [
    sql`${value.select(v)} as o`,
    sql`${label.select(l)} as t`,
    counts ? sql`sum(rowcall_rows) as n` : sql`count(*) as n`,
  ];
  // SQLite groups by an index only if the GROUP BY names nothing but the indexed value.
  const groups = exact ? joinSql(exact) : allowsBareColumns ? sql`b` : sql`b, v, l`;
  const stored = await session.run(
    sql`select ${joinSql(columns)} from (${rows}) as options group by ${groups} order by n desc, ${l}, ${v} limit ${query.limit}`,
  );
  const options = stored.map(({ o, t, n }) => ({
    value: value.decode(o) as Scalar,
    label: label.decode(t),
    count: Number(n),
  }));
  if (!query.value.storage?.isConverted) return options;
  // A custom type may give one value for several stored ones.
  return Array.from(Map.groupBy(options, (option) => keyText([option.value])).values(), (alike) => ({
    ...(alike[0] as FacetCount),
    count: alike.reduce((sum, { count }) => sum + count, 0),
  }));
}

async function matchingRows(session: Session, from: FromClause, query: FacetQuery): Promise<Sql> {
  const columns = optionColumns(from, query);
  const where = [...(await testsOfAll(session, query.where, [undefined]))(from), ...optionTests(from, query)];
  if (!query.value.many) return from.select({ columns, where });
  // A row that has one value twice is still one row.
  return from.select({ distinct: true, columns: [...columns, ...numberedColumns(sql`k`, from.keyColumns)], where });
}

/** Reads the options from the counts, as if those were the table. */
function withCounts(root: FromClause, counts: Sql, query: FacetQuery): Sql {
  const from = root.again();
  return from.select({
    columns: [...optionColumns(from, query), sql`${from.alias}.rowcall_rows`],
    tables: () => sql`(${counts}) as ${from.alias}`,
    where: [conditionSql(from, query.where), ...optionTests(from, query)],
  });
}

/** The value as `v`, its label as `l`, and what tells one value from another as `b`. */
function optionColumns(from: FromClause, { value, label }: FacetQuery): Sql[] {
  const comparable = (field: Field): Sql => from.codec(field).comparable(from.stored(field));
  const identity = from.codec(value).identity(from.stored(value));
  return [sql`${comparable(value)} as v`, sql`${comparable(label)} as l`, sql`${identity} as b`];
}

function optionTests(from: FromClause, { value, label, among, containing, transformers = [] }: FacetQuery): Sql[] {
  const stored = from.stored(value);
  const tests = [from.codec(value).isNotNull(stored)];
  if (among) tests.push(from.codec(value).among(stored, among));
  if (containing !== undefined) {
    const match = from.codec(label).text(from.stored(label)) ? 'contains' : 'equals';
    const text = { kind: 'text', field: label, match, values: [containing], caseSensitive: false } as const;
    const test = (steps: typeof transformers): Sql =>
      valueTest(from, { ...text, transformers: steps }, from.stored(label));
    tests.push(transformers.length > 0 ? anyTest([test([]), test(transformers)]) : test([]));
  }
  return tests;
}
