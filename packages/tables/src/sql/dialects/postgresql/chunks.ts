import { rootTests } from '../../compiler/condition-sql.ts';
import { orderTerms } from '../../compiler/order-sql.ts';
import { sql } from '../../fragment.ts';
import type { Chunks } from '../../reading/stream-rows.ts';
import { temporaryName } from '../../reading/stream-rows.ts';

/** A cursor sorts once, and shows the rows as they were when it opened. */
export const postgresqlChunks: Chunks = async function* (session, { where, order }, { from, columns }) {
  const { chunkRows } = session.thresholds;
  const name = temporaryName();
  const rows = from.select({ columns, where: rootTests(from, where), orderBy: orderTerms(from, order) });
  // Lists, records and wide values are read beside the cursor, and must be of the same moment.
  const release = session.executor.isInTransaction() ? undefined : await session.executor.pin('repeatable read');
  let isOpen = false;
  try {
    await session.run(sql`declare ${name} no scroll cursor for ${rows}`);
    isOpen = true;
    for (let isFull = true; isFull; ) {
      const chunk = await session.run(sql`fetch ${chunkRows} from ${name}`);
      isFull = chunk.length === chunkRows;
      yield chunk;
    }
  } finally {
    if (release) await release();
    else if (isOpen) await session.cleanUp(sql`close ${name}`);
  }
};
