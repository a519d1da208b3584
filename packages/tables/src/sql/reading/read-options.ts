import type { Scalar } from '../../protocol/index.ts';
import type { Field } from '../../query/field.ts';
import { keyText } from '../../query/key-text.ts';
import type { FacetQuery } from '../../query/query.ts';
import type { FacetCount } from '../../query/source.ts';
import type { Codec } from '../codecs/codec.ts';
import { codecOf } from '../compiler/codec-of.ts';
import { rootTests, valueTest } from '../compiler/condition-sql.ts';
import type { FromClause } from '../compiler/from-clause.ts';
import { numberedColumns } from '../compiler/key-sql.ts';
import type { Sql } from '../fragment.ts';
import { joinSql, sql } from '../fragment.ts';
import { relatedField } from '../planner/related-table.ts';
import type { Session } from '../session.ts';

/** The options of a facet, with their counts. */
export async function readOptions(session: Session, query: FacetQuery): Promise<FacetCount[]> {
  const root = await session.from([query.value, query.label], query.where);
  const related = session.usesPlanner ? relatedField(root, query.label) : undefined;
  const rows = related ? countedByForeignKey(root, related.foreignKeyColumn, query) : matchingRows(root, query);
  const [value, label] = [query.value, query.label].map((field) =>
    codecOf(session.dialect, session.table, field, true),
  ) as [Codec, Codec];
  const columns = [
    sql`${value.select(sql`v`)} as o`,
    sql`${label.select(sql`l`)} as t`,
    related ? sql`sum(rowcall_rows) as n` : sql`count(*) as n`,
  ];
  // SQLite groups by an index only if the GROUP BY names nothing but the indexed value.
  const groups = session.dialect.allowsBareColumns ? sql`b` : sql`b, v, l`;
  const stored = await session.run(
    sql`select ${joinSql(columns)} from (${rows}) as options group by ${groups} order by n desc, l, v limit ${query.limit}`,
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

function matchingRows(from: FromClause, query: FacetQuery): Sql {
  const columns = optionColumns(from, query);
  const where = [...rootTests(from, query.where), ...optionTests(from, query)];
  if (!query.value.many) return from.select({ columns, where });
  // A row that has one value twice is still one row.
  return from.select({ distinct: true, columns: [...columns, ...numberedColumns(sql`k`, from.keyColumns)], where });
}

/** Counts the rows by foreign key first, so that the related table is joined once for each key, not for each row. */
function countedByForeignKey(root: FromClause, column: string, query: FacetQuery): Sql {
  const foreignKey = root.statement.column(root.alias, column);
  const counts = root.select({
    columns: [foreignKey, sql`count(*) as rowcall_rows`],
    where: rootTests(root, query.where),
    groupBy: [foreignKey],
  });
  const from = root.again();
  return from.select({
    columns: [...optionColumns(from, query), sql`${from.alias}.rowcall_rows`],
    tables: () => sql`(${counts}) as ${from.alias}`,
    where: optionTests(from, query),
  });
}

/** The value as `v`, its label as `l`, and what tells one value from another as `b`. */
function optionColumns(from: FromClause, { value, label }: FacetQuery): Sql[] {
  const comparable = (field: Field): Sql => from.codec(field).comparable(from.stored(field));
  const identity = from.codec(value).identity(from.stored(value));
  return [sql`${comparable(value)} as v`, sql`${comparable(label)} as l`, sql`${identity} as b`];
}

function optionTests(from: FromClause, { value, label, among, containing }: FacetQuery): Sql[] {
  const stored = from.stored(value);
  const tests = [from.codec(value).isNotNull(stored)];
  if (among) tests.push(from.codec(value).among(stored, among));
  if (containing !== undefined) {
    const match = from.codec(label).text(from.stored(label)) ? 'contains' : 'equals';
    const text = { match, values: [containing], caseSensitive: false, transformers: [] } as const;
    tests.push(valueTest(from, { kind: 'text', field: label, ...text }, from.stored(label)));
  }
  return tests;
}
