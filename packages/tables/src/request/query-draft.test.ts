import { afterAll, describe, expect, it } from 'vitest';
import { Author, openFleet, Server, t, tables } from '../../fixtures/fleet.ts';

const fleet = await openFleet();
afterAll(() => fleet.orm.close());

const read = (table, input?, tenant?) =>
  t.router(tables.mount({ table })).createCaller(fleet.context(tenant)).tables.table(input);

describe('beforeQuery', () => {
  const base = tables.from(Server).columns((c) => [c.text('name').searchable()]);

  it('adds columns that sort, but are not searched unless they say so', async () => {
    const table = base.beforeQuery(({ query }) => query.addColumns((c) => [c.text('owner.name').sortable()]));
    expect((await read(table, { sort: [{ id: 'owner.name' }], pageSize: 1 })).rows).toEqual([
      { _key: 2, name: 'db', _owner_name: 'dba' },
    ]);
    expect((await read(table, { search: 'ops' })).rows).toEqual([]);
    expect((await read(base)).rows[0]).toEqual({ _key: 1, name: 'web' });
  });

  it('changes a column for one request', async () => {
    const table = base.beforeQuery(({ query, ctx }) =>
      query.changeColumn('name', (column) => (ctx.tenant === 'acme' ? column.label('Host').uppercase() : column)),
    );
    expect(await read(table, { pageSize: 1 })).toMatchObject({
      rows: [{ name: 'WEB' }],
      table: { columns: [{ label: 'Host' }] },
    });
    expect((await read(table, {}, 'globex')).rows[0].name).toBe('web');
  });

  it('loads and joins relations', async () => {
    const loaded = tables
      .from(Author)
      .beforeQuery(({ query }) =>
        query.populate('books').addColumns((c) => [c.data('titles', ({ books }) => books.map(({ title }) => title))]),
      );
    expect((await read(loaded)).rows.map(({ titles }) => titles)).toEqual([['one', 'two'], []]);
    const joined = async (...args) =>
      (await read(base.beforeQuery(({ query }) => query.join(...args)))).rows.map(({ name }) => name);
    expect(await joined('owner.team')).toEqual(['web', 'db']);
    expect(await joined('owner', { name: 'dba' })).toEqual(['db']);
    expect(await joined('tags', { name: { $like: '%e%' } })).toEqual(['web', 'db']);
  });

  it('cannot change the query once it has run', async () => {
    const kept = [];
    await read(base.beforeQuery(({ query }) => kept.push(query)));
    expect(() => kept[0].where({ id: 1 })).toThrow('after it had returned');
  });

  it('sends settings, as the table does', async () => {
    const table = base
      .settings({ poll: 5 })
      .settings((ctx) => ({ channel: ctx.tenant }))
      .beforeQuery(({ query }) => query.settings({ poll: 9 }));
    expect((await read(table)).table.settings.app).toEqual({ poll: 9, channel: 'acme' });
  });
});

describe('withoutHooks', () => {
  const mark =
    (text) =>
    ({ rows }) =>
      rows.map((row) => ({ ...row, marks: [...(row.marks ?? []), text] }));
  const table = tables
    .afterData(mark('global'))
    .from(Server)
    .use(({ next }) => next({ ctx: { tenant: 'globex' } }))
    .where((ctx) => ({ tenant: ctx.tenant }))
    .afterData(mark('own'));

  it.each([
    ['table', ['global']],
    ['global', ['own']],
    [undefined, undefined],
  ])('drops those of %s, and keeps middleware and permanent filters', async (which, marks) => {
    expect((await read(table.withoutHooks(which))).rows).toEqual([{ _key: 3, marks }]);
  });
});
