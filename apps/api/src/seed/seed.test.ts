import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { Database } from '../database/open.ts';
import { Airport } from '../entities/airport.ts';
import { Flight } from '../entities/flight.ts';
import { Server } from '../entities/server.ts';
import { Strike } from '../entities/strike.ts';
import { Tag } from '../entities/tag.ts';
import { open, type TestDatabase, testDatabases } from '../testing/databases.ts';
import { seed } from './seed.ts';

describe.each(testDatabases)('on $name', ({ create }) => {
  let empty: TestDatabase;
  let database: Database;
  let driftAfterMigration: string;

  const em = () => database.orm.em.fork();
  const drift = () => database.orm.schema.getUpdateSchemaSQL({ wrap: false });

  async function stepsOfSeeding(flights: number): Promise<string[]> {
    const steps = new Set<string>();
    await seed(database, flights, (step) => steps.add(step));
    return [...steps];
  }

  beforeAll(async () => {
    empty = await create();
    database = await open(empty.url);
    driftAfterMigration = await drift();
    await stepsOfSeeding(100);
  });

  afterAll(async () => {
    await database?.orm.close();
    await empty?.remove();
  });

  test('the migrations give the schema that the entities describe, and the seed leaves it so', async () => {
    expect(driftAfterMigration).toBe('');
    expect(await drift()).toBe('');
  });

  test('the public data is stored as its files have it', async () => {
    expect(await em().findOneOrFail(Flight, 1)).toMatchObject({
      date: new Date('2001-01-01T00:01:00Z'),
      delay: 33,
      distance: 2176,
      origin: { iata: 'LAS' },
      destination: { iata: 'PHL' },
    });
    expect(await em().count(Airport)).toBe(3376);
    expect(await em().count(Airport, { city: null, state: null })).toBe(12);
    expect(await em().count(Strike)).toBe(10_000);
    expect(await em().count(Strike, { speed: null })).toBeGreaterThan(0);
    expect(await em().findOneOrFail(Strike, 1)).toMatchObject({ date: '1990-01-08', damage: 'None', speed: 300 });
  });

  test('each tenant has over a thousand servers in service, with its own owners and tags', async () => {
    for (const tenant of ['acme', 'globex']) {
      const other = { tenant: { $ne: tenant } };
      expect(await em().count(Server, { tenant, archivedAt: null })).toBeGreaterThan(1000);
      expect(await em().count(Server, { tenant, $or: [{ owner: other }, { tags: other }] })).toBe(0);
    }
    expect(await em().count(Server, { name: { $like: '%東京%' } })).toBeGreaterThan(0);
  });

  test('a row created after the seed gets a free id', async () => {
    await expect(em().insert(Tag, { tenant: 'acme', name: 'new' })).resolves.toBe(17);
  });

  test('a second seed does nothing', async () => {
    await stepsOfSeeding(100);
    expect(await stepsOfSeeding(100)).toEqual([]);
  });

  test('another number of flights reloads the flights and keeps changes to the servers', async () => {
    const editor = em();
    (await editor.findOneOrFail(Server, 1)).archive('Sold');
    await editor.flush();

    expect(await stepsOfSeeding(40)).toEqual(['Loading flights', 'Indexing flights']);
    expect(await em().count(Flight)).toBe(40);
    expect(await em().findOneOrFail(Server, 1)).toMatchObject({ status: 'stopped', archiveReason: 'Sold' });
  });

  test.each(['Loading flights', 'Indexing flights'])('a seed interrupted while %s is redone', async (interrupted) => {
    await stepsOfSeeding(100);
    const attempt = seed(database, 6000, (step, done) => {
      if (step === interrupted && done > 0) throw new Error('Interrupted');
    });
    await expect(attempt).rejects.toThrow('Interrupted');

    await stepsOfSeeding(100);
    expect(await em().count(Flight)).toBe(100);
    expect(await drift()).toBe('');
  });
});
