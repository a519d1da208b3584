import type { Scalar } from '../../protocol/index.ts';
import type { SummaryQuery } from '../../query/query.ts';
import { rootTests } from '../compiler/condition-sql.ts';
import { numberedColumns } from '../compiler/key-sql.ts';
import { joinSql, sql } from '../fragment.ts';
import type { Session } from '../session.ts';

export async function readSummaries(session: Session, { where, summaries }: SummaryQuery): Promise<(Scalar | null)[]> {
  const fields = summaries.map(({ field }) => field);
  const from = await session.from(fields, where);
  const values = fields.map((field) => from.stored(field));
  const rows = from.select({ columns: numberedColumns(sql`v`, values), where: rootTests(from, where) });
  const figures = summaries.map(({ aggregate, field }, index) => from.codec(field).summary(aggregate, sql`v${index}`));
  const columns = numberedColumns(
    sql`s`,
    figures.map((figure) => figure.sql),
  );
  const [result] = await session.run(sql`select ${joinSql(columns)} from (${rows}) as summed`);
  return figures.map(({ decode }, index) => decode(result?.[`s${index}`]) as Scalar | null);
}
