import * as mysql from 'drizzle-orm/mysql-core';
import * as pg from 'drizzle-orm/pg-core';
import * as sqlite from 'drizzle-orm/sqlite-core';
import type { Server } from '../../servers.ts';

const postgresql = {
  table: pg.pgTable,
  integer: () => pg.integer(),
  string: () => pg.varchar({ length: 255 }),
  text: () => pg.text(),
  choice: (values: [string, ...string[]]) => pg.text({ enum: values }),
  uuid: () => pg.uuid(),
  decimal: () => pg.numeric({ precision: 10, scale: 2 }),
  instant: () => pg.timestamp({ withTimezone: true }),
};

/** PostgreSQL's types stand for those of all three, so that each schema and query is written once. */
export type ColumnTypes = typeof postgresql;

const others: Record<'SQLite' | 'MariaDB', Record<keyof ColumnTypes, unknown>> = {
  SQLite: {
    table: sqlite.sqliteTable,
    integer: () => sqlite.integer(),
    string: () => sqlite.text(),
    text: () => sqlite.text(),
    choice: (values: [string, ...string[]]) => sqlite.text({ enum: values }),
    uuid: () => sqlite.text(),
    decimal: () => sqlite.numeric(),
    instant: () => sqlite.integer({ mode: 'timestamp_ms' }),
  },
  MariaDB: {
    table: mysql.mysqlTable,
    integer: () => mysql.int(),
    string: () => mysql.varchar({ length: 255 }),
    text: () => mysql.text(),
    choice: (values: [string, ...string[]]) => mysql.mysqlEnum(values),
    uuid: () => mysql.varchar({ length: 36 }),
    decimal: () => mysql.decimal({ precision: 10, scale: 2 }),
    instant: () => mysql.datetime(),
  },
};

/** Drizzle's names for the columns that MikroORM has made on this database. */
export function columnTypes(server: Server['name']): ColumnTypes {
  return server === 'PostgreSQL' ? postgresql : (others[server] as ColumnTypes);
}
