import { setImmediate as nextTurn } from 'node:timers/promises';
import { fieldId } from '../../../query/field.ts';
import { keyOrder, type Order, type Position, type StreamQuery } from '../../../query/query.ts';
import { whereClause } from '../condition-sql.ts';
import { FromClause } from '../from-clause.ts';
import { keyFields } from '../keys.ts';
import { propertyOf } from '../literals.ts';
import { afterSql, orderClause } from '../order-sql.ts';
import { keyColumns } from '../paths.ts';
import type { Session } from '../session.ts';
import { type Chunks, temporaryName } from './chunks.ts';

/**
 * SQLite has one connection and runs in the server's own thread. So nothing stays open between statements, each does a
 * bounded amount of work, and other requests get their turn in between.
 */
export const sqliteChunks: Chunks = async function* (session, query, selection) {
  const { where, order } = query;
  const { from, columns } = selection;
  const keys = keyFields(from.meta).map(fieldId);
  if (!order.every(({ field, desc }, index) => fieldId(field) === keys[index] && desc === order[0]?.desc)) {
    return yield* sortedChunks(session, query, selection);
  }
  for await (const range of keyRanges(session, from, order, session.thresholds.chunkRows)) {
    const rest = whereClause(from, where, ...range(from)) + orderClause(from, order);
    yield await session.run(`select ${columns} from ${from.table}${from.joins}${rest}`);
  }
};

/** Cuts the table into runs of `size` keys, each as the tests that a row is in it. */
async function* keyRanges(
  session: Session,
  { statement, meta }: FromClause,
  order: StreamQuery['order'],
  size: number,
): AsyncGenerator<(from: FromClause) => string[]> {
  const backwards = order.map((key) => ({ ...key, desc: !key.desc }));
  let before: Position | undefined;
  for (;;) {
    await nextTurn();
    const from = new FromClause(statement, meta);
    const columns = order.map(
      ({ field }, index) => `${statement.dialect.exact(from.value(field), field)} as k${index}`,
    );
    const start = before;
    const rest = `${start ? ` where ${afterSql(from, order, start)}` : ''}${orderClause(from, order)}`;
    const found = await session.run(
      `select ${columns.join(', ')} from ${from.table}${from.joins}${rest} limit 2 offset ${size - 1}`,
    );
    const [last, next] = found.map((row) => Object.values(row) as Position);
    yield (over) => [
      ...(start ? [afterSql(over, order, start)] : []),
      ...(next ? [afterSql(over, backwards, next)] : []),
    ];
    if (!next) return;
    before = last;
  }
}

/** Fills a temporary table whose primary key is the order, then empties it from the front. */
const sortedChunks: Chunks = async function* (session, { where, order }, { from, columns }) {
  const { statement, meta } = from;
  const inner = new FromClause(statement, meta);
  const terms = order.flatMap((key) => sortTerms(inner, key));
  const sorted = terms.map(({ direction }, index) => `s${index} ${direction}`).join(', ');
  const keys = inner.key.map((_, index) => `k${index}`);
  const name = `temp.${temporaryName()}`;
  const declared = [...terms.map(({ collation }, index) => `s${index} collate ${collation}`), ...keys];
  await session.run(`create table ${name} (${declared.join(', ')}, primary key (${sorted})) without rowid`);
  try {
    const byKey = keyOrder(keyFields(meta));
    const values = [...terms.map(({ sql }) => sql), ...inner.key].join(', ');
    const inOrder = terms.map((_, index) => index + 1).join(', ');
    for await (const range of keyRanges(session, from, byKey, session.thresholds.sortedKeys)) {
      const rest = whereClause(inner, where, ...range(inner));
      await session.run(
        `insert into ${name} select ${values} from ${inner.table}${inner.joins}${rest} order by ${inOrder}`,
      );
    }
    const front = `from ${name} order by ${sorted} limit ${session.thresholds.chunkRows}`;
    const link = statement.equal('queued', keys, from.alias, keyColumns(meta));
    const queueOrder = sorted.replace(/\bs\d+/g, 'queued.$&');
    // The condition is checked again, since a row may have left the scope in the meantime.
    const rest = whereClause(from, where, link);
    while ((await session.run(`select 1 from ${name} limit 1`)).length > 0) {
      const rows = await session.run(
        `select ${columns} from (select * ${front}) as queued cross join ${from.table}${from.joins}${rest} order by ${queueOrder}`,
      );
      await session.run(`delete ${front}`);
      yield rows;
      await nextTurn();
    }
  } finally {
    await session.tidy(`drop table if exists ${name}`);
  }
};

/** A primary key holds no NULL, so a nullable value becomes two: whether it is NULL, and something in its place. */
function sortTerms(from: FromClause, { field, desc }: Order): { sql: string; direction: string; collation: string }[] {
  const sql = from.value(field);
  const property = propertyOf(from, field);
  const collation = from.statement.identifier(
    property?.collation ?? /collate\s+(\w+)/i.exec(property?.columnTypes?.[0] ?? '')?.[1] ?? 'binary',
  );
  const value = { sql: `coalesce(${sql}, 0)`, direction: desc ? 'desc' : 'asc', collation };
  return from.canBeNull(field) ? [{ sql: `${sql} is null`, direction: 'asc', collation: 'binary' }, value] : [value];
}
