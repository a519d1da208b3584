import type { EntityManager } from '@mikro-orm/sql';
import { Airport } from '../entities/airport.ts';
import { readCsv } from './datasets.ts';

/** Loads the FAA's airports, and gives their number. */
export async function seedAirports(em: EntityManager): Promise<number> {
  const records = await readCsv<'iata' | 'name' | 'city' | 'state'>('airports.csv');
  const known = (value: string): string | null => (value === 'NA' ? null : value);
  await em.insertMany(
    Airport,
    records.map(({ iata, name, city, state }) => ({ iata, name, city: known(city), state: known(state) })),
  );
  return records.length;
}
