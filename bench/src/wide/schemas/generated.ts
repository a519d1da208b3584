import { type EntitySchema, MikroORM } from '@mikro-orm/sql';
import { dialect as mariadb } from '../../../../apps/api/src/database/dialects/mariadb.ts';
import { dialect as postgresql } from '../../../../apps/api/src/database/dialects/postgresql.ts';
import { dialect as sqlite } from '../../../../apps/api/src/database/dialects/sqlite.ts';
import type { Database } from '../../../../apps/api/src/database/open.ts';
import { CompletedSeed } from '../../../../apps/api/src/entities/completed-seed.ts';
import { progressBar } from '../../../../apps/api/src/seed/progress.ts';
import type { Server } from '../../servers.ts';

export interface GeneratedTable {
  readonly name: string;
  readonly rows: number;
  /** By column. It is called for each number in turn, from 0. */
  row(number: number): Record<string, unknown>;
}

const BATCH = 500;

/** Opens a database with the demo's settings, and fills it unless an earlier run has. */
export async function openGenerated(
  server: Server,
  name: string,
  entities: EntitySchema[],
  tables: readonly GeneratedTable[],
): Promise<Database> {
  const dialect = { SQLite: sqlite, PostgreSQL: postgresql, MariaDB: mariadb }[server.name];
  const location = server.url(name).replace(/^sqlite:/, '');
  const orm = await MikroORM.init({ ...dialect.options(location), entities: [...entities, CompletedSeed] });
  await orm.schema.ensureDatabase();
  const em = orm.em.fork();
  for (const statement of dialect.setUp) await em.execute(statement);
  if (await em.count(CompletedSeed).catch(() => 0)) return { orm, dialect };

  await orm.schema.drop();
  await orm.schema.create();
  const [platform, progress] = [em.getPlatform(), progressBar(process.stderr)];
  for (const { name: table, rows, row } of tables) {
    await em.transactional(async (transaction) => {
      for (let start = 0; start < rows; start += BATCH) {
        const batch = Array.from({ length: Math.min(BATCH, rows - start) }, (_, index) => row(start + index));
        const columns = Object.keys(batch[0] ?? {}).map((column) => platform.quoteIdentifier(column));
        const values = batch.map(
          (one) => `(${Object.values(one).map((value) => (value === null ? 'null' : platform.quoteValue(value)))})`,
        );
        await transaction.execute(`insert into ${table} (${columns}) values ${values}`, [], 'run');
        progress(`Loading ${table}`, start + batch.length, rows);
      }
    });
    await em.execute(dialect.analyze(table));
  }
  await em.insert(CompletedSeed, { name, size: 1 });
  return { orm, dialect };
}
