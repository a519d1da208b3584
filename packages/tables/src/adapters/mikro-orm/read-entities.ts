import { type AbortQueryOptions, LockMode, raw } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import { DefinitionError } from '../../errors/definition-error.ts';
import { codecOf } from '../../sql/compiler/codec-of.ts';
import { numberedColumns } from '../../sql/compiler/key-sql.ts';
import type { Dialect, StoredRow } from '../../sql/dialect.ts';
import { databaseFailure } from '../../sql/dialects/driver-errors.ts';
import type { RecordQuery, Records } from '../../sql/executor.ts';
import { RECORD_ALIAS } from '../../sql/executor.ts';
import type { Sql } from '../../sql/fragment.ts';
import { sql, trusted } from '../../sql/fragment.ts';
import { keyFields, resolvePath } from '../../sql/model/paths.ts';
import { hydrate } from './hydrate.ts';
import { isInstant, keepStoredKey, tellApart } from './inexact-keys.ts';
import type { EntityModel } from './model/entity-model.ts';
import { ormStatement } from './orm-statement.ts';
import { filteredReferences } from './visibility.ts';

export interface EntityReading {
  readonly em: SqlEntityManager;
  readonly dialect: Dialect;
  readonly connectionType: 'read' | 'write';
  readonly abort: AbortQueryOptions;
}

const ALIAS = RECORD_ALIAS;

/** The entities of the query's rows. An entity's own key may be rounded, so each comes with the exact one. */
export async function readEntities(reading: EntityReading, wanted: RecordQuery): ReturnType<Records['load']> {
  const { em, dialect, connectionType, abort } = reading;
  const table = wanted.table as EntityModel;
  const { meta } = table;
  const query = em.createQueryBuilder(meta.class, ALIAS, connectionType).select('*');
  query.setAbortOptions(abort);
  const instants = meta.getPrimaryProps().filter(isInstant);
  const more = [
    ...(dialect.hasExactIntegers ? [] : exactIntegers(table, dialect)),
    ...numberedColumns(sql`rowcall_k`, wanted.exactKey),
    ...numberedColumns(
      sql`rowcall_s`,
      instants.map(({ fieldNames: [name = ''] }) => sql`${trusted(ALIAS)}.${dialect.identifier(name)}`),
    ),
  ];
  for (const column of more) query.addSelect(raw(column.text.replaceAll('?', '\\?')));
  if (wanted.locks) query.setLockMode(LockMode.PESSIMISTIC_WRITE, dialect.locksByAlias ? [ALIAS] : undefined);
  const { text, params } = ormStatement(wanted.among);
  // Given as a fragment, the condition would have its values written into the SQL, where the ORM logs and rewrites them.
  const rows: StoredRow[] = await query
    .where(text, params)
    .execute<StoredRow[]>('all', true)
    .catch((error) => {
      // The query builder passes on the driver's errors as they are.
      const failure = databaseFailure(error);
      throw failure.reason === 'other' ? error : failure;
    });
  for (const [index, { name }] of instants.entries()) tellApart(rows, name, `rowcall_s${index}`);
  const floats = keyFields(table).flatMap((field, index) =>
    field.type === 'float' && !field.path.includes('.') ? { field, index } : [],
  );
  const found = rows.map((row) => {
    const record = hydrate(em, meta, row, dialect.zone);
    const key = wanted.exactKey.map((_, index) => row[`rowcall_k${index}`]);
    const stored = [
      ...instants.map(({ name }, index) => [name, row[`rowcall_s${index}`]]),
      ...floats.map(({ field, index }) => [
        field.path,
        raw(codecOf(dialect, table, field).exactLiteral(key[index]).text),
      ]),
    ];
    if (wanted.locks && stored.length > 0) keepStoredKey(em, record, Object.fromEntries(stored));
    return { key, record };
  });
  const entities = found.map(({ record }) => record);
  if (new Set(entities).size < entities.length) {
    throw new DefinitionError(
      `MikroORM takes two rows of ${meta.className} for one entity. Give it a key that is unique, with a type that keeps all of its value.`,
    );
  }
  // Loading a reference empties it if its row is hidden, as `em.find` would.
  const populate = new Set([...wanted.populate, ...(await filteredReferences(em, meta))]);
  await em.populate(entities, [...populate] as never[], { connectionType, ...abort });
  return found;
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
