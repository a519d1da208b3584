import type { Kysely } from 'kysely';
import type { Database } from '../database/open.ts';
import { Flight } from '../entities/flight.ts';
import { readFlights } from './flight-file.ts';
import type { Progress } from './progress.ts';

/** Six parameters a row stay under SQLite's limit of 32,766 in a statement. */
const BATCH_SIZE = 5000;

type Connection = Kysely<{ flight: Record<string, unknown> }>;

/**
 * Replaces the flights with the first `count` of the file. Indexes and foreign keys are taken off for the load, since
 * building them once is several times faster than keeping them up. Safe to run again wherever it was interrupted.
 */
export async function seedFlights({ orm, dialect }: Database, count: number, progress: Progress): Promise<void> {
  const em = orm.em.fork();
  const connection: Connection = em.getConnection().getClient();
  const platform = em.getPlatform();
  const flight = orm.getMetadata(Flight);
  const keyColumns = flight.relations.flatMap((relation) => relation.fieldNames);
  const indexes = [
    ...keyColumns.map((column) => [column]),
    ...flight.indexes.map((index) => [index.properties ?? []].flat()),
  ];
  const indexName = (columns: string[]): string => platform.getIndexName('flight', columns, 'index');
  const keyName = (column: string): string => platform.getIndexName('flight', [column], 'foreign');

  progress('Loading flights', 0, count);
  for (const column of keyColumns) {
    if (dialect.dropForeignKey) await em.execute(dialect.dropForeignKey('flight', keyName(column)));
  }
  for (const columns of indexes) await em.execute(dialect.dropIndex('flight', indexName(columns)));
  await em.execute(dialect.truncate('flight'));

  let loaded = 0;
  for await (const records of readFlights(count, BATCH_SIZE)) {
    const rows = records.map((record, index) => ({
      id: loaded + index + 1,
      date: platform.processDateProperty(record.date),
      delay: Number(record.delay),
      distance: Number(record.distance),
      origin_iata: record.origin,
      destination_iata: record.destination,
    }));
    await connection.insertInto('flight').values(rows).execute();
    loaded += rows.length;
    progress('Loading flights', loaded, count);
  }

  const steps = [
    ...indexes.map((columns) => connection.schema.createIndex(indexName(columns)).on('flight').columns(columns)),
    ...(dialect.dropForeignKey ? keyColumns : []).map((column) =>
      connection.schema.alterTable('flight').addForeignKeyConstraint(keyName(column), [column], 'airport', ['iata']),
    ),
    { execute: () => em.execute(dialect.analyze('flight')) },
  ];
  for (const [done, step] of steps.entries()) {
    progress('Indexing flights', done, steps.length);
    await step.execute();
  }
  progress('Indexing flights', steps.length, steps.length);
}
