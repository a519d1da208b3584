import type { Scalar } from '../../protocol/index.ts';

import { type Aggregate, aggregateInfo, type Field } from '../../query/field.ts';
import type { CountQuery, FacetQuery, SummaryQuery } from '../../query/query.ts';
import type { FacetCount } from '../source.ts';
import { valueSql, whereClause } from './condition-sql.ts';
import { type Decoder, decoder, selectSql } from './decode.ts';
import type { FromClause } from './from-clause.ts';
import type { Session } from './session.ts';

/** Joins only what the condition reads. */
export async function readCount(session: Session, { where, limit }: CountQuery): Promise<number> {
  const from = await session.from([], where);
  const clause = whereClause(from, where);
  const rows = from.table + from.joins + clause;
  const source = limit === undefined ? rows : `(select 1 as one from ${rows} limit ${limit}) as counted`;
  const [result] = await session.run(`select count(*) as n from ${source}`);
  return Number(result?.n);
}

export async function readSummaries(session: Session, { where, summaries }: SummaryQuery): Promise<(Scalar | null)[]> {
  const from = await session.from(
    summaries.map(({ field }) => field),
    where,
  );
  const figures = summaries.map(({ aggregate, field }, index) => summary(from, aggregate, field, `v${index}`));
  const values = summaries.map(({ field }, index) => `${from.value(field)} as v${index}`);
  const clause = whereClause(from, where);
  const rows = `select ${values.join(', ')} from ${from.table}${from.joins}${clause}`;
  const columns = figures.map(({ sql }, index) => `${sql} as s${index}`);
  const [result] = await session.run(`select ${columns.join(', ')} from (${rows}) as summed`);
  return figures.map(({ decode }, index) => decode(result?.[`s${index}`]) as Scalar | null);
}

function summary(
  from: FromClause,
  aggregate: Aggregate,
  field: Field,
  value: string,
): { sql: string; decode: Decoder } {
  const { dialect } = from.statement;
  const hasOwnType = aggregate === 'count' || aggregate === 'avg';
  const result: Field = hasOwnType
    ? { ...aggregateInfo(aggregate, field), kind: 'sql', name: value, sql: () => value }
    : field;
  const decode = decoder(from, result);
  if (aggregate === 'avg') return { sql: `avg(${dialect.asDouble(value)})`, decode };
  if (aggregate !== 'sum') return { sql: selectSql(from, result, `${aggregate}(${value})`), decode };
  const isExact = field.type === 'bigint' || (field.type === 'decimal' && field.scale !== undefined);
  const exact = isExact ? dialect.exactSum?.(value, field) : undefined;
  if (exact) return { sql: exact.sql, decode: (stored) => decode(exact.read(stored)) };
  return { sql: `sum(${value})`, decode: (stored) => decode(stored ?? 0) };
}

export async function readFacets(session: Session, query: FacetQuery): Promise<FacetCount[]> {
  const { where, value: field, label: labelField, containing, among } = query;
  const from = await session.from([field, labelField], where);
  const { dialect } = from.statement;
  const [value, label] = [from.value(field), from.value(labelField)];
  const tests = [`${value} is not null`];
  if (among) tests.push(valueSql(from, { kind: 'in', field, values: among }, value));
  if (containing !== undefined) {
    const text = { match: 'contains', values: [containing], caseSensitive: false, transformers: [] } as const;
    tests.push(valueSql(from, { kind: 'text', field: labelField, ...text }, label));
  }
  const columns = [`${value} as v`, `${label} as l`];
  if (field.type === 'text') columns.push(`${dialect.binary(value)} as b`);
  // A row that has one value twice is still one row.
  if (field.many) columns.push(...from.key.map((key, index) => `${key} as k${index}`));
  const clause = whereClause(from, where, ...tests);
  const rows = `select ${field.many ? 'distinct ' : ''}${columns.join(', ')} from ${from.table}${from.joins}${clause}`;
  const stored = await session.run(
    `select ${selectSql(from, field, 'v')} as o, ${selectSql(from, labelField, 'l')} as t, count(*) as n from (${rows}) as options ` +
      `group by v, l${field.type === 'text' ? ', b' : ''} order by n desc, l, v limit ${query.limit}`,
  );
  const [decodeValue, decodeLabel] = [decoder(from, field), decoder(from, labelField)];
  return stored.map(({ o, t, n }) => ({ value: decodeValue(o) as Scalar, label: decodeLabel(t), count: Number(n) }));
}
