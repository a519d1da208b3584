import type { Platform } from '@mikro-orm/core';
import { BaseMySqlPlatform, BasePostgreSqlPlatform, type SqlEntityManager, SqlitePlatform } from '@mikro-orm/sql';
import { DefinitionError } from '../../errors/definition-error.ts';
import type { Database } from '../../sql/database.ts';
import type { StoredRow } from '../../sql/dialect.ts';
import { databaseFailure } from '../../sql/dialects/driver-errors.ts';
import { openMariadb } from '../../sql/dialects/mariadb/mariadb.ts';
import { openPostgresql } from '../../sql/dialects/postgresql/postgresql.ts';
import type { NativeSqlite } from '../../sql/dialects/sqlite/functions.ts';
import { addFunctions } from '../../sql/dialects/sqlite/functions.ts';
import { openSqlite } from '../../sql/dialects/sqlite/sqlite.ts';
import type { Conventions } from '../../sql/dialects/standard-sql.ts';
import type { Sql } from '../../sql/fragment.ts';
import { EntityModels } from './model/entity-model.ts';

/** What is learnt once of an ORM and its database. */
export interface OpenDatabase extends Database {
  readonly models: EntityModels;
}

const opened = new WeakMap<object, OpenDatabase>();

export async function openDatabase(em: SqlEntityManager): Promise<OpenDatabase> {
  try {
    const platform: Platform = em.getPlatform();
    // The ORM may have opened the file anew.
    if (platform instanceof SqlitePlatform) {
      const connection = (await em.getConnection().getNativeClient()) as Partial<NativeSqlite>;
      addFunctions(connection, (text) => platform.unmarshallArray(text));
    }
    const known = opened.get(em.config);
    if (known) return known;
    const database = await databaseOf(em, platform);
    const open = opened.get(em.config) ?? {
      ...database,
      models: new EntityModels(em, { platform, dialect: database.dialect }),
    };
    opened.set(em.config, open);
    return open;
  } catch (error) {
    throw error instanceof DefinitionError ? error : databaseFailure(error);
  }
}

async function databaseOf(em: SqlEntityManager, platform: Platform): Promise<Database> {
  const conventions = conventionsOf(platform);
  if (platform instanceof SqlitePlatform) return openSqlite(conventions);
  if (platform instanceof BaseMySqlPlatform) return openMariadb(conventions);
  if (platform instanceof BasePostgreSqlPlatform)
    return openPostgresql(conventions, (statement) => runUnlogged(em, statement));
  throw new DefinitionError(
    `Rowcall writes SQL for SQLite, PostgreSQL and MariaDB, not for ${platform.constructor.name}. Give from() a Source.`,
  );
}

function conventionsOf(platform: Platform): Conventions {
  return {
    instantLiteral: (instant) => String(platform.quoteValue(instant)),
    parseInstant(text) {
      const zone = platform.getTimezone();
      const isZoned = /:\d\d(\.\d+)?(Z|[+-]\d\d(:?\d\d)*)$/.test(text);
      return platform.parseDate(isZoned || !zone || zone === 'local' ? text : text + zone);
    },
  };
}

/** For what is asked once, and is no part of any request. */
async function runUnlogged(em: SqlEntityManager, statement: Sql): Promise<StoredRow[]> {
  await em.getConnection().ensureConnection();
  const { rows } = await em
    .getKysely()
    .executeQuery({ sql: statement.text, parameters: [], query: { kind: 'RawNode' } } as never);
  return rows as StoredRow[];
}
