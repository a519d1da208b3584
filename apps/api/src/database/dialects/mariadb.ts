import { MariaDbDriver } from '@mikro-orm/mariadb';
import type { Dialect } from './dialect.ts';

export const dialect: Dialect = {
  options: (url) => ({ driver: MariaDbDriver, clientUrl: url }),
  setUp: [],
  truncate: (table) => `truncate table ${table}`,
  dropIndex: (table, index) => `drop index if exists ${index} on ${table}`,
  foreignKeys: {
    drop: (table, constraint) => `alter table ${table} drop foreign key if exists ${constraint}`,
    // To check the rows that are already there, MariaDB would copy the whole table, indexes and all.
    add: (table, constraint, definition) =>
      `set statement foreign_key_checks = 0 for alter table ${table} add constraint ${constraint} ${definition}`,
  },
  analyze: (table) => `analyze table ${table}`,
};
