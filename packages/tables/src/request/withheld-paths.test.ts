import { afterAll, describe, expect, it } from 'vitest';
import { openFleet, Server, t, tables } from '../../fixtures/fleet.ts';

const fleet = await openFleet();
afterAll(() => fleet.orm.close());
const api = (table, tenant) => t.router(tables.mount({ table })).createCaller(fleet.context(tenant));
const isStaff = (ctx) => ctx.tenant === 'staff';

describe('the value of a column that is not visible', () => {
  const labelled = tables
    .from(Server)
    .columns((c) => [
      c.text('owner.name').visible(isStaff),
      c.list('tags.name').visible(isStaff),
      c.make('owner').filterable(),
    ])
    .filters((f) => [
      f.relation('owner', { name: 'own' }),
      f.relation('owner', { name: 'named', optionLabel: 'name' }),
      f.list('tags'),
    ]);

  it.each(['owner', 'own', 'named', 'tags'])('does not label, find or order the options of %s', async (filter) => {
    const labels = async (tenant, input = {}) =>
      (await api(labelled, tenant).tableFacets.table({ filter, ...input })).options.map(({ label }) => label);
    const isTags = filter === 'tags';
    expect(await labels('staff')).toEqual(isTags ? ['blue', 'red'] : ['dba', 'ops']);
    expect(await labels('acme')).toEqual(isTags ? ['2', '1'] : ['1', '2']);
    expect(await labels('acme', { optionSearch: isTags ? 'red' : 'ops' })).toEqual([]);
    expect(await labels('acme', { filters: { [filter]: { in: [1] } }, optionSearch: 'x' })).toEqual(['1']);
  });

  it.each([
    ['owner', (f) => f.number('owner.id')],
    ['owner.id', (f) => f.relation('owner')],
  ])('cannot be filtered under another spelling of %s', async (path, filter) => {
    const table = tables
      .from(Server)
      .columns((c) => [c.make(path).visible(isStaff)])
      .filters((f) => [filter(f)]);
    const filters = async (tenant) => (await api(table, tenant).tables.table()).table.filters.length;
    expect([await filters('staff'), await filters('acme')]).toEqual([1, 0]);
  });

  it('is in no link, display or checkbox that names its path', async () => {
    const table = tables
      .from(Server)
      .columns((c) => [
        c.text('status').accessor('secret').visible(isStaff),
        c
          .text('name')
          .link({ href: '/x/{secret}' })
          .badge({ tooltip: { field: 'secret' } }),
      ])
      .checkboxes({ identifier: 'secret' });
    const secrets = async (tenant) =>
      JSON.stringify((await api(table, tenant).tables.table()).rows[0]).match(/hunter2/g);
    expect([await secrets('staff'), await secrets('acme')]).toEqual([Array(4).fill('hunter2'), null]);
  });
});
