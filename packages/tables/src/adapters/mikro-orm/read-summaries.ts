import type { Scalar } from '../../protocol/index.ts';

import { type Aggregate, aggregateInfo, type Field } from '../../query/field.ts';
import type { SummaryQuery } from '../../query/query.ts';
import { whereClause } from './condition-sql.ts';
import { type Decoder, decoder, selectSql } from './decode.ts';
import type { FromClause } from './from-clause.ts';
import type { Session } from './session.ts';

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
