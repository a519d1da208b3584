import type { Database } from '../../../apps/api/src/database/open.ts';
import type { PostgresServer } from '../../../packages/tables/fixtures/postgres-server.ts';
import { connect } from '../flights.ts';
import { query } from '../setups/setup.ts';

/** What the manual says to set on each foreign server. */
const SETTINGS = "async_capable 'true', fetch_size '1000', options '-c cursor_tuple_fraction=1'";

function serverSql(name: string, url: string, settings = ''): string {
  const { hostname, port, pathname, username, password } = new URL(url);
  return `create extension if not exists postgres_fdw;
    create server ${name} foreign data wrapper postgres_fdw
      options (host '${hostname}', port '${port}', dbname '${pathname.slice(1)}', ${settings || "fetch_size '10000'"});
    create user mapping for current_user server ${name} options (user '${username}', password '${password}')`;
}

/** Spreads the flights of `source` over the shards by their id, with the same indexes. The airports stay on the coordinator. */
export async function openCluster(
  source: string,
  coordinator: PostgresServer,
  shards: readonly PostgresServer[],
): Promise<Database> {
  const indexes = await query(source, "select indexdef from pg_indexes where tablename = 'flight'");
  const copy = (table: string): string =>
    `${serverSql('source', source)}; create schema source; import foreign schema public limit to (${table}) from server source into source`;
  const database = await connect(coordinator.url);
  await query(
    coordinator.url,
    `${copy('airport')}; insert into airport select * from source.airport;
     alter table flight rename to unspread; create table flight (like unspread) partition by hash (id); drop table unspread`,
  );
  for (const [number, { url }] of shards.entries()) {
    const bounds = `for values with (modulus ${shards.length}, remainder ${number})`;
    await query(
      url,
      `${copy('flight')}; create table hashed (like source.flight) partition by hash (id); create table flight partition of hashed ${bounds};
       insert into flight select * from (select * from source.flight offset 0) as every where satisfies_hash_partition('hashed'::regclass, ${shards.length}, ${number}, id);
       ${indexes.map(({ indexdef }) => indexdef).join('; ')}`,
    );
    await query(url, 'vacuum analyze flight');
    await query(
      coordinator.url,
      `${serverSql(`shard${number}`, url, SETTINGS)};
       create foreign table flight${number} partition of flight ${bounds} server shard${number} options (table_name 'flight')`,
    );
  }
  await query(coordinator.url, 'analyze flight, airport');
  return database;
}
