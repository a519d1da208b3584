import { describe, expect, it } from 'vitest';
import { t, tables } from '../../../fixtures/tasks.ts';
import { actionKinds } from '../../index.ts';

const rows = [{ id: 1, name: 'a/b & c', owner: { name: 'Zoë' }, note: null, up: '..', secret: 's' }];
const files = (builder = tables) =>
  builder.from(rows).columns((c) => [c.text('name'), c.text('secret').visible(() => false)]);
const apiOf = (table) => t.router(tables.mount({ table })).createCaller({ role: 'admin' });
const rowActions = async (table) => (await apiOf(table).tables.table()).rows[0]._actions;

describe("a row action's address", () => {
  it.each([
    ['/files/{id}?n={name}&by={owner.name}', { href: '/files/1?n=a%2Fb%20%26%20c&by=Zo%C3%AB' }],
    ['/files?where={"a":1}&id={id}', { href: '/files?where={"a":1}&id=1' }],
    ['/notes/{note}', { disabled: true }],
    ['/files/{up}/delete', { disabled: true }],
    ['/files?in={up}', { href: '/files?in=..' }],
    ['/secrets/{secret}', { disabled: true }],
  ])('%s gives %j, also in a menu', async (href, expected) => {
    const [link, menu] = await rowActions(
      files().rowActions((a) => [a.link('open', { href }), a.menu('more', (item) => [item.form('send', { href })])]),
    );
    for (const { href, disabled } of [link, menu.items[0]]) expect({ href, disabled }).toEqual(expected);
  });

  it('is refused in a computed item', async () => {
    const computed = files().rowActions((a) => [
      a.menu('more', { items: (item) => [item.link('open', { href: '/{id}' })] }),
    ]);
    await expect(rowActions(computed)).rejects.toThrow('A computed item cannot fill in {id}');
  });
});

it("an extension gets the action's name, its context and the caller's", async () => {
  const extended = tables.extendActions(actionKinds.link, {
    build: (action, _, { name, context, ctx }) => ({ ...action, label: [name, context, ctx.role].join() }),
  });
  const table = files(extended)
    .rowActions((a) => [a.link('open', { href: '/' })])
    .globalActions((a) => [a.link('add', { href: '/' })]);
  const page = await apiOf(table).tables.table();
  expect([page.rows[0]._actions[0].label, page.table.actions[0].label]).toEqual(['open,row,admin', 'add,global,admin']);
});

it.each([
  [false, undefined],
  [true, null],
  [true, Promise.resolve(true)],
])('an action with visible %s stays refused when an extension says %s', async (visible, said) => {
  const extended = tables.extendActions(actionKinds.mutation, { build: (action) => ({ ...action, visible: said }) });
  const table = files(extended)
    .rowActions((a) => [a.mutation('delete', { visible, run: () => 1 })])
    .changeAction('row', 'delete', { visible: undefined });
  expect(await rowActions(table)).toEqual([]);
  await expect(apiOf(table).tableActions.table.delete({ key: 1 })).rejects.toMatchObject({ code: 'FORBIDDEN' });
});

describe('a derived table', () => {
  const base = files()
    .rowActions((a) => [
      a.link('open', { reads: ['id'], href: ({ id }) => `/${id}` }),
      a.menu('more', (item) => [item.mutation('delete', { run: () => 'deleted' }), item.dialog('details')]),
    ])
    .batchActions((a) => [a.link('open', { href: '/all' })]);

  it('changes an action in its place, and leaves the base and the other contexts alone', async () => {
    const changed = base
      .changeAction('row', 'open', { reads: ['name'], label: ({ name }) => name })
      .changeAction('row', 'delete', { visible: false });
    expect(await rowActions(changed)).toMatchObject([
      { label: 'a/b & c', href: '/1' },
      { items: [{ name: 'details' }] },
    ]);
    expect((await apiOf(changed).tables.table()).table.actions).toMatchObject([{ label: 'Open' }]);
    await expect(apiOf(changed).tableActions.table.delete({ key: 1 })).rejects.toMatchObject({ code: 'FORBIDDEN' });
    expect(await apiOf(base).tableActions.table.delete({ key: 1 })).toMatchObject({ result: 'deleted' });
  });

  it('removes an action with its procedure', async () => {
    const without = base.withoutAction('row', 'delete');
    expect(Object.keys(tables.mount({ without }).tableActions.without)).toEqual([]);
    expect(await rowActions(without.withoutAction('row', 'more'))).toMatchObject([{ name: 'open' }]);
  });

  it('is told what it cannot change', () => {
    expect(() => base.withoutAction('batch', 'delete')).toThrow('no batch action "delete". It has "open".');
    expect(() => base.withoutAction('row', 'more')).toThrow('holds the mutation "delete"');
    expect(() => base.changeAction('row', 'delete', { run() {} })).toThrow('cannot change "run"');
  });
});
