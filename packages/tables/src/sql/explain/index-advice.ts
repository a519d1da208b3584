import { createHash } from 'node:crypto';
import type { ExplainedQuery } from '../../query/query.ts';
import type { Statement } from '../compiler/statement.ts';
import type { Sql } from '../fragment.ts';
import { joinSql, nothing, sql } from '../fragment.ts';
import type { TableModel } from '../model/model.ts';
import { replaced } from '../planner/condition-trees.ts';
import type { Session } from '../session.ts';
import type { WantedIndex } from './wanted-indexes.ts';
import { wantedIndexes } from './wanted-indexes.ts';

/** In characters of up to four bytes. */
const LONGEST_ENTRY = 768;

/** `CREATE INDEX` statements for what the query sorts, filters, searches and joins by, unless such an index exists. */
export async function adviseIndexes(session: Session, query: ExplainedQuery): Promise<string[]> {
  const { statement } = await session.from([], query.where);
  const where = replaced(query.where, (one) => {
    const field = one.kind === 'native' && statement.fixedBy(session.table, one.where);
    // Which value it is makes no difference to the advice.
    return field ? { kind: 'in', field, values: [''] } : undefined;
  });
  const advice: string[] = [];
  const known = new Map<TableModel, (readonly string[])[]>();
  for (const given of wantedIndexes(session.table, { ...query, where })) {
    // Without trigrams, a plain index finds a whole text or its start.
    const wanted = given.text === 'start' && !session.dialect.textIndex ? { ...given, text: undefined } : given;
    const { table, columns, holds = [], text } = wanted;
    if (!isIndexable(session, wanted)) continue;
    if (table.parent || (table.view && table.view !== 'materialized')) continue;
    const indexes = known.get(table) ?? [
      table.view ? [] : table.keyColumns,
      ...(await session.dialect.indexes(table.name, statement.schemaOf(table), session.run)),
    ];
    known.set(table, indexes);
    const start = text ? [`trigram:${columns[0]}`] : columns;
    if (
      indexes.some(
        (index) => start.every((name, place) => index[place] === name) && holds.every((name) => index.includes(name)),
      )
    )
      continue;
    indexes.push([...start, ...holds]);
    advice.push(...createIndex(statement, { ...wanted, columns: [...columns, ...holds] }).map((one) => one.text));
  }
  return [...new Set(advice)];
}

/** Where lengths hold, so does a limit on an index's entry, which a text without a length can pass. */
function isIndexable({ dialect }: Session, { table, columns, holds = [], text }: WantedIndex): boolean {
  const lengths = table.recordColumns.flatMap(({ place, stored }) =>
    place.kind === 'column' && stored?.family === 'text' && [...columns, ...holds].includes(place.column)
      ? (stored.length ?? Number.POSITIVE_INFINITY)
      : [],
  );
  const isLimited = dialect.enforcesLengths && !text && (holds.length > 0 || !dialect.textIndex);
  return !isLimited || lengths.reduce((sum, length) => sum + length, 0) <= LONGEST_ENTRY;
}

function createIndex(statement: Statement, wanted: WantedIndex): Sql[] {
  const { dialect } = statement;
  const { table, columns, descending = [], text } = wanted;
  const create = sql`create index ${dialect.identifier(indexName(wanted))} on ${statement.tableName(table)}`;
  const terms = joinSql(
    columns.map((name) => sql`${dialect.identifier(name)}${descending.includes(name) ? sql` desc` : nothing}`),
  );
  return text ? (dialect.textIndex?.(create, terms) ?? []) : [sql`${create} (${terms});`];
}

function indexName({ table, columns, text }: WantedIndex): string {
  const name = [table.name, ...columns, text ? 'trigram' : 'index'].join('_');
  if (name.length <= 60) return name;
  return `${name.slice(0, 50)}_${createHash('sha256').update(name).digest('hex').slice(0, 8)}`;
}
