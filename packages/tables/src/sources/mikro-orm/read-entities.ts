import { LockMode, raw, Utils } from '@mikro-orm/core';
import { keyText } from '../../query/key-text.ts';
import { FromClause } from './from-clause.ts';
import { amongKeysSql, type KeyedRows } from './keys.ts';
import { resolvePath } from './paths.ts';
import type { Session } from './session.ts';
import { filteredReferences } from './visibility.ts';

/** The entities of rows that a statement within the scope has found, in the same order. */
export async function readEntities(
  session: Session,
  rows: KeyedRows,
  populate: readonly string[],
): Promise<(object | undefined)[]> {
  const { em, meta } = session;
  const { statement } = await session.from(rows.fields);
  const from = new FromClause(statement, meta, 'e0');
  const query = em.createQueryBuilder(meta.class, from.alias, session.connectionType).select('*');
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
  const entities: object[] = await query.where(raw('?', [raw(amongKeysSql(from, rows))])).getResultList();
  // Loading a reference empties it if its row is hidden, as `em.find` would.
  await em.populate(entities, [...new Set([...populate, ...(await filteredReferences(em, meta))])] as never[], {
    connectionType: session.connectionType,
  });
  const keyOf = (entity: object): unknown[] => [Utils.getPrimaryKeyValues(entity, meta, false, false)].flat(8);
  const byKey = new Map(entities.map((entity) => [keyText(keyOf(entity)), entity]));
  return rows.keys.map((key) => byKey.get(keyText(key)));
}
