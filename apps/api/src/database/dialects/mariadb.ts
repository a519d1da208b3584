import { MariaDbDriver } from '@mikro-orm/mariadb';
import type { Dialect } from './dialect.ts';

export const dialect: Dialect = {
  options: (url) => ({ driver: MariaDbDriver, clientUrl: url }),
  setUp: [],
  truncate: (table) => `truncate table ${table}`,
  dropIndex: (table, index) => `drop index if exists ${index} on ${table}`,
  dropForeignKey: (table, constraint) => `alter table ${table} drop foreign key if exists ${constraint}`,
  analyze: (table) => `analyze table ${table}`,
};
