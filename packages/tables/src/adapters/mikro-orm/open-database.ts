import type { EntityMetadata, Platform } from '@mikro-orm/core';
import { BaseMySqlPlatform, BasePostgreSqlPlatform, type SqlEntityManager, SqlitePlatform } from '@mikro-orm/sql';
import { DefinitionError } from '../../errors/definition-error.ts';
import type { Database } from '../../sql/database.ts';
import type { Run } from '../../sql/dialect.ts';
import { databaseFailure, recognizeAnswer } from '../../sql/dialects/driver-errors.ts';
import { openMariadb } from '../../sql/dialects/mariadb/mariadb.ts';
import { openPostgresql } from '../../sql/dialects/postgresql/postgresql.ts';
import type { NativeSqlite } from '../../sql/dialects/sqlite/functions.ts';
import type { SqliteDatabase } from '../../sql/dialects/sqlite/sqlite.ts';
import { openSqlite } from '../../sql/dialects/sqlite/sqlite.ts';
import type { Conventions } from '../../sql/dialects/standard-sql.ts';
import type { Readers } from '../../sql/readers.ts';
import { Catalogue } from './catalogue.ts';
import { EntityModels } from './model/entity-model.ts';
import { runUnlogged } from './run-unlogged.ts';
import { closeWith, listParserSource, sharedConnection } from './shared-connection.ts';

/** What is learnt once of an ORM and its database. */
export interface OpenDatabase extends Database {
  readonly models: EntityModels;
  readonly readers: Readers | undefined;
}

interface Known {
  readonly database: Database & Partial<Pick<SqliteDatabase, 'attach'>>;
  readonly catalogue: Catalogue;
  models?: EntityModels;
}

const opened = new WeakMap<object, Known>();

/** The catalogue is read once, and again only while the entity's own table is missing from it. */
export async function openDatabase(em: SqlEntityManager, meta: EntityMetadata): Promise<OpenDatabase> {
  try {
    const platform: Platform = em.getPlatform();
    const run: Run = (statement) => runUnlogged(em, statement);
    const known = opened.get(em.config) ?? (await learn(em, run));
    const { database, catalogue } = known;
    // The ORM may have opened the file anew.
    const readers = database.attach && (await attachSqlite(em, database.attach));
    const hasMore = (!known.models || !catalogue.has(meta)) && (await catalogue.read(em, run));
    if (hasMore || !known.models)
      known.models = new EntityModels(em, { platform, dialect: database.dialect, catalogue });
    return { dialect: database.dialect, chunks: database.chunks, models: known.models, readers };
  } catch (error) {
    throw error instanceof DefinitionError ? error : databaseFailure(error);
  }
}

async function learn(em: SqlEntityManager, run: Run): Promise<Known> {
  const database = await databaseOf(em.getPlatform(), run);
  const known = opened.get(em.config) ?? { database, catalogue: new Catalogue(database.dialect) };
  opened.set(em.config, known);
  return known;
}

async function databaseOf(platform: Platform, run: Run): Promise<Known['database']> {
  const conventions: Conventions = {
    instantLiteral: (instant) => String(platform.quoteValue(instant)),
    zone: platform.getTimezone() ?? 'local',
  };
  if (platform instanceof SqlitePlatform) return openSqlite(conventions);
  if (platform instanceof BaseMySqlPlatform) return openMariadb(conventions, run);
  if (platform instanceof BasePostgreSqlPlatform) return openPostgresql(conventions, run);
  throw new DefinitionError(
    `Rowcall writes SQL for SQLite, PostgreSQL and MariaDB, not for ${platform.constructor.name}. Give from() a Source.`,
  );
}

async function attachSqlite(em: SqlEntityManager, attach: SqliteDatabase['attach']): Promise<Readers | undefined> {
  const connection = em.getConnection();
  await connection.ensureConnection();
  try {
    const platform = em.getPlatform();
    const readers = attach(
      (await connection.getNativeClient()) as NativeSqlite,
      (text) => platform.unmarshallArray(text),
      () => ({ shared: sharedConnection(connection), parseList: listParserSource(platform) }),
    );
    if (readers) closeWith(connection, readers);
    return readers;
  } catch (cause) {
    if (recognizeAnswer(cause)) throw cause;
    throw new DefinitionError(
      'To read text and dates rightly, Rowcall adds functions to SQLite. libSQL cannot take them, and a dialect in ' +
        '"driverOptions", such as that for node:sqlite, hides its connection. Open the file with @mikro-orm/sqlite, ' +
        'and give that no dialect.',
      { cause },
    );
  }
}
