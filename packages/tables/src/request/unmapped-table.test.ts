import { defineEntity, p, raw } from '@mikro-orm/core';
import { afterAll, describe, expect, it } from 'vitest';
import { databases, openDatabase } from '../../fixtures/databases.ts';
import { reader, tables } from '../../fixtures/table-reader.ts';

const Host = defineEntity({ name: 'Host', properties: { id: p.integer().primary() } });

describe.each(databases)('a hook on %s', async (name) => {
  const database = await openDatabase(name, {
    entities: [Host],
    statements: [
      'create table host (id integer primary key)',
      'create table contracts (host_id integer, tenant varchar(20), tier varchar(20))',
      'insert into host values (1), (2), (3)',
      "insert into contracts values (1, 'o''neil', 'silver'), (2, 'other', 'tin'), (3, 'o''neil', 'gold'), (3, 'other', 'tin')",
    ],
  });
  afterAll(database.close);

  it('narrows by a table that has no mapped relation, and shows one of its values', async () => {
    const tenant = "o'neil";
    const table = tables.from(Host).beforeQuery(({ query }) =>
      query
        .where({
          [raw((row) => `exists (select 1 from contracts c where c.host_id = ${row}.id and c.tenant = ?)`, [tenant])]:
            [],
        })
        .addColumns((c) => [
          c
            .computed('tier', {
              type: 'text',
              sql: ({ id }) =>
                raw(`select max(c.tier) from contracts c where c.host_id = ${id} and c.tenant = ?`, [tenant]),
            })
            .sortable()
            .filterable(),
        ])
        .defaultSort('tier'),
    );
    const read = reader(database.fork(), table);
    expect(await read.rows()).toEqual([
      { _key: 3, tier: 'gold' },
      { _key: 1, tier: 'silver' },
    ]);
    expect(await read.walk()).toEqual([3, 1]);
    expect(await read.totals({ filters: { tier: { eq: 'gold' } } })).toMatchObject({ total: 2, filtered: 1 });
  });
});
