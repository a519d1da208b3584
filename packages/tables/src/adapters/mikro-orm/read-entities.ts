import { type AbortQueryOptions, type EntityMetadata, LockMode, raw, ValidationError } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import { DefinitionError } from '../../errors/definition-error.ts';
import { isDecimal } from '../../query/decimal.ts';
import type { StorageZone } from '../../query/timestamps.ts';
import { ENDLESS, parseTimestamp } from '../../query/timestamps.ts';
import { numberedColumns } from '../../sql/compiler/key-sql.ts';
import type { Dialect, StoredRow } from '../../sql/dialect.ts';
import { databaseFailure } from '../../sql/dialects/driver-errors.ts';
import type { RecordQuery, Records } from '../../sql/executor.ts';
import { RECORD_ALIAS } from '../../sql/executor.ts';
import type { Sql } from '../../sql/fragment.ts';
import { sql, trusted } from '../../sql/fragment.ts';
import { resolvePath } from '../../sql/model/paths.ts';
import { schemaOf } from './catalogue.ts';
import { isInstant, keepStoredKey, tellApart } from './instant-keys.ts';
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
  const { meta } = wanted.table as EntityModel;
  const query = em.createQueryBuilder(meta.class, ALIAS, connectionType).select('*');
  query.setAbortOptions(abort);
  const instants = meta.getPrimaryProps().filter(isInstant);
  const more = [
    ...(dialect.hasExactIntegers ? [] : exactIntegers(wanted.table as EntityModel, dialect)),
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
  const found = rows.map((row) => {
    const record = hydrate(em, meta, row, dialect.zone);
    const stored = instants.map(({ name }, index) => [name, row[`rowcall_s${index}`]]);
    if (wanted.locks && stored.length > 0) keepStoredKey(em, record, Object.fromEntries(stored));
    return { key: wanted.exactKey.map((_, index) => row[`rowcall_k${index}`]), record };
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

function hydrate(em: SqlEntityManager, meta: EntityMetadata, row: StoredRow, zone: StorageZone): object {
  const data = Object.fromEntries(Object.entries(row).filter(([name]) => !/^rowcall_[ks]\d+$/.test(name)));
  for (const { name } of meta.props.filter(isInstant)) {
    const value = data[name];
    // The ORM refuses a whole entity for an instant that it cannot parse.
    if (value !== undefined && value !== null && !(value instanceof Date)) data[name] = oddInstant(String(value), zone);
  }
  try {
    return em.map(meta.class, data, { mapped: true, schema: schemaOf(em, meta) });
  } catch (cause) {
    if (!(cause instanceof ValidationError)) throw cause;
    const property = /Trying to set (\S+)/.exec(cause.message)?.[1] ?? meta.className;
    throw new DefinitionError(
      `A row holds a value that MikroORM does not take for ${property}. Correct the row or the property's type, or name what each callback "reads".`,
      { cause },
    );
  }
}

function oddInstant(text: string, zone: StorageZone): Date | null {
  if (/^(-?infinity|0000-00-00.*)$/i.test(text)) return new Date(/^i/i.test(text) ? ENDLESS : -ENDLESS);
  const milliseconds = isDecimal(text) ? Number(text) : parseTimestamp(text, zone)?.milliseconds;
  return milliseconds === undefined ? null : new Date(milliseconds);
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
