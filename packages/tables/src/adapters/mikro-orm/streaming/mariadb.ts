import { IsolationLevel } from '@mikro-orm/core';
import { DatabaseFailure } from '../../../errors/database-failure.ts';
import type { Field } from '../../../query/field.ts';
import type { Position } from '../../../query/query.ts';
import { whereClause } from '../condition-sql.ts';
import { FromClause } from '../from-clause.ts';
import { amongStoredKeysSql, keyFields } from '../keys.ts';
import { afterSql, orderClause } from '../order-sql.ts';
import { keyColumns } from '../paths.ts';
import { type Chunks, temporaryName } from './chunks.ts';

/** A result that is left open would time out under a slow reader, so the keys are sorted first. */
export const mariadbChunks: Chunks = (session, query, selection) =>
  (session.em.isInTransaction() ? byBatchesOfKeys : byTemporaryTable)(session, query, selection);

/** In a transaction of the app's, filling a table would lock every row, or fail if it is read-only. This only reads. */
const byBatchesOfKeys: Chunks = async function* (session, { where, order }, { from, columns }) {
  const { statement, meta } = from;
  const { chunkRows, sortedKeys } = session.thresholds;
  // Each batch may take a scan of the table, so they are larger than a statement on SQLite sorts.
  const batchSize = 5 * sortedKeys;
  const exact = (over: FromClause, fields: readonly Field[]): string =>
    fields.map((field, index) => `${statement.dialect.exact(over.value(field), field)} as k${index}`).join(', ');
  const valuesOf = async (over: FromClause, fields: readonly Field[], rest: string): Promise<unknown[][]> => {
    const values = exact(over, fields);
    return (await session.run(`select ${values} from ${over.table}${over.joins}${rest}`)).map(Object.values);
  };
  for (let after: Position | undefined; ; ) {
    const over = new FromClause(statement, meta);
    const rest = whereClause(over, where, ...(after ? [afterSql(over, order, after)] : [])) + orderClause(over, order);
    const keys = await valuesOf(over, keyFields(meta), `${rest} limit ${batchSize}`);
    const last = keys[batchSize - 1];
    const sortFields = order.map(({ field }) => field);
    const [position] = last ? await valuesOf(over, sortFields, ` where ${amongStoredKeysSql(over, [last])}`) : [];
    if (last && !position) throw new DatabaseFailure('contention', new Error('A row was deleted under an export.'));
    for (let start = 0; start < keys.length; start += chunkRows) {
      const among = amongStoredKeysSql(from, keys.slice(start, start + chunkRows));
      const clauses = whereClause(from, where, among) + orderClause(from, order);
      yield await session.run(`select ${columns} from ${from.table}${from.joins}${clauses}`);
    }
    if (!position) return;
    after = position as Position;
  }
};

const byTemporaryTable: Chunks = async function* (session, { where, order }, { from, columns }) {
  const { chunkRows } = session.thresholds;
  const { statement, meta } = from;
  const name = temporaryName();
  const inner = new FromClause(statement, meta);
  const numbered = `row_number() over (${orderClause(inner, order)}) as rowcall_place, ${inner.key.join(', ')}`;
  const matching = whereClause(inner, where);
  // At a stricter level, copying the keys would lock their rows until the download ends.
  const release = await session.pin(IsolationLevel.READ_COMMITTED);
  try {
    await session.run(
      `create temporary table ${name} (primary key (rowcall_place)) select ${numbered} from ${inner.table}${inner.joins}${matching}`,
    );
    const [last] = await session.run(`select max(rowcall_place) as n from ${name}`);
    const link = statement.equal(name, keyColumns(meta), from.alias, keyColumns(meta));
    for (let done = 0; done < Number(last?.n); done += chunkRows) {
      // The condition is checked again, since a row may have left the scope in the meantime.
      const rest = whereClause(from, where, `rowcall_place between ${done + 1} and ${done + chunkRows}`);
      yield await session.run(
        `select ${columns} from ${name} straight_join ${from.table} on ${link}${from.joins}${rest} order by rowcall_place`,
      );
    }
  } finally {
    await session.tidy(`drop temporary table if exists ${name}`);
    await release();
  }
};
