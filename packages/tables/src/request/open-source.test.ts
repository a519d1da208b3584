import { describe, expect, it } from 'vitest';
import { Server, t, tables } from '../../fixtures/fleet.ts';
import { createTables } from '../index.ts';

const rows = async (table) =>
  (await t.router(tables.mount({ table })).createCaller({ tenant: 'acme' }).tables.table()).rows;

describe('from()', () => {
  it('takes a function of the context', async () => {
    expect(await rows(tables.from(async ({ tenant }) => [{ code: tenant }]).key('code'))).toEqual([{ _key: 'acme' }]);
  });

  it('takes an empty array', async () => {
    expect(
      await rows(
        tables
          .from([])
          .columns((c) => [c.make('name').filterable()])
          .where({ tenant: 'acme' }),
      ),
    ).toEqual([]);
  });

  it('says what it takes', async () => {
    expect(() => tables.from('servers')).toThrow(/takes an entity, an array, a Source.*It got "servers"/);
    await expect(rows(tables.from(() => new Map()))).rejects.toThrow(/Its function returned an object/);
    await expect(rows(tables.from([{ code: 1 }]))).rejects.toThrow(/The key: .*"id"/);
    await expect(rows(createTables({ procedure: t.procedure }).from(Server))).rejects.toThrow('needs an EntityManager');
  });
});

describe('a source factory', () => {
  const withMaps = tables
    .extendSources({
      name: 'map',
      accepts: (data) => data instanceof Map,
      open: async (map, { tenant }) => Array.from(map.keys(), (code) => ({ code: `${tenant}-${code}` })),
    })
    .extendSources({ name: 'rest', accepts: () => true, open: (data) => data });

  it('opens its own data, also from a function of the context', async () => {
    const map = new Map([['a', 1]]);
    for (const from of [map, async () => map])
      expect(await rows(withMaps.from(from).key('code'))).toEqual([{ _key: 'acme-a' }]);
    expect(() => tables.from(map)).toThrow('add a factory with tables.extendSources()');
  });

  it('leaves arrays alone', async () => {
    const greedy = tables.extendSources({ name: 'all', accepts: () => true, open: () => [] });
    for (const from of [[{ id: 1 }], () => [{ id: 1 }]]) expect(await rows(greedy.from(from))).toEqual([{ _key: 1 }]);
  });

  it('is named when it gives something else', async () => {
    await expect(rows(withMaps.from('text'))).rejects.toThrow('The source factory "rest" returned "text"');
    expect(() => tables.extendSources({ name: 'half' })).toThrow('takes { name, accepts, open }');
  });
});

describe('an array', () => {
  const list = tables.from([{ id: 1, name: 'a' }]);

  it('refuses what only a database can do', async () => {
    await expect(rows(list.where({ name: { $like: 'a%' } }))).rejects.toThrow(
      'An array cannot apply the condition on "name"',
    );
    await expect(rows(list.columns((c) => [c.computed('n', { type: 'integer', sql: () => '1' })]))).rejects.toThrow(
      'SQL expression',
    );
  });
});
