import { whereClause } from '../condition-sql.ts';
import { orderClause } from '../order-sql.ts';
import { CHUNK, type Chunks, temporaryName } from './chunks.ts';

/** A cursor sorts once, and shows the rows as they were when it opened. */
export const postgresqlChunks: Chunks = async function* (session, { where, order }, { from, columns }) {
  const name = temporaryName();
  const rest = whereClause(from, where) + orderClause(from, order);
  const release = await session.pin();
  try {
    await session.run(`declare ${name} no scroll cursor for select ${columns} from ${from.table}${from.joins}${rest}`);
    for (let isFull = true; isFull; ) {
      const rows = await session.run(`fetch ${CHUNK} from ${name}`);
      isFull = rows.length === CHUNK;
      yield rows;
    }
  } finally {
    await release();
  }
};
