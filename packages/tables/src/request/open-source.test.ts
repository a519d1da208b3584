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
