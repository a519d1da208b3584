import { once } from 'node:events';
import { beforeAll, describe, expect, test } from 'vitest';
import { CompletedSeed } from '../entities/completed-seed.ts';
import { seed } from '../seed/seed.ts';
import { seedServers } from '../seed/servers.ts';
import { type Client, clientOf, serve } from '../testing/api.ts';
import { open, testDatabases } from '../testing/databases.ts';
import type { Database } from './open.ts';

describe.each(testDatabases)('on $name, a database that was seeded at migration 002', ({ name, create }) => {
  let database: Database;
  let client: Client;

  const found = async (input: object): Promise<number> => (await client.tableTotals.servers.query(input)).filtered;
  async function counted(condition: string): Promise<number> {
    const sql = `select count(*) as n from server where tenant = 'acme' and archived_at is null and ${condition}`;
    const [row] = await database.orm.em.execute(sql);
    expect(Number(row?.n)).toBeGreaterThan(0);
    return Number(row?.n);
  }

  beforeAll(async () => {
    const location = await create();
    const { orm, dialect } = await open(location.url);
    await seedServers(orm.em.fork(), dialect);
    const done = ['airports', 'strikes', 'servers', 'flights'].map((set) => ({ name: set, size: 0 }));
    await orm.em.fork().insertMany(CompletedSeed, done);
    await orm.migrator.down({ to: '002-create-view-store' });
    if (name === 'PostgreSQL') await orm.em.execute('drop extension unaccent');
    await orm.close();

    database = await open(location.url);
    await seed(database, 0, () => {});
    const api = await serve(database, console.error);
    client = clientOf(api.url, 'acme-admin');
    return async () => {
      await once(api.server.close(), 'close');
      await database.orm.close();
      await location.remove();
    };
  }, 60_000);

  test.each([
    ['zurich', 'zürich'],
    ['SAO-PAULO', 'são-paulo'],
    ['sýdnéy', 'sydney'],
    ['αθηνα', 'Αθήνα'],
    ['東京', '東京'],
  ])('finds by %s the servers in %s', async (search, site) => {
    expect(await found({ search })).toBe(await counted(`name like '%${site}%'`));
  });

  test('has backups, to filter by their time and their duration', async () => {
    expect(await found({ filters: { backupAt: { between: ['22:00', '24:00'] } } })).toBe(
      await counted("backup_at >= '22:00:00'"),
    );
    expect(await found({ filters: { backupSeconds: { gt: 'PT1H30M' } } })).toBe(await counted('backup_seconds > 5400'));
  });
});
