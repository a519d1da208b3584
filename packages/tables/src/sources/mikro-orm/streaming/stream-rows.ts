import type { StreamQuery } from '../../../query/query.ts';
import type { SourceRow } from '../../source.ts';
import { countRows } from '../planner/many-rows.ts';
import { readRows } from '../read-rows.ts';
import { selectRows } from '../select-rows.ts';
import type { Session } from '../session.ts';
import { CHUNK } from './chunks.ts';
import { mariadbChunks } from './mariadb.ts';
import { postgresqlChunks } from './postgresql.ts';
import { sqliteChunks } from './sqlite.ts';

const strategies = { sqlite: sqliteChunks, postgresql: postgresqlChunks, mariadb: mariadbChunks };

export async function* streamRows(shared: Session, query: StreamQuery): AsyncGenerator<SourceRow<object>[]> {
  // Entities are let go of after each chunk, which must not touch the request's own.
  const session = shared.fork();
  if ((await countRows(session, query.where, CHUNK)) < CHUNK) {
    const rows = await readRows(session, { ...query, offset: 0, limit: 2 * CHUNK });
    if (rows.length < 2 * CHUNK) return yield rows;
  }
  const selection = await selectRows(session, query, false);
  for await (const stored of strategies[selection.from.statement.dialect.database](session, query, selection)) {
    if (stored.length > 0) yield await selection.finish(stored);
    session.em.clear();
  }
}
