import { IsolationLevel } from '@mikro-orm/core';
import { whereClause } from '../condition-sql.ts';
import { orderClause } from '../order-sql.ts';
import { type Chunks, temporaryName } from './chunks.ts';

/** A cursor sorts once, and shows the rows as they were when it opened. */
export const postgresqlChunks: Chunks = async function* (session, { where, order }, { from, columns }) {
  const { chunkRows } = session.thresholds;
  const name = temporaryName();
  const rest = whereClause(from, where) + orderClause(from, order);
  const isInherited = session.em.isInTransaction();
  // Lists, entities and wide values are read beside the cursor, and must be of the same moment.
  const release = await session.pin(IsolationLevel.REPEATABLE_READ);
  let isOpen = false;
  try {
    await session.run(`declare ${name} no scroll cursor for select ${columns} from ${from.table}${from.joins}${rest}`);
    isOpen = true;
    for (let isFull = true; isFull; ) {
      const rows = await session.run(`fetch ${chunkRows} from ${name}`);
      isFull = rows.length === chunkRows;
      yield rows;
    }
  } finally {
    if (isInherited && isOpen) await session.tidy(`close ${name}`);
    await release();
  }
};
