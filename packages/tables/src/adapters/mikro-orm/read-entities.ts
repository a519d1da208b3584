import { type AbortQueryOptions, LockMode, raw } from '@mikro-orm/core';
import { DefinitionError } from '../../errors/definition-error.ts';
import { codecOf } from '../../sql/compiler/codec-of.ts';
import { numberedColumns } from '../../sql/compiler/key-sql.ts';
import type { Dialect, StoredRow } from '../../sql/dialect.ts';
import { databaseFailure } from '../../sql/dialects/driver-errors.ts';
import type { RecordQuery, Records } from '../../sql/executor.ts';
import { RECORD_ALIAS } from '../../sql/executor.ts';
import type { Sql } from '../../sql/fragment.ts';
import { joinSql, nothing, sql, trusted } from '../../sql/fragment.ts';
import { keyFields, resolvePath } from '../../sql/model/paths.ts';
import { fillPlaceholders } from '../../sql/placeholders.ts';
import { hydrate } from './hydrate.ts';
import { isInstant, keepStoredKey, tellApart } from './inexact-keys.ts';
import { filterOptions } from './lifted-filters.ts';
import type { EntityModel } from './model/entity-model.ts';
import type { ConditionSetting } from './orm-conditions.ts';
import { withoutExpression } from './orm-internals.ts';
import { ormStatement } from './orm-statement.ts';
import { keepUnchangedDates } from './unchanged-dates.ts';
import { filteredReferences } from './visibility.ts';

export interface EntityReading extends ConditionSetting {
  readonly connectionType: 'read' | 'write';
  readonly abort: AbortQueryOptions;
  /** Gives the rows of a virtual entity. */
  readonly virtualQuery?: Sql | undefined;
}

const ALIAS = RECORD_ALIAS;

/** The entities of the query's rows. An entity's own key may be rounded, so each comes with the exact one. */
export async function readEntities(reading: EntityReading, wanted: RecordQuery): ReturnType<Records['load']> {
  const { em, dialect, connectionType, abort } = reading;
  const table = wanted.table as EntityModel;
  const { meta } = table;
  const instants = meta.getPrimaryProps().filter(isInstant);
  const more = [
    ...(dialect.hasExactIntegers ? [] : exactIntegers(table, dialect)),
    ...numberedColumns(sql`rowcall_k`, wanted.exactKey),
    ...numberedColumns(
      sql`rowcall_s`,
      instants.map(({ fieldNames: [name = ''] }) => sql`${trusted(ALIAS)}.${dialect.identifier(name)}`),
    ),
  ];
  const rows = await (reading.virtualQuery ? virtualRows : tableRows)(reading, wanted, more);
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
    if (wanted.locks && !table.view && stored.length > 0) keepStoredKey(em, record, Object.fromEntries(stored));
    return { key, record };
  });
  const entities = found.map(({ record }) => record);
  if (new Set(entities).size < entities.length) {
    throw new DefinitionError(
      `MikroORM takes two rows of ${meta.className} for one entity. Give it a key that is unique, with a type that keeps all of its value.`,
    );
  }
  if (wanted.locks) keepUnchangedDates(em);
  // Loading a reference empties it if its row is hidden, as `em.find` would.
  const populate = new Set([...wanted.populate, ...(await filteredReferences(reading, meta))]);
  await em.populate(entities, [...populate] as never[], {
    connectionType,
    filters: filterOptions(reading.liftedFilters),
    ...abort,
  });
  return found;
}

async function tableRows(reading: EntityReading, wanted: RecordQuery, more: readonly Sql[]): Promise<StoredRow[]> {
  const { em, dialect, connectionType, abort } = reading;
  const { meta } = wanted.table as EntityModel;
  const query = em.createQueryBuilder(meta.class, ALIAS, connectionType).select('*');
  query.setAbortOptions(abort);
  for (const column of more) query.addSelect(raw(column.text.replaceAll('?', '\\?')));
  if (wanted.locks) query.setLockMode(LockMode.PESSIMISTIC_WRITE, dialect.locksByAlias ? [ALIAS] : undefined);
  const { text, params } = ormStatement(wanted.among);
  // Given as a fragment, the condition would have its values written into the SQL, where the ORM logs and rewrites them.
  return query
    .where(text, params)
    .execute<StoredRow[]>('all', true)
    .catch((error) => {
      // The query builder passes on the driver's errors as they are.
      const failure = databaseFailure(error);
      throw failure.reason === 'other' ? error : failure;
    });
}

/** The ORM would take a `?` in the entity's own SQL for a placeholder, so it writes only the select list. */
async function virtualRows(reading: EntityReading, wanted: RecordQuery, more: readonly Sql[]): Promise<StoredRow[]> {
  const { em, dialect, connectionType, abort, virtualQuery = nothing } = reading;
  const { meta } = wanted.table as EntityModel;
  const all = withoutExpression(em.createQueryBuilder(meta.class, ALIAS).select('*') as never);
  const select = fillPlaceholders({ ...all, sql: all.sql.slice(0, all.sql.lastIndexOf(' from ')) }, dialect);
  const { text, params } = ormStatement(
    sql`${joinSql([select, ...more])} from (${virtualQuery}) as ${trusted(ALIAS)} where ${wanted.among}`,
  );
  const rows = await em.execute<StoredRow[]>(text, params, { connectionType, ...abort });
  return rows.map((row) => em.getDriver().mapResult(row, meta) as StoredRow);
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
