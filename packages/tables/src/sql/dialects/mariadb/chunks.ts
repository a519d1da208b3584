import { DatabaseFailure } from '../../../errors/database-failure.ts';
import type { Position } from '../../../query/query.ts';
import { rootTests } from '../../compiler/condition-sql.ts';
import type { KeyValues } from '../../compiler/key-sql.ts';
import { amongExactKeys, exactKey, numberedColumns } from '../../compiler/key-sql.ts';
import { orderTerms } from '../../compiler/order-sql.ts';
import type { Sql } from '../../fragment.ts';
import { joinSql, sql } from '../../fragment.ts';
import { plainPage } from '../../planner/page-sql.ts';
import type { Chunks } from '../../reading/stream-rows.ts';
import { temporaryName } from '../../reading/stream-rows.ts';

/** A result that is left open would time out under a slow reader, so the keys are sorted first. */
export const mariadbChunks: Chunks = (session, query, selected) =>
  (session.executor.isInTransaction() ? byBatchesOfKeys : byTemporaryTable)(session, query, selected);

/** In a transaction of the app's, filling a table would lock every row, or fail if it is read-only. This only reads. */
const byBatchesOfKeys: Chunks = async function* (session, { where, order }, { from, columns }) {
  const { chunkRows, sortedKeys } = session.thresholds;
  // Each batch may take a scan of the table, so they are larger than a statement on SQLite sorts.
  const batchSize = 5 * sortedKeys;
  const valuesOf = async (statement: Sql): Promise<unknown[][]> => (await session.run(statement)).map(Object.values);
  const positionOf = async (key: KeyValues): Promise<Position> => {
    const over = from.again();
    const values = numberedColumns(
      sql`k`,
      order.map(({ field }) => over.exact(field)),
    );
    const [position] = await valuesOf(over.select({ columns: values, where: [amongExactKeys(over, [key])] }));
    if (!position) throw new DatabaseFailure('contention', new Error('A row was deleted under an export.'));
    return position as Position;
  };
  let after: Position | undefined;
  do {
    const over = from.again();
    const selected = { from: over, columns: numberedColumns(sql`k`, exactKey(over)) };
    const keys = await valuesOf(plainPage(selected, { where, order, after, offset: 0, limit: batchSize, fields: [] }));
    const last = keys[batchSize - 1];
    after = last && (await positionOf(last));
    for (let start = 0; start < keys.length; start += chunkRows) {
      const tests = [...rootTests(from, where), amongExactKeys(from, keys.slice(start, start + chunkRows))];
      yield await session.run(from.select({ columns, where: tests, orderBy: orderTerms(from, order) }));
    }
  } while (after);
};

const byTemporaryTable: Chunks = async function* (session, { where, order }, { from, columns }) {
  const { chunkRows } = session.thresholds;
  const { statement, table } = from;
  const name = temporaryName();
  const inner = from.again();
  const place = sql`row_number() over (order by ${joinSql(orderTerms(inner, order))}) as rowcall_place`;
  const keys = inner.select({ columns: [place, ...inner.keyColumns], where: rootTests(inner, where) });
  // At a stricter level, copying the keys would lock their rows until the download ends.
  const release = await session.executor.pin('read committed');
  try {
    await session.run(sql`create temporary table ${name} (primary key (rowcall_place)) ${keys}`);
    const [last] = await session.run(sql`select max(rowcall_place) as n from ${name}`);
    const link = statement.equal(name, table.keyColumns, from.alias, table.keyColumns);
    for (let done = 0; done < Number(last?.n); done += chunkRows) {
      yield await session.run(
        from.select({
          columns,
          tables: (root) => sql`${name} straight_join ${root} on ${link}`,
          // The condition is checked again, since a row may have left the scope in the meantime.
          where: [...rootTests(from, where), sql`rowcall_place between ${done + 1} and ${done + chunkRows}`],
          orderBy: [sql`rowcall_place`],
        }),
      );
    }
  } finally {
    await session.cleanUp(sql`drop temporary table if exists ${name}`);
    await release();
  }
};
