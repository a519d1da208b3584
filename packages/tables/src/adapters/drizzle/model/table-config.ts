import {
  Column,
  getTableColumns,
  getTableName,
  getViewName,
  getViewSelectedFields,
  is,
  isTable,
  isView,
  SQL,
  type Table,
  type View,
} from 'drizzle-orm';
import { MySqlTable, getTableConfig as mysqlConfig } from 'drizzle-orm/mysql-core';
import { PgMaterializedView, PgTable, getTableConfig as postgresConfig } from 'drizzle-orm/pg-core';
import { type SQLiteTable, getTableConfig as sqliteConfig } from 'drizzle-orm/sqlite-core';
import { DefinitionError } from '../../../errors/definition-error.ts';
import type { TableModel } from '../../../sql/model/model.ts';

/** What Drizzle knows of a table or a view, whichever its dialect. */
export interface TableConfig {
  readonly name: string;
  readonly schema: string | undefined;
  readonly view: TableModel['view'];
  /** By property. A view may select SQL under a name. */
  readonly columns: ReadonlyMap<string, Column | SQL.Aliased>;
  /** The properties of its primary key. */
  readonly primary: readonly string[];
  /** Each list of properties that no two rows share, the primary key among them. */
  readonly unique: readonly (readonly string[])[];
}

export function isTableOrView(value: unknown): value is Table | View {
  return isTable(value) || isView(value);
}

export function configOf(from: Table | View): TableConfig {
  return isView(from) ? viewConfig(from) : tableConfig(from as Table);
}

function tableConfig(table: Table): TableConfig {
  if (Reflect.get(table, Symbol.for('drizzle:IsAlias')))
    throw new DefinitionError('from() takes the table itself, not an alias of it.');
  const columns = new Map(Object.entries(getTableColumns(table)));
  const config = is(table, PgTable)
    ? postgresConfig(table)
    : is(table, MySqlTable)
      ? mysqlConfig(table)
      : sqliteConfig(table as SQLiteTable);
  // Drizzle hands a constraint copies of the columns.
  const properties = (some: readonly unknown[]): string[] =>
    some.map((one) => [...columns].find(([, column]) => column.name === (one as Partial<Column>).name)?.[0] ?? '');
  const flagged = (flag: 'primary' | 'isUnique'): string[] =>
    [...columns].flatMap(([name, column]) => (column[flag] ? name : []));
  const primary = config.primaryKeys[0] ? properties(config.primaryKeys[0].columns) : flagged('primary');
  const indexes = config.indexes.flatMap(({ config: index }) =>
    index.unique && !('where' in index && index.where) ? [index.columns] : [],
  );
  const unique = [
    primary,
    ...flagged('isUnique').map((name) => [name]),
    ...[...config.uniqueConstraints.map((one) => one.columns), ...indexes].map(properties),
  ];
  const schema = 'schema' in config ? (config.schema as string | undefined) : undefined;
  // Without a key, its rows are no more sure to differ than a view's.
  return {
    name: getTableName(table),
    schema,
    view: primary.length > 0 ? undefined : 'stored',
    columns,
    primary,
    unique: unique.filter((names) => names.length > 0),
  };
}

function viewConfig(view: View): TableConfig {
  const fields = Object.entries(getViewSelectedFields(view)).filter(
    ([, field]) => is(field, Column) || is(field, SQL.Aliased),
  );
  return {
    name: getViewName(view),
    schema: Reflect.get(view, Symbol.for('drizzle:ViewBaseConfig')).schema,
    view: is(view, PgMaterializedView) ? 'materialized' : 'stored',
    columns: new Map(fields as [string, Column | SQL.Aliased][]),
    primary: [],
    unique: [],
  };
}
