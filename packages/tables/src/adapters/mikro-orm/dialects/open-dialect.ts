import { BaseMySqlPlatform, BasePostgreSqlPlatform, SqlitePlatform } from '@mikro-orm/sql';
import { DefinitionError } from '../../../errors/definition-error.ts';
import type { OpenDialect } from './dialect.ts';
import { openMariadb } from './mariadb.ts';
import { openPostgresql } from './postgresql.ts';
import { openSqlite } from './sqlite.ts';

export const openDialect: OpenDialect = (em) => {
  const platform: object = em.getPlatform();
  if (platform instanceof SqlitePlatform) return openSqlite(em);
  if (platform instanceof BasePostgreSqlPlatform) return openPostgresql(em);
  if (platform instanceof BaseMySqlPlatform) return openMariadb(em);
  throw new DefinitionError(
    `Rowcall writes SQL for SQLite, PostgreSQL and MariaDB, not for ${platform.constructor.name}. Give from() a Source.`,
  );
};
