import { join } from 'node:path';
import { createTables } from '@rowcall/tables';
import { type Database, openDatabase } from '../../apps/api/src/database/open.ts';
import { Flight } from '../../apps/api/src/entities/flight.ts';
import { progressBar } from '../../apps/api/src/seed/progress.ts';
import { seed } from '../../apps/api/src/seed/seed.ts';
import { readSettings } from '../../apps/api/src/startup/settings.js';
import { createPostgres } from '../../packages/tables/fixtures/postgres-server.ts';
import { t } from './trpc.ts';

export const tables = createTables({ procedure: t.procedure, em: (ctx) => ctx.em });

/** An ordinary definition, with no hint of how it should be queried. */
const flights = tables
  .from(Flight)
  .columns((c) => [
    c.number('id').sortable().filterable(),
    c.dateTime('date').sortable().filterable(),
    c.number('delay').sortable().filterable(),
    c.number('distance').sortable().filterable(),
    c.text('origin.iata').sortable().filterable(),
    c.text('origin.city').sortable().searchable().filterable(),
    c.text('origin.state').sortable().filterable(),
    c.text('destination.iata').sortable().filterable(),
    c.text('destination.city').sortable().searchable().filterable(),
    c.text('destination.state').sortable().filterable(),
  ]);

export const router = t.router(
  tables.mount({ auto: flights, exact: flights.count('exact'), none: flights.count('none') }),
);

export const FLIGHTS: number = readSettings(process.env).flights;

export interface Seeded extends Database {
  name: 'SQLite' | 'PostgreSQL';
  url: string;
  rows: number;
}

export function connect(url: string): Promise<Database> {
  return openDatabase(readSettings({ DATABASE_URL: url }).database);
}

async function seeded(name: Seeded['name'], url: string, rows: number): Promise<Seeded> {
  const database = await connect(url);
  await seed(database, rows, progressBar(process.stderr));
  return { ...database, name, url, rows };
}

/**
 * Calls `measure` with the real flights on SQLite and on PostgreSQL, and with a tenth of them. The SQLite files are
 * kept for the next run; so are the PostgreSQL databases, if `POSTGRES_URL` names a server to keep them on.
 */
export async function onEachDatabase(measure: (all: Seeded, tenth: Seeded) => Promise<void>): Promise<void> {
  const both = async (name: Seeded['name'], url: (rows: number) => string): Promise<void> => {
    const [all, tenth] = [
      await seeded(name, url(FLIGHTS), FLIGHTS),
      await seeded(name, url(FLIGHTS / 10), FLIGHTS / 10),
    ];
    try {
      await measure(all, tenth);
    } finally {
      await Promise.all([all.orm.close(), tenth.orm.close()]);
    }
  };
  await both('SQLite', (rows) => `sqlite:${join(import.meta.dirname, '..', '..', '.data', `bench-${rows}.sqlite`)}`);
  const own = process.env.POSTGRES_URL ? undefined : await createPostgres();
  try {
    await own?.start();
    await both('PostgreSQL', (rows) => new URL(`/rowcall_bench_${rows}`, own?.url ?? process.env.POSTGRES_URL).href);
  } finally {
    await own?.remove();
  }
}
