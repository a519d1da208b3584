import { DefinitionError } from '../../errors/definition-error.ts';
import { keyText } from '../../query/key-text.ts';
import { FromClause } from '../compiler/from-clause.ts';
import type { KeyValues } from '../compiler/key-sql.ts';
import { amongExactKeys, exactKey } from '../compiler/key-sql.ts';
import { RECORD_ALIAS } from '../executor.ts';
import type { Sql } from '../fragment.ts';
import { allTests, anyTest, sql, trusted } from '../fragment.ts';
import { keyFields } from '../model/paths.ts';
import type { Session } from '../session.ts';

/** The whole records of rows that a statement within the scope has found, by their exact keys. A deleted row has none. */
export async function readRecords(
  session: Session,
  keys: readonly KeyValues[],
  populate: readonly string[],
): Promise<(object | undefined)[]> {
  const { table, executor, options } = session;
  const { records } = executor;
  if (!records) throw new DefinitionError('Its source has no whole records. Name what each callback "reads".');
  const { statement } = await session.from(keyFields(table));
  // The SQL is written now, so that it has the keys in the form in which they were just read.
  const from = new FromClause(statement, table, trusted(RECORD_ALIAS));
  const query = {
    table,
    exactKey: exactKey(from),
    among: amongExactKeys(from, keys),
    populate,
    locks: Boolean(options.locks && !options.viewLock?.isTaken),
  };
  const found = await session.withinLimits((signal) => records.load(query, signal));
  const byKey = new Map(found.map(({ key, record }) => [keyText(key), record]));
  const missing = keys.filter((key) => !byKey.has(keyText(key)));
  if (missing.length > 0) await refuseUnlessDeleted(session, missing);
  return keys.map((key) => byKey.get(keyText(key)));
}

/** A row that the ORM does not find must not just drop out of the answer. */
async function refuseUnlessDeleted(session: Session, keys: readonly KeyValues[]): Promise<void> {
  const from = await session.from(keyFields(session.table));
  // Compared as text, since the fault may lie in how a key is written back.
  const texts = exactKey(from).map((value) => session.dialect.asText(value));
  const isOneOf = (key: KeyValues): Sql =>
    allTests(
      texts.map((text, index) =>
        key[index] === null ? sql`${text} is null` : sql`${text} = ${session.dialect.literal(String(key[index]))}`,
      ),
    );
  const where = [...from.statement.visible(from.table, from.alias), anyTest(keys.map(isOneOf))];
  if ((await session.run(from.select({ columns: [sql`1`], where, limit: 1 }))).length === 0) return;
  throw new DefinitionError(
    `A row of ${session.table.label} cannot be loaded by its key. Check that the key is unique and never NULL, or name what each callback "reads".`,
  );
}
