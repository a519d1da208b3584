import { PostgreSqlDriver } from '@mikro-orm/postgresql';
import type { Dialect } from './dialect.ts';

export const dialect: Dialect = {
  options: (url) => ({ driver: PostgreSqlDriver, clientUrl: url, driverOptions: { connectionTimeoutMillis: 10_000 } }),
  setUp: [],
  truncate: (table) => `truncate table ${table}`,
  dropIndex: (_table, index) => `drop index if exists ${index}`,
  foreignKeys: {
    drop: (table, constraint) => `alter table ${table} drop constraint if exists ${constraint}`,
    add: (table, constraint, definition) => `alter table ${table} add constraint ${constraint} ${definition}`,
  },
  advanceIdCounter: (table) => `select setval(pg_get_serial_sequence('${table}', 'id'), max(id)) from ${table}`,
  // Index-only scans need the visibility map, which only a vacuum writes.
  analyze: (table) => `vacuum analyze ${table}`,
};
