import { type Database, openDatabase } from '../../apps/api/src/database/open.ts';
import { Flight } from '../../apps/api/src/entities/flight.ts';
import { progressBar } from '../../apps/api/src/seed/progress.ts';
import { seed } from '../../apps/api/src/seed/seed.ts';
import { readSettings } from '../../apps/api/src/startup/settings.js';
import { onEachServer, type Server } from './servers.ts';
import { t, tables } from './trpc.ts';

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
    c.text('origin.state').sortable().filterable({ faceted: true }),
    c.text('destination.iata').sortable().filterable(),
    c.text('destination.city').sortable().searchable().filterable(),
    c.text('destination.state').sortable().filterable({ faceted: true }),
  ]);

export const router = t.router(
  tables.mount({ auto: flights, exact: flights.count('exact'), none: flights.count('none') }),
);

export const FLIGHTS: number = readSettings(process.env).flights;

export interface Seeded extends Database {
  name: Server['name'];
  url: string;
  rows: number;
}

export function connect(url: string): Promise<Database> {
  return openDatabase(readSettings({ DATABASE_URL: url }).database);
}

export async function openFlights({ name, url: urlOf }: Server, rows: number): Promise<Seeded> {
  const url = urlOf(String(rows));
  const database = await connect(url);
  await seed(database, rows, progressBar(process.stderr));
  return { ...database, name, url, rows };
}

/** Calls `measure` with the real flights on SQLite and on PostgreSQL, and with a tenth of them. */
export function onEachDatabase(measure: (all: Seeded, tenth: Seeded) => Promise<void>): Promise<void> {
  return onEachServer(['SQLite', 'PostgreSQL'], async (server) => {
    const [all, tenth] = [await openFlights(server, FLIGHTS), await openFlights(server, FLIGHTS / 10)];
    try {
      await measure(all, tenth);
    } finally {
      await Promise.all([all.orm.close(), tenth.orm.close()]);
    }
  });
}
