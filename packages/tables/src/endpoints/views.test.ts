import { afterAll, describe, expect, it } from 'vitest';
import { databases, openDatabase } from '../../fixtures/databases.ts';
import { t, tables } from '../../fixtures/tasks.ts';
import { mikroOrmViewStore, ViewEntity } from '../index.ts';

const plain = tables.from([{ id: 1, name: 'a' }]).columns((c) => [c.text('name').filterable()]);
const things = plain.views({ owner: (ctx) => ctx.user, store: (ctx) => mikroOrmViewStore(ctx.em) });
const router = t.router(tables.mount({ things, others: things, plain }));

it('has procedures only for the tables with a store', () => {
  expect(Object.keys(router.tableViews)).toEqual(['things', 'others']);
});

describe.each(databases)('views on %s', async (name) => {
  const database = await openDatabase(name, { entities: [ViewEntity] });
  afterAll(database.close);
  const as = (user) => router.createCaller({ user, em: database.fork() });
  const views = (user) => as(user).tableViews.things;

  it('are saved, changed, made the default and deleted', async () => {
    const preferences = {
      pageSize: 50,
      order: ['name'],
      widths: { name: 120 },
      pinned: { name: 'start' },
      visibility: { name: false },
    };
    await views('ann').savePreferences({ preferences });
    const [{ id }] = (
      await views('ann').saveView({ name: ' Why? 😀 ', searchParams: 'q=a', layout: { order: ['name'] } })
    ).views;
    await views('ann').saveView({ id, isDefault: true });
    expect(await views('ann').get()).toEqual({
      version: 1,
      preferences,
      views: [{ id, name: 'Why? 😀', searchParams: 'q=a', layout: { order: ['name'] } }],
      defaultView: id,
    });
    expect(await views('ann').deleteView({ id })).toMatchObject({ views: [], defaultView: null, preferences });
  });

  it('belong to one owner and one table', async () => {
    const [{ id }] = (await views('bob').saveView({ name: 'Mine' })).views;
    for (const other of [views('Bob'), as('bob').tableViews.others]) {
      expect((await other.get()).views).toEqual([]);
      await expect(other.deleteView({ id })).rejects.toMatchObject({ code: 'NOT_FOUND' });
      await expect(other.saveView({ id, name: 'Taken' })).rejects.toMatchObject({ code: 'NOT_FOUND' });
    }
    await expect(views(null).get()).rejects.toMatchObject({ code: 'UNAUTHORIZED' });
    const stores = async (user) => (await as(user).tables.things()).table.settings.storesViews;
    expect([await stores('bob'), await stores(null)]).toEqual([true, false]);
  });

  it('lose nothing when saved at the same time', async () => {
    await Promise.all(['a', 'b', 'c', 'd'].map((name) => views('cat').saveView({ name })));
    expect((await views('cat').get()).views.map(({ name }) => name).sort()).toEqual(['a', 'b', 'c', 'd']);
  });

  it('are limited in shape, size and number', async () => {
    const api = views('dan');
    await expect(api.savePreferences({ preferences: { widths: { name: -1 } } })).rejects.toThrow(
      /^preferences.widths: /,
    );
    await expect(api.saveView({ name: 'x'.repeat(101) })).rejects.toThrow(/^name: /);
    await expect(api.saveView({ name: 'big', searchParams: `q=${'é'.repeat(20_000)}` })).rejects.toThrow(/60000 bytes/);
    for (let number = 1; number <= 50; number++) await api.saveView({ name: `${number}` });
    await expect(api.saveView({ name: '51' })).rejects.toThrow(/at most 50/);
    await expect(api.saveView({ id: (await api.get()).views[0].id, name: '2' })).rejects.toThrow('another view has it');
  });

  it('of format 1 open after a column is gone, and a newer format is not overwritten', async () => {
    const store = mikroOrmViewStore(database.fork());
    const old =
      '{"version":1,"preferences":{"order":["gone","name"]},"defaultView":"v",' +
      '"views":[{"id":"v","name":"Old","searchParams":"gone.eq=1&name.eq=a","layout":{"widths":{"gone":90}}}]}';
    await store.save({ owner: 'eve', table: 'things' }, old, 1);
    const state = await views('eve').get();
    expect(state).toEqual(JSON.parse(old));
    const page = await as('eve').tables.things({ searchParams: state.views[0].searchParams });
    expect(page).toMatchObject({ rows: [{ name: 'a' }], ignored: [{ parameter: 'gone.eq' }] });

    await store.save({ owner: 'eve', table: 'things' }, '{"version":2}', 2);
    await expect(views('eve').savePreferences({ preferences: {} })).rejects.toThrow('could not be read or saved');
    expect((await store.load({ owner: 'eve', table: 'things' })).document).toBe('{"version":2}');
  });
});
