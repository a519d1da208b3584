import type { Scalar } from '../../protocol/input.ts';
import type { GroupOrder, GroupQuery } from '../../query/query.ts';
import type { GroupPage } from '../../query/source.ts';
import type { Figure } from '../codecs/codec.ts';
import { direction, joinSql, nothing, type Sql, sql } from '../fragment.ts';
import type { Session } from '../session.ts';
import type { GroupKeySql } from './group-key.ts';
import { groupedRows } from './grouped-rows.ts';

/** One statement gives a page of groups and their number. It is not complete if a row had the mark `unplanned`. */
export async function runGroups(
  session: Session,
  query: Omit<GroupQuery, 'by'>,
  keys: readonly GroupKeySql[],
): Promise<GroupPage & { isComplete: boolean }> {
  const { rows, count, figures } = await groupedRows(session, query, keys);
  const mark = (level: number): Sql => sql`k${level}`;
  const sortedFigures = query.order.flatMap(({ of, index }) => (of === 'summary' ? index : []));
  const places = (index: number): readonly Sql[] =>
    (figures[index] as Figure).order ?? [(figures[index] as Figure).sql];
  const columns = [
    ...keys.map((key, level) => sql`${key.kept(sql`m${level}`)} as ${mark(level)}`),
    sql`${count} as n`,
    ...figures.map((figure, index) => sql`${figure.sql} as f${index}`),
    ...[...new Set(sortedFigures)].flatMap((index) =>
      places(index).map((place, part) => sql`${place} as o${index}_${part}`),
    ),
  ];
  const terms = keys.flatMap((key, level) => key.groups(sql`m${level}`));
  const groups = sql`select ${joinSql(columns)} from (${rows}) as marked${terms.length > 0 ? sql` group by ${joinSql(terms)}` : nothing}`;
  const sortedBy = ({ of, index }: GroupOrder): Sql[] => {
    if (of === 'key') return (keys[index] as GroupKeySql).order(mark(index));
    return of === 'count' ? [sql`n`] : places(index).map((_, part) => sql`o${index}_${part}`);
  };
  const order = query.order.flatMap((term) =>
    sortedBy(term).map((value) => sql`(${value}) is null, ${value} ${direction(term.desc)}`),
  );
  const selected = [
    ...keys.map((key, level) => sql`${key.select(mark(level))} as c${level}`),
    ...keys.flatMap(({ unplanned }, level) =>
      unplanned !== undefined ? sql`max(${mark(level)}) over () as last${level}` : [],
    ),
    ...figures.map((_, index) => sql`f${index}`),
    sql`n, count(*) over () as total`,
  ];
  const found = await session.run(
    sql`select ${joinSql(selected)} from (${groups}) as grouped${order.length > 0 ? sql` order by ${joinSql(order)}` : nothing} limit ${query.limit} offset ${query.offset}`,
  );
  const isComplete = keys.every(({ unplanned }, level) => Number(found[0]?.[`last${level}`] ?? -1) !== unplanned);
  return {
    isComplete,
    total: Number(found[0]?.total ?? 0),
    groups: (isComplete ? found : []).map((row) => ({
      keys: keys.map((key, level) => key.decode(row[`c${level}`] ?? null)),
      count: Number(row.n),
      summaries: figures.map(({ decode }, index) => decode(row[`f${index}`]) as Scalar | null),
    })),
  };
}
