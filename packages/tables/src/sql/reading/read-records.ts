import { DefinitionError } from '../../errors/definition-error.ts';
import { FromClause } from '../compiler/from-clause.ts';
import type { KeyValues } from '../compiler/key-sql.ts';
import { amongKeyCells } from '../compiler/key-sql.ts';
import type { Sql } from '../fragment.ts';
import { trusted } from '../fragment.ts';
import { keyFields } from '../model/paths.ts';
import type { Session } from '../session.ts';

/** The whole records of rows that a statement within the scope has found, in the same order. */
export async function readRecords(
  session: Session,
  keys: readonly KeyValues[],
  populate: readonly string[],
): Promise<(object | undefined)[]> {
  const { table, executor, options } = session;
  const { records } = executor;
  if (!records) throw new DefinitionError('Its source has no whole records. Name what each callback "reads".');
  const { statement } = await session.from(keyFields(table));
  const among = (alias: string): Sql => amongKeyCells(new FromClause(statement, table, trusted(alias)), keys);
  return session.withinLimits((signal) =>
    records.load({ table, keys, among, populate, locks: options.locks ?? false }, signal),
  );
}
