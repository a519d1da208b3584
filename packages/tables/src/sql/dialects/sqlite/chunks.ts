import { setImmediate as nextTurn } from 'node:timers/promises';
import { fieldId } from '../../../query/field.ts';
import type { Order, Position } from '../../../query/query.ts';
import { keyOrder } from '../../../query/query.ts';
import { rootTests } from '../../compiler/condition-sql.ts';
import type { FromClause } from '../../compiler/from-clause.ts';
import { numberedColumns } from '../../compiler/key-sql.ts';
import { afterTest, orderTerms } from '../../compiler/order-sql.ts';
import type { Sql } from '../../fragment.ts';
import { direction, joinSql, sql, trusted } from '../../fragment.ts';
import { columnOf, keyFields } from '../../model/paths.ts';
import type { TestsOver } from '../../planner/page-sql.ts';
import type { Chunks } from '../../reading/stream-rows.ts';
import { temporaryName } from '../../reading/stream-rows.ts';
import type { Session } from '../../session.ts';

/**
 * A temporary table is on the ORM's one connection, which runs in the server's own thread. So nothing stays open between
 * statements, each does a bounded amount of work, and other requests get their turn in between.
 */
export const sqliteChunks: Chunks = async function* (session, query, selected) {
  const { where, order } = query;
  const { from, columns } = selected;
  const keys = keyFields(from.table).map(fieldId);
  const isByKey = order.every(({ field, desc }, index) => fieldId(field) === keys[index] && desc === order[0]?.desc);
  if (!isByKey) return yield* sortedChunks(session, query, selected);
  for await (const range of keyRanges(session, from.again(), order, session.thresholds.chunkRows)) {
    const tests = [...rootTests(from, where), ...range(from)];
    yield await session.run(from.select({ columns, where: tests, orderBy: orderTerms(from, order) }));
  }
};

/** Cuts the table into ranges of `size` keys, each as the tests that a row is in it. */
async function* keyRanges(
  session: Session,
  from: FromClause,
  order: readonly Order[],
  size: number,
): AsyncGenerator<TestsOver> {
  const backwards = order.map((key) => ({ ...key, desc: !key.desc }));
  const columns = numberedColumns(
    sql`k`,
    order.map(({ field }) => from.exact(field)),
  );
  let before: Position | undefined;
  for (;;) {
    await nextTurn();
    const start = before;
    const afterStart: TestsOver = (over) => (start ? [afterTest(over, order, start)] : []);
    const found = await session.run(
      from.select({ columns, where: afterStart(from), orderBy: orderTerms(from, order), limit: 2, offset: size - 1 }),
    );
    const [last, next] = found.map((row) => Object.values(row) as Position);
    yield (over) => (next ? [...afterStart(over), afterTest(over, backwards, next)] : afterStart(over));
    if (!next) return;
    before = last;
  }
}

/** Fills a temporary table whose primary key is the order, then empties it from the front. */
const sortedChunks: Chunks = async function* (session, { where, order }, { from, columns }) {
  const { statement, table } = from;
  const { sortedKeys, chunkRows } = session.thresholds;
  const inner = from.again();
  const terms = order.flatMap((key) => sortTerms(inner, key));
  const sorted = terms.map(({ desc }, index) => sql`s${index} ${direction(desc)}`);
  const keys = table.keyColumns.map((_, index) => `k${index}`);
  const name = sql`temp.${temporaryName()}`;
  const declared = [...terms.map(({ collation }, index) => sql`s${index} collate ${collation}`), ...keys.map(trusted)];
  await session.run(sql`create table ${name} (${joinSql(declared)}, primary key (${joinSql(sorted)})) without rowid`);
  try {
    for await (const range of keyRanges(session, from.again(), keyOrder(keyFields(table)), sortedKeys)) {
      const rows = inner.select({
        columns: [...terms.map(({ value }) => value), ...inner.keyColumns],
        where: [...rootTests(inner, where), ...range(inner)],
        orderBy: terms.map((_, index) => sql`${index + 1}`),
      });
      await session.run(sql`insert into ${name} ${rows}`);
    }
    const front = sql`from ${name} order by ${joinSql(sorted)} limit ${chunkRows}`;
    const chunk = from.select({
      columns,
      tables: (root) => sql`(select * ${front}) as queued cross join ${root}`,
      // The condition is checked again, since a row may have left the scope in the meantime.
      where: [...rootTests(from, where), statement.equal(sql`queued`, keys, from.alias, table.keyColumns)],
      orderBy: sorted.map((term) => sql`queued.${term}`),
    });
    while ((await session.run(sql`select 1 from ${name} limit 1`)).length > 0) {
      const rows = await session.run(chunk);
      await session.run(sql`delete ${front}`);
      yield rows;
      await nextTurn();
    }
  } finally {
    await session.cleanUp(sql`drop table if exists ${name}`);
  }
};

interface SortTerm {
  readonly value: Sql;
  readonly desc: boolean;
  readonly collation: Sql;
}

/** A primary key holds no NULL, so a nullable value becomes two: whether it is NULL, and something in its place. */
function sortTerms(from: FromClause, { field, desc }: Order): SortTerm[] {
  const value = from.comparable(field);
  const collation = from.statement.dialect.identifier(columnOf(from.table, field)?.collation ?? 'binary');
  const term = { value: sql`coalesce(${value}, 0)`, desc, collation };
  return from.canBeNull(field) ? [{ value: sql`${value} is null`, desc: false, collation: sql`binary` }, term] : [term];
}
