import { afterAll, describe, expect, it } from 'vitest';
import { Author, openFleet, Server, t, tables } from '../../fixtures/fleet.ts';
import { checkTables, columnKinds, tableCaller } from '../index.ts';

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

describe('a hook’s view of the columns', () => {
  const base = tables
    .from(Server)
    .columns((c) => [
      c.text('name').searchable().sortable(),
      c.text('secret').visible(({ tenant }) => tenant === 'globex'),
      c.enum('status').filterable(),
    ]);
  const hooked = (hook) => base.beforeQuery(({ query }) => hook(query));
  const ids = async (table, tenant?) => (await read(table, {}, tenant)).table.columns.map(({ id }) => id);
  const owner = (c) => [c.text('owner.name')];

  it('lists those that the caller may see, as copies', async () => {
    const seen = [];
    const table = hooked((query) => seen.push(query.addColumns(owner).columns()));
    await read(table);
    await read(table, {}, 'globex');
    expect(seen.map((columns) => columns.map(({ id }) => id))).toEqual([
      ['name', 'status', 'owner.name'],
      ['name', 'secret', 'status', 'owner.name'],
    ]);
    expect(seen[0][0]).toMatchObject({ label: 'Name', sortable: true, searchable: true, filterable: false });
    seen[0][0].kinds.length = 0;
    expect((await read(table)).table.columns[0].kinds).toContain('text');
  });

  it('leaves out a column that its kind hides', async () => {
    const table = tables
      .extendColumns(columnKinds.enum, { build: (column) => column.visible(() => false) })
      .from(Server)
      .columns((c) => [c.enum('status')])
      .beforeQuery(({ query }) => query.settings({ seen: query.columns() }));
    expect((await read(table)).table.settings.app).toEqual({ seen: [] });
  });

  it.each([
    [{ before: 'name' }, ['owner.name', 'name', 'status']],
    [{ after: 'name' }, ['name', 'owner.name', 'status']],
    [{ after: 'secret' }, ['name', 'owner.name', 'status']],
  ])('places an added one %o', async (place, expected) => {
    expect(await ids(hooked((query) => query.addColumns(owner, place)))).toEqual(expected);
  });

  it('reorders them for one request, and for its export', async () => {
    const table = base.beforeQuery(({ query, ctx }) => ctx.tenant === 'acme' && query.orderColumns('status', 'secret'));
    expect(await ids(table)).toEqual(['status', 'name']);
    expect(await ids(table, 'globex')).toEqual(['name', 'secret', 'status']);
    const file = await tableCaller(t.router(tables.mount({ table })).tables.table, fleet.context()).export('csv');
    expect(await new Response(file.body).text()).toContain('Status,Name');
  });

  it('sets the default sort of pages, cursors, all rows and the description', async () => {
    const table = hooked((query) => query.defaultSort('-name')).defaultSort('name');
    const first = await read(table, { pageSize: 2 });
    const second = await read(table, { pageSize: 2, cursor: first.nextCursor });
    const all = await Array.fromAsync(
      tableCaller(t.router(tables.mount({ table })).tables.table, fleet.context()).rows(),
    );
    for (const rows of [[...first.rows, ...second.rows], all])
      expect(rows.map(({ name }) => name)).toEqual(['web', 'old', 'mail', 'db']);
    expect(first.table.settings.sort).toEqual([{ id: 'name', desc: true }]);
    expect((await read(table, { sort: [{ id: 'name' }] })).rows[0].name).toBe('db');
    await expect(read(base, { cursor: first.nextCursor })).rejects.toThrow('another table or sort');
  });

  it('does not sort by a column that the caller may not see', async () => {
    const page = await read(hooked((query) => query.defaultSort('-secret')));
    expect([page.rows.map(({ _key }) => _key), page.table.settings.sort]).toEqual([[1, 2, 3, 4], []]);
  });

  it('has its default sort checked by checkTables', async () => {
    const router = t.router(tables.mount({ table: hooked((query) => query.defaultSort('email')) }));
    await expect(checkTables({ router, createContext: () => fleet.context() })).rejects.toThrow(
      'defaultSort() names "email"',
    );
  });

  it('changes a column only where it exists', async () => {
    const change = (id) => hooked((query) => query.changeColumn(id, (column) => column.label('X'), { ifExists: true }));
    expect((await read(change('name'))).table.columns[0].label).toBe('X');
    expect(await ids(change('email'))).toEqual(['name', 'status']);
    expect(await ids(change('secret'))).toEqual(['name', 'status']);
  });

  it.each([
    [(query) => query.changeColumn('email', (column) => column), 'pass { ifExists: true }'],
    [(query) => query.orderColumns('email'), 'orderColumns() names "email"'],
    [(query) => query.addColumns(owner, { after: 'email' }), 'addColumns() names "email"'],
    [(query) => query.addColumns(owner, { before: 'name', after: 'name' }), 'takes one place'],
    [(query) => query.defaultSort('email'), 'defaultSort() names "email"'],
  ])('refuses a mistake: %#', (hook, message) => expect(read(hooked(hook))).rejects.toThrow(message));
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
