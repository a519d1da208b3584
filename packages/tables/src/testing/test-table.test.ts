import { afterAll, expect, it } from 'vitest';
import { openFleet, Server, t, tables } from '../../fixtures/fleet.ts';
import { testTable } from './index.ts';

const fleet = await openFleet();
afterAll(() => fleet.orm.close());

const servers = tables
  .from(Server)
  .columns((c) => [c.text('name').searchable()])
  .pageSize(1)
  .where((ctx) => ({ tenant: ctx.tenant }))
  .rowActions((a) => [
    a.menu('more', (item) => [
      item.dialog('details'),
      item.mutation('rename', {
        disabled: (server) => server.name === 'db',
        run: ({ record }) => void Object.assign(record, { name: 'www' }),
      }),
    ]),
  ])
  .batchActions((a) => [a.link('print', { href: '/print', visible: (ctx) => ctx.tenant === 'acme' })]);
const router = t.router(tables.mount({ servers }));
const as = (tenant) => testTable(router, 'servers', () => fleet.context(tenant));

it('reads all the rows that a user sees', async () => {
  expect((await as('acme').rows({ search: 'b' })).map(({ name }) => name)).toEqual(['web', 'db']);
  expect(await as('globex').rows()).toEqual([{ _key: 3, name: 'mail' }]);
});

it('lists what a user is offered', async () => {
  expect([await as('acme').offered(), await as('globex').offered()]).toEqual([['print'], []]);
  expect([await as('acme').offered({ key: 1 }), await as('acme').offered({ key: 2 })]).toEqual([
    ['details', 'rename'],
    ['details'],
  ]);
  await expect(as('globex').offered({ key: 1 })).rejects.toThrow('sees no row');
});

it('runs an action as that user', async () => {
  await expect(as('globex').run('rename', { key: 4 })).rejects.toMatchObject({ code: 'NOT_FOUND' });
  await as('acme').run('rename', { key: 4 });
  expect(await as('acme').rows({ search: 'www' })).toEqual([{ _key: 4, name: 'www' }]);
});
