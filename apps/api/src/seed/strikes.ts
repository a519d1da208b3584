import type { EntityManager } from '@mikro-orm/sql';
import { Strike } from '../entities/strike.ts';
import { readCsv } from './datasets.ts';

type Column =
  | 'Flight Date'
  | 'Airport Name'
  | 'Aircraft Airline Operator'
  | 'Wildlife Species'
  | 'Phase of flight'
  | 'Effect Amount of damage'
  | 'Cost Total $'
  | 'Speed IAS in knots';

/** Loads the FAA's wildlife strikes, and gives their number. */
export async function seedStrikes(em: EntityManager): Promise<number> {
  const records = await readCsv<Column>('birdstrikes.csv');
  await em.insertMany(
    Strike,
    records.map((record, index) => ({
      id: index + 1,
      date: record['Flight Date'],
      airport: record['Airport Name'],
      operator: record['Aircraft Airline Operator'],
      species: record['Wildlife Species'],
      phase: record['Phase of flight'],
      damage: record['Effect Amount of damage'],
      cost: Number(record['Cost Total $']),
      speed: record['Speed IAS in knots'] === '' ? null : Number(record['Speed IAS in knots']),
    })),
  );
  return records.length;
}
