import type { Database } from '../database/open.ts';
import { CompletedSeed } from '../entities/completed-seed.ts';
import { seedAirports } from './airports.ts';
import { seedBackups } from './backups.ts';
import { seedFlights } from './flights.ts';
import type { Progress } from './progress.ts';
import { seedServers } from './servers.ts';
import { seedStrikes } from './strikes.ts';

const smallSets = [
  { name: 'airports', load: seedAirports, tables: ['airport'] },
  { name: 'strikes', load: seedStrikes, tables: ['strike'] },
  { name: 'servers', load: seedServers, tables: ['team', 'owner', 'tag', 'server', 'server_tags'] },
  { name: 'backups', load: seedBackups, tables: ['server'] },
];

/**
 * Loads each data set that is not recorded as complete, and the flights again if their number has changed.
 * When it resolves, every set is whole.
 */
export async function seed(database: Database, flights: number, progress: Progress): Promise<void> {
  const { orm, dialect } = database;
  const em = orm.em.fork();
  const completed = new Map((await em.findAll(CompletedSeed)).map(({ name, size }) => [name, size]));

  for (const { name, load, tables } of smallSets) {
    if (completed.has(name)) continue;
    const size = await orm.em.fork().transactional(async (transaction) => {
      const size = await load(transaction, dialect);
      await transaction.insert(CompletedSeed, { name, size });
      return size;
    });
    for (const table of tables) await em.execute(dialect.analyze(table));
    progress(`Loading ${name}`, size, size);
  }

  // The flights cannot be one transaction: their load alters the table, which MariaDB commits at once.
  if (completed.get('flights') === flights) return;
  await em.nativeDelete(CompletedSeed, { name: 'flights' });
  await seedFlights(database, flights, progress);
  await em.insert(CompletedSeed, { name: 'flights', size: flights });
}
