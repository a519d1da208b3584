import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { SqliteDriver } from '@mikro-orm/sqlite';
import type { Dialect } from './dialect.ts';

export const dialect: Dialect = {
  options(file) {
    mkdirSync(dirname(file), { recursive: true });
    return {
      driver: SqliteDriver,
      dbName: file,
      // `analyze` creates these, and MikroORM's schema comparison fails on their untyped columns.
      schemaGenerator: { skipTables: ['sqlite_stat1', 'sqlite_stat4'] },
    };
  },
  setUp: ['pragma journal_mode = wal', 'pragma synchronous = normal', 'pragma cache_size = -65536'],
  truncate: (table) => `delete from ${table}`,
  dropIndex: (_table, index) => `drop index if exists ${index}`,
  analyze: (table) => `analyze ${table}`,
};
