import { type AbortQueryOptions, LockMode, raw, Utils } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import { keyText } from '../../query/key-text.ts';
import { databaseFailure } from './database-errors.ts';
import { FromClause } from './from-clause.ts';
import { amongKeysSql, type KeyedRows } from './keys.ts';
import { resolvePath } from './paths.ts';
import type { Session } from './session.ts';
import type { Statement } from './statement.ts';
import { filteredReferences } from './visibility.ts';

/** The entities of rows that a statement within the scope has found, in the same order. */
export async function readEntities(
  session: Session,
  rows: KeyedRows,
  populate: readonly string[],
): Promise<(object | undefined)[]> {
  const { statement } = await session.from(rows.fields);
  const entities = await session.withinLimits((em, abort) => load(session, statement, rows, populate, em, abort));
  const keyOf = (entity: object): unknown[] => [Utils.getPrimaryKeyValues(entity, session.meta, false, false)].flat(8);
  const byKey = new Map(entities.map((entity) => [keyText(keyOf(entity)), entity]));
  return rows.keys.map((key) => byKey.get(keyText(key)));
}

async function load(
  session: Session,
  statement: Statement,
  rows: KeyedRows,
  populate: readonly string[],
  em: SqlEntityManager,
  abort: AbortQueryOptions,
): Promise<object[]> {
  const { meta } = session;
  const from = new FromClause(statement, meta, 'e0');
  const query = em.createQueryBuilder(meta.class, from.alias, session.connectionType).select('*');
  query.setAbortOptions(abort);
  if (!statement.dialect.exactIntegers) {
    // Rounded keys would make an action change the wrong row. Of two columns with one name, the driver keeps the later.
    for (const property of meta.props) {
      const [column] = property.persist === false || property.formula ? [] : (property.fieldNames ?? []);
      const info = column && !property.polymorphic ? resolvePath(meta, property.name)?.info : undefined;
      if (!column || info?.type !== 'bigint' || info.many || property.fieldNames.length > 1) continue;
      const exact = statement.dialect.exact(statement.column(from.alias, column), info);
      query.addSelect(raw(`${exact} as ${statement.identifier(column)}`));
    }
  }
  if (session.options.locks)
    query.setLockMode(
      LockMode.PESSIMISTIC_WRITE,
      statement.dialect.database === 'postgresql' ? [from.alias] : undefined,
    );
  // As a parameter, the finished SQL is not searched for placeholders again.
  const entities: object[] = await query
    .where(raw('?', [raw(amongKeysSql(from, rows))]))
    .getResultList()
    .catch((error) => {
      // The query builder passes on the driver's errors as they are.
      const failure = databaseFailure(error);
      throw failure.reason === 'other' ? error : failure;
    });
  // Loading a reference empties it if its row is hidden, as `em.find` would.
  await em.populate(entities, [...new Set([...populate, ...(await filteredReferences(em, meta))])] as never[], {
    connectionType: session.connectionType,
    ...abort,
  });
  return entities;
}
