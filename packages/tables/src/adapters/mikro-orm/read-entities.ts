import { type AbortQueryOptions, LockMode, raw, Utils } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import { keyText } from '../../query/key-text.ts';
import type { Dialect } from '../../sql/dialect.ts';
import { databaseFailure } from '../../sql/dialects/driver-errors.ts';
import type { RecordQuery } from '../../sql/executor.ts';
import type { Sql } from '../../sql/fragment.ts';
import { sql, trusted } from '../../sql/fragment.ts';
import { resolvePath } from '../../sql/model/paths.ts';
import type { EntityModel } from './model/entity-model.ts';
import { ormStatement } from './orm-statement.ts';
import { filteredReferences } from './visibility.ts';

export interface EntityReading {
  readonly em: SqlEntityManager;
  readonly dialect: Dialect;
  readonly connectionType: 'read' | 'write';
  readonly abort: AbortQueryOptions;
}

const ALIAS = 'e0';

/** One entity for each of the query's keys, in order. */
export async function readEntities(reading: EntityReading, wanted: RecordQuery): Promise<(object | undefined)[]> {
  const { em, dialect, connectionType, abort } = reading;
  const { meta } = wanted.table as EntityModel;
  const query = em.createQueryBuilder(meta.class, ALIAS, connectionType).select('*');
  query.setAbortOptions(abort);
  for (const exact of dialect.hasExactIntegers ? [] : exactIntegers(wanted.table as EntityModel, dialect))
    query.addSelect(raw(exact.text));
  if (wanted.locks) query.setLockMode(LockMode.PESSIMISTIC_WRITE, dialect.locksByAlias ? [ALIAS] : undefined);
  const { text, params } = ormStatement(wanted.among(ALIAS));
  // Given as a fragment, the condition would have its values written into the SQL, where the ORM logs and rewrites them.
  const entities: object[] = await query
    .where(text, params)
    .getResultList()
    .catch((error) => {
      // The query builder passes on the driver's errors as they are.
      const failure = databaseFailure(error);
      throw failure.reason === 'other' ? error : failure;
    });
  // Loading a reference empties it if its row is hidden, as `em.find` would.
  const populate = new Set([...wanted.populate, ...(await filteredReferences(em, meta))]);
  await em.populate(entities, [...populate] as never[], { connectionType, ...abort });
  const keyOf = (entity: object): unknown[] => [Utils.getPrimaryKeyValues(entity, meta, false, false)].flat(8);
  const byKey = new Map(entities.map((entity) => [keyText(keyOf(entity)), entity]));
  return wanted.keys.map((key) => byKey.get(keyText(key)));
}

/** Rounded keys would make an action change the wrong row. Of two columns with one name, the driver keeps the later. */
function exactIntegers(table: EntityModel, dialect: Dialect): Sql[] {
  return table.meta.props.flatMap((property) => {
    const [name, ...others] = property.persist === false || property.formula ? [] : (property.fieldNames ?? []);
    const info = name && !property.polymorphic ? resolvePath(table, property.name)?.info : undefined;
    if (!name || info?.type !== 'bigint' || info.many || others.length > 0) return [];
    const column = dialect.identifier(name);
    return sql`${dialect.codec(info).exact(sql`${trusted(ALIAS)}.${column}`)} as ${column}`;
  });
}
