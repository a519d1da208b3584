import { createHash } from 'node:crypto';
import type { StreamQuery } from '../../query/query.ts';
import type { Statement } from '../compiler/statement.ts';
import type { Sql } from '../fragment.ts';
import { joinSql, nothing, sql } from '../fragment.ts';
import type { TableModel } from '../model/model.ts';
import type { Session } from '../session.ts';
import type { WantedIndex } from './wanted-indexes.ts';
import { wantedIndexes } from './wanted-indexes.ts';

/** `CREATE INDEX` statements for what the query sorts, filters, searches and joins by, unless such an index exists. */
export async function adviseIndexes(session: Session, query: StreamQuery): Promise<string[]> {
  const { statement } = await session.from([]);
  const advice: string[] = [];
  const known = new Map<TableModel, (readonly string[])[]>();
  for (const wanted of wantedIndexes(session.table, query)) {
    const { table, columns, isText } = wanted;
    if (table.parent || (table.view && table.view !== 'materialized')) continue;
    const indexes = known.get(table) ?? [
      table.view ? [] : table.keyColumns,
      ...(await session.dialect.indexes(table.name, statement.schemaOf(table), session.run)),
    ];
    known.set(table, indexes);
    const start = isText ? [`trigram:${columns[0]}`] : columns;
    if (indexes.some((index) => start.every((name, place) => index[place] === name))) continue;
    indexes.push(start);
    advice.push(...createIndex(statement, wanted).map(({ text }) => text));
  }
  return [...new Set(advice)];
}

function createIndex(statement: Statement, wanted: WantedIndex): Sql[] {
  const { dialect } = statement;
  const { table, columns, descending = [], isText } = wanted;
  const create = sql`create index ${dialect.identifier(indexName(wanted))} on ${statement.tableName(table)}`;
  const terms = joinSql(
    columns.map((name) => sql`${dialect.identifier(name)}${descending.includes(name) ? sql` desc` : nothing}`),
  );
  return isText ? (dialect.textIndex?.(create, terms) ?? []) : [sql`${create} (${terms});`];
}

function indexName({ table, columns, isText }: WantedIndex): string {
  const name = [table.name, ...columns, isText ? 'trigram' : 'index'].join('_');
  if (name.length <= 60) return name;
  return `${name.slice(0, 50)}_${createHash('sha256').update(name).digest('hex').slice(0, 8)}`;
}
