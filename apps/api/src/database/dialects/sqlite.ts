import { SqliteDriver } from '@mikro-orm/sqlite';
import type { Dialect } from './dialect.ts';

export const dialect: Dialect = {
  options: (file) => ({ driver: SqliteDriver, dbName: file }),
  setUp: ['pragma journal_mode = wal', 'pragma synchronous = normal', 'pragma cache_size = -65536'],
  truncate: (table) => `delete from ${table}`,
  dropIndex: (_table, index) => `drop index if exists ${index}`,
  analyze: (table) => `analyze ${table}`,
};
