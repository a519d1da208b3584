import { Migrator } from '@mikro-orm/migrations';
import { MikroORM } from '@mikro-orm/sql';
import { ViewEntity } from '@rowcall/tables';
import { Airport } from '../entities/airport.ts';
import { CompletedSeed } from '../entities/completed-seed.ts';
import { Flight } from '../entities/flight.ts';
import { Owner } from '../entities/owner.ts';
import { ServerSchema } from '../entities/server.ts';
import { Strike } from '../entities/strike.ts';
import { Tag } from '../entities/tag.ts';
import { Team } from '../entities/team.ts';
import type { DatabaseSetting } from '../startup/settings.js';
import { StartupError } from '../startup/startup-error.js';
import type { Dialect } from './dialects/dialect.ts';
import { CreateDemoSchema } from './migrations/001-create-demo-schema.ts';
import { CreateViewStore } from './migrations/002-create-view-store.ts';
import { InstallUnaccent } from './migrations/003-install-unaccent.ts';
import { AddServerBackups } from './migrations/004-add-server-backups.ts';
import { IndexDelaysByAirport } from './migrations/005-index-delays-by-airport.ts';

export interface Database {
  orm: MikroORM;
  dialect: Dialect;
}

const dialects = {
  sqlite: () => import('./dialects/sqlite.ts'),
  postgresql: () => import('./dialects/postgresql.ts'),
  mariadb: () => import('./dialects/mariadb.ts'),
};

/** Connects, creating the database if it is missing, and runs pending migrations. Loads only the driver it needs. */
export async function openDatabase({ kind, location, label, replicas = [] }: DatabaseSetting): Promise<Database> {
  const { dialect } = await dialects[kind]();
  let orm: MikroORM | undefined;
  try {
    orm = await MikroORM.init({
      ...dialect.options(location),
      entities: [Airport, Flight, Strike, Team, Owner, Tag, ServerSchema, CompletedSeed, ViewEntity],
      replicas: replicas.map((clientUrl) => ({ clientUrl })),
      // Only the tables ask for a replica. Migrations and the seed must see what they have just written.
      preferReadReplicas: false,
      extensions: [Migrator],
      migrations: {
        migrationsList: [CreateDemoSchema, CreateViewStore, InstallUnaccent, AddServerBackups, IndexDelaysByAirport],
        snapshot: false,
        silent: true,
      },
    });
    await orm.connect();
    for (const statement of dialect.setUp) await orm.em.execute(statement);
    await orm.migrator.up();
    return { orm, dialect };
  } catch (cause) {
    await orm?.close(true);
    throw new StartupError(`DATABASE_URL: cannot use ${label}: ${describe(cause)}`, { cause });
  }
}

function describe(error: unknown): string {
  // A host name with several addresses fails with one error for each, and no message of its own.
  if (error instanceof AggregateError) return describe(error.errors[0]);
  return (error instanceof Error ? error.message : String(error)).replace(/\s+/g, ' ');
}
