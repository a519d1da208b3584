import assert from 'node:assert/strict';
import { conformanceCases } from '@rowcall/tables/testing';
import { type Check, query } from './setup.ts';

/** The conformance suite, on a table whose rows are spread over two further servers by `postgres_fdw`. */
export const shards: Check = async (setup) => {
  const coordinator = await setup.postgres();
  const servers = [await setup.postgres(), await setup.postgres()];
  process.env.POSTGRES_URL = coordinator.url;
  // A test fixture, which the type check leaves out.
  const fixture = '../../../packages/tables/fixtures/conformance-store.ts';
  const store = await (await import(fixture)).openStore('postgresql');
  try {
    const em = (await store.load({ name: 'items', key: ['id'], records: [] })).em();
    const [{ columns }] = await em.execute(
      `select string_agg(quote_ident(attname) || ' ' || format_type(atttypid, atttypmod), ', ' order by attnum) as columns
       from pg_attribute where attrelid = 'item'::regclass and attnum > 0`,
    );
    await em.execute(
      `drop table item cascade; create extension postgres_fdw; create table item (${columns}) partition by hash (id)`,
    );
    for (const [index, { url, port }] of servers.entries()) {
      await query(url, `create table item (${columns}, primary key (id))`);
      await em.execute(
        `create server shard${index} foreign data wrapper postgres_fdw options (host '127.0.0.1', port '${port}', dbname 'postgres');
         create user mapping for current_user server shard${index} options (user 'postgres');
         create foreign table item${index} partition of item for values with (modulus 2, remainder ${index})
           server shard${index} options (table_name 'item')`,
      );
    }
    const used = new Set<string>();
    const cases = conformanceCases(async (data) => {
      const loaded = await store.load(data);
      for (const { url } of servers) if ((await query(url, 'select 1 from item limit 1')).length > 0) used.add(url);
      return loaded;
    });
    for (const { name, run } of cases) await run().catch((cause) => Promise.reject(new Error(name, { cause })));
    assert.equal(used.size, 2, 'Both shards held rows.');
    return `all ${cases.length} conformance cases passed over two shards`;
  } finally {
    await store.close();
  }
};
