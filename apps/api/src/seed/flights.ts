import type { EntityManager } from '@mikro-orm/sql';
import type { Dialect } from '../database/dialects/dialect.ts';
import type { Database } from '../database/open.ts';
import { Flight } from '../entities/flight.ts';
import { readFlights } from './flight-file.ts';
import type { Progress } from './progress.ts';

const BATCH_SIZE = 500;

/**
 * Replaces the flights with the first `count` of the file. Indexes and foreign keys are taken off for the load, since
 * building them once is faster than keeping them up. Safe to run again wherever it was interrupted.
 */
export async function seedFlights({ orm, dialect }: Database, count: number, progress: Progress): Promise<void> {
  const em = orm.em.fork();
  const { drop, create } = keyStatements(em, dialect);

  progress('Loading flights', 0, count);
  for (const statement of [...drop, dialect.truncate('flight')]) await em.execute(statement);
  await insertFlights(em, count, progress);

  const steps = [...create, dialect.analyze('flight')];
  for (const [done, statement] of steps.entries()) {
    progress('Indexing flights', done, steps.length);
    await em.execute(statement);
  }
  progress('Indexing flights', steps.length, steps.length);
}

/** The SQL that removes and restores the indexes and foreign keys that the entity declares. */
function keyStatements(em: EntityManager, dialect: Dialect): { drop: string[]; create: string[] } {
  const platform = em.getPlatform();
  const { relations, indexes, properties } = em.getMetadata(Flight);
  const keyColumns = relations.map((relation) => relation.fieldNames);
  const drop: string[] = [];
  const create: string[] = [];
  const indexed = indexes.map((index) =>
    [index.properties ?? []].flat().flatMap((name) => properties[name as 'id'].fieldNames),
  );
  for (const columns of [...keyColumns, ...indexed]) {
    const name = platform.getIndexName('flight', columns, 'index');
    drop.push(dialect.dropIndex('flight', name));
    create.push(`create index ${name} on flight (${columns.join()})`);
  }
  if (dialect.foreignKeys) {
    for (const columns of keyColumns) {
      const name = platform.getIndexName('flight', columns, 'foreign');
      // MariaDB keeps an index for as long as a foreign key needs it, so the keys go first.
      drop.unshift(dialect.foreignKeys.drop('flight', name));
      create.push(dialect.foreignKeys.add('flight', name, `foreign key (${columns.join()}) references airport (iata)`));
    }
  }
  return { drop, create };
}

async function insertFlights(em: EntityManager, count: number, progress: Progress): Promise<void> {
  const platform = em.getPlatform();
  const insert = 'insert into flight (id, date, delay, distance, origin_iata, destination_iata) values';
  let id = 0;
  for await (const records of readFlights(count, BATCH_SIZE)) {
    // A batch has few distinct times and airports, and quoting them is most of the work on this side.
    const literals = new Map<number | string, string>();
    const quote = (value: Date | string): string => {
      const key = value.valueOf();
      const literal = literals.get(key) ?? platform.quoteValue(value);
      literals.set(key, literal);
      return literal;
    };
    const rows = records.map(
      ({ date, delay, distance, origin, destination }) =>
        `(${++id},${quote(date)},${delay},${distance},${quote(origin)},${quote(destination)})`,
    );
    await em.execute(`${insert} ${rows.join()}`, [], 'run');
    progress('Loading flights', id, count);
  }
}
