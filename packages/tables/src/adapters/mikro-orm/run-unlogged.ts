import type { AbortQueryOptions } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import type { StoredRow } from '../../sql/dialect.ts';
import type { Sql } from '../../sql/fragment.ts';
import { rawQuery } from './raw-query.ts';

/** For what is asked once for many requests, and is no part of any. */
export async function runUnlogged(
  em: SqlEntityManager,
  statement: Sql,
  type: 'read' | 'write' = 'write',
  abort: AbortQueryOptions = {},
): Promise<StoredRow[]> {
  await em.getConnection().ensureConnection();
  const { rows } = await em.getKysely({ type }).executeQuery(rawQuery(statement.text), abort);
  return rows as StoredRow[];
}
