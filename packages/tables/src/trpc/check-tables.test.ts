import { defineEntity, p } from '@mikro-orm/core';
import { initTRPC, TRPCError } from '@trpc/server';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { databases, openDatabase, serverOf } from '../../fixtures/databases.ts';
import { openRelay } from '../../fixtures/relay.ts';
import { checkTables, createTables, mikroOrmViewStore, TableCheckError, ViewEntity } from '../index.ts';

const named = { id: p.integer().primary(), name: p.string() };
const Team = defineEntity({ name: 'Team', properties: named });
const Tag = defineEntity({ name: 'Tag', properties: named });
const Lost = defineEntity({ name: 'Lost', properties: named });
const Label = defineEntity({ name: 'Label', properties: named });
const Draft = defineEntity({
  name: 'Draft',
  properties: {
    ...named,
    dropped: p.string(),
    cents: p.integer(),
    label: () => p.manyToOne(Label),
    labels: () => p.manyToMany(Label),
  },
});
const Item = defineEntity({
  name: 'Item',
  properties: {
    ...named,
    tenant: p.string(),
    code: p.uuid(),
    cents: p.integer(),
    price: p.decimal().precision(8).scale(2),
    active: p.boolean(),
    status: p.enum(['open', 'done']),
    day: p.date(),
    at: p.datetime(),
    team: () => p.manyToOne(Team),
    tags: () => p.manyToMany(Tag),
  },
});

const t = initTRPC.create();
const tables = createTables({ procedure: t.procedure, em: (ctx) => ctx.em });
const signedIn = t.procedure.use(({ ctx, next }) => {
  if (!ctx.user) throw new TRPCError({ code: 'UNAUTHORIZED' });
  return next();
});

/** The messages of a check, whether or not it passes. */
async function check(mounted: object, ctx: object = {}, input?: Record<string, unknown>) {
  const found = await checkTables({ router: t.router(mounted), createContext: () => ctx, input }).catch((error) => {
    if (error instanceof TableCheckError) return error;
    throw error;
  });
  const messages = (list = []) => list.map(({ message }) => message);
  return { problems: messages(found.problems), warnings: messages(found.warnings) };
}

const like = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));

describe.each(databases)('%s', async (name) => {
  const database = await openDatabase(name, { entities: [Team, Tag, Lost, Label, Draft, Item, ViewEntity] });
  afterAll(database.close);
  const setUp = database.fork();
  await setUp.insert(Team, { id: 1, name: 'a1' });
  const code = '00000000-0000-4000-8000-000000000000';
  const item = { name: 'a1', tenant: 'acme', code, cents: 1, price: '1', active: true, status: 'open', team: 1 };
  await setUp.insertMany(
    Item,
    [1, 2].map((id) => ({ id, ...item, day: '2000-01-01', at: new Date(0) })),
  );
  await setUp.execute('drop table lost');
  await setUp.execute('alter table draft drop column dropped');
  await setUp.execute('alter table label drop column name');
  const context = (more = {}) => ({ em: database.fork(), ...more });

  const sound = tables
    .from(Item)
    .columns((c) => [
      c.text('name').sortable().searchable({ unaccent: true }).filterable().link({ href: '/{code}/{tenant}' }),
      c.text('code').filterable(),
      c.money('price').sortable().filterable().summarize('sum', 'avg'),
      c.boolean('active').filterable(),
      c.enum('status').sortable().filterable(),
      c.date('day').filterable().summarize('max'),
      c.dateTime('at').sortable().filterable(),
      c.text('team.name').sortable().searchable().filterable().fallback('None'),
      c.list('tags.name').filterable(),
      c.count('tags').sortable(),
      c.computed('size', { type: 'integer', sql: ({ name }) => `length(${name})` }).sortable(),
      c.computed('whole', (record) => record.name),
    ])
    .filters((f) => [f.relation('team')])
    .where({ tenant: 'acme' })
    .views({ owner: () => 'ann', store: (ctx) => mikroOrmViewStore(ctx.em) });

  it('passes a sound table in a few statements, all of which only read, and runs no callback on a row', async () => {
    const touched = vi.fn();
    const items = sound.afterData(touched).rowActions((a) => [a.mutation('go', { run: touched, visible: touched })]);
    const router = t.router(tables.mount({ items }));
    database.statements.length = 0;
    expect(await checkTables({ router, createContext: context })).toEqual({ tables: ['items'], warnings: [] });
    expect(database.statements.filter((statement) => !/^\s*(select|with)/i.test(statement))).toEqual([]);
    expect(database.statements.length).toBeGreaterThan(3);
    expect(database.statements.length).toBeLessThan(16);
    expect(touched).not.toHaveBeenCalled();
  });

  it('has the database evaluate no row', async () => {
    const failsOnEveryRow = {
      sqlite: (id) => `json(${id} || '{')`,
      postgresql: (id) => `1 / (${id} - ${id})`,
      mariadb: (id) => `18446744073709551615 + ${id}`,
    }[name];
    const items = tables.from(Item).columns((c) => [
      c
        .computed('bomb', { type: 'integer', sql: ({ id }) => failsOnEveryRow(id) })
        .sortable()
        .searchable()
        .filterable({ faceted: true })
        .summarize('sum'),
    ]);
    const quiet = vi.spyOn(console, 'error').mockImplementation(() => {});
    await expect(t.router(tables.mount({ items })).createCaller(context()).tables.items()).rejects.toThrow(
      'not be read',
    );
    quiet.mockRestore();
    expect(await check(tables.mount({ items }), context())).toEqual({ problems: [], warnings: [] });
  });

  const broken = {
    drafts: tables
      .from(Draft)
      .columns((c) => [
        c.text('name').sortable().link({ href: '/{nmae}/{nowhere}' }),
        c.text('nmae').sortable(),
        c.text('dropped').sortable().searchable().filterable(),
        c.computed('bad', { type: 'integer', sql: ({ name }) => `no_such_function(${name})` }),
        c.text('label.name'),
        c.list('labels.name'),
        c.computed('late', () => 1).sortable(),
        c.number('cents').as('name'),
      ])
      .filters((f) => [f.text('absent'), f.number('id', { default: { gte: 'many' } })])
      .where({ dropped: 'x' })
      .beforeQuery(({ query }) => query.where({ tenant: 'acme' }))
      .populate('nothing')
      .defaultSort('unsorted')
      .rowActions((a) => [
        a.link('open', { reads: ['slug'], href: ({ slug }) => slug }),
        a.link('edit', { href: '/{nope}' }),
      ]),
    lost: tables.from(Lost).columns((c) => [c.text('name'), c.text('typo')]),
    items: sound,
  };
  const expected = like(
    /^Table "drafts": populate\(\): .*"nothing"/,
    /^Table "drafts": beforeQuery hook: The condition names "tenant"/,
    /^Table "drafts": Column "nmae": .*Check the spelling/,
    /^Table "drafts": Column "late": .*Compute it in SQL/,
    /^Table "drafts": Column "cents": Two columns are named "name"/,
    /^Table "drafts": Filter "absent": .*Check the spelling/,
    /^Table "drafts": defaultSort\(\) names "unsorted"/,
    /^Table "drafts": Column "name": .*"nowhere"/,
    /^Table "drafts": Filter "id": The default of id.gte: .*Correct the "default"/,
    /^Table "drafts": Action "open": .*"slug"/,
    /^Table "drafts": Action "edit": .*"nope"/,
    /^Table "drafts": where\(\): .*dropped/,
    /^Table "drafts": Column "dropped": .*dropped.*migration/,
    /^Table "drafts": Column "bad": .*no_such_function.*Correct its SQL/i,
    /^Table "drafts": Column "label.name": .*migration/,
    /^Table "drafts": Column "labels.name": .*migration/,
    /^Table "lost": .*lost.*migration/,
    /^Table "lost": Column "typo"/,
  );

  it('lists every problem of every table at once, each once', async () => {
    const error = await checkTables({ router: t.router(tables.mount(broken)), createContext: context }).catch((e) => e);
    const messages = error.problems.map(({ message }) => message);
    expect(messages).toEqual(expect.arrayContaining(expected));
    expect(messages).toHaveLength(expected.length);
    expect(error.message).toBe(`The tables have 18 problems:\n- ${messages.join('\n- ')}`);
    expect(error.problems.filter(({ column }) => column === 'dropped')).toMatchObject([{ table: 'drafts' }]);
  });

  it('finds the same within a transaction of the app’s, and leaves it usable', async () => {
    await database.fork().transactional(async (em) => {
      expect((await check(tables.mount(broken), { em })).problems).toHaveLength(expected.length);
      expect(await em.count(Item)).toBe(2);
    });
  });

  it('names each use that one column cannot have', async () => {
    const items = tables
      .from(Item)
      .columns((c) => [c.boolean('active').sortable().searchable().summarize('sum', 'count')]);
    expect((await check(tables.mount({ items }), context())).problems).toEqual(
      like(/"active": boolean values cannot be searched/, /"active": boolean values have no "sum"/),
    );
  });

  it('checks what only some callers see, and what hooks add', async () => {
    const drafts = tables
      .from(Draft)
      .columns((c) => [c.text('dropped').visible((ctx) => ctx.user.isAdmin)])
      .filters((f) => [f.relation('label', { visible: () => false })])
      .beforeQuery(({ query }) => query.addColumns((c) => [c.text('added')]));
    const { problems } = await check(tables.mount({ drafts }), context());
    expect(problems.toSorted()).toEqual(like(/Column "added"/, /Column "dropped"/, /Filter "label"/));
  });

  it('checks the properties that no column shows only where whole records are loaded', async () => {
    const drafts = tables.from(Draft).columns((c) => [c.text('name')]);
    expect((await check(tables.mount({ drafts }), context())).problems).toEqual([]);
    const acting = drafts.batchActions((a) => [a.mutation('go', { run: () => {} })]);
    expect((await check(tables.mount({ acting }), context())).problems).toEqual(like(/whole records.*"dropped"/));
  });

  it('without a caller, checks all that needs none, and says what it left out', async () => {
    const guarded = createTables({ procedure: signedIn, em: (ctx) => ctx.em });
    const drafts = guarded
      .from(Draft)
      .columns((c) => [c.text('dropped')])
      .where((ctx) => ({ name: ctx.user.name }))
      .beforeQuery(({ query, ctx }) => query.where({ tenant: ctx.user.name }));
    expect(await check(guarded.mount({ drafts }), context())).toEqual({
      problems: like(/Column "dropped"/),
      warnings: like(/refused the call \(UNAUTHORIZED\), so its hooks.*Have createContext give a caller/),
    });
    expect(await check(guarded.mount({ drafts }), context({ user: { name: 'ann' } }))).toEqual({
      problems: like(/beforeQuery hook: .*"tenant"/, /Column "dropped"/),
      warnings: [],
    });
  });

  it('finds that the store of views has no table', async () => {
    const em = database.fork();
    await em.execute('alter table rowcall_view rename to moved');
    const { problems } = await check(tables.mount({ items: sound }), context());
    await em.execute('alter table moved rename to rowcall_view');
    expect(problems).toEqual(like(/views\(\): .*rowcall_view.*a migration/));
  });

  it.runIf(name === 'postgresql')('finds what only the database knows that a column cannot do', async () => {
    const em = database.fork();
    await em.execute('drop extension unaccent');
    const items = tables
      .from(Item)
      .columns((c) => [
        c.text('name').searchable({ unaccent: true }),
        c.text('team.name').filterable({ unaccent: true }),
        c.computed('spot', { type: 'text', sql: ({ id }) => `point(${id}, 0)` }).sortable(),
        c.computed('word', { type: 'integer', sql: ({ name }) => name }).summarize('sum'),
      ]);
    const { problems } = await check(tables.mount({ items }), context());
    await em.execute('create extension unaccent');
    expect(problems.toSorted()).toEqual(
      like(
        /"name": .*CREATE EXTENSION unaccent/,
        /"spot": It cannot be sorted: .*point.*Remove .sortable/,
        /"team.name": .*CREATE EXTENSION unaccent/,
        /"word": It has no "sum"/,
      ),
    );
  });

  it.runIf(name !== 'sqlite')('says once for a table that the database is down', async () => {
    const relay = await openRelay(serverOf(name));
    const behind = await openDatabase(name, { entities: [Team], logger: () => {} }, relay.url);
    const teams = tables.from(Team).columns((c) => [c.text('name').sortable(), c.number('id')]);
    relay.restart(true);
    const { problems } = await check(tables.mount({ teams }), { em: behind.fork() });
    relay.restart();
    await behind.close();
    await relay.close();
    expect(problems).toEqual(like(/^Table "teams": .*See that the database is up/));
  });
});

describe('over arrays', () => {
  const records = [{ id: 1, name: 'a', cents: 1999, note: 'b' }];
  const plain = tables.from(records).columns((c) => [c.text('name').searchable().filterable()]);
  const warningsOf = async (columns) =>
    (await check(tables.mount({ items: tables.from(records).columns(columns) }))).warnings;

  it('warns where the cells are not what is summed, sorted, searched or filtered', async () => {
    expect(
      await warningsOf((c) => [
        c
          .number('cents')
          .adjust((cents) => cents / 100)
          .sortable()
          .filterable()
          .summarize('sum', 'count'),
        c
          .number('id')
          .adjust((id) => -id)
          .sortable(),
        c
          .text('name')
          .adjust(() => '***')
          .sortable()
          .searchable(),
        c
          .computed('twice', ({ cents }) => 2 * cents)
          .accessor('cents')
          .sortable()
          .summarize('max'),
      ]),
    ).toEqual(
      like(
        /"cents": Its cells are adjusted, but its summary \(sum\) is of the stored values.*storedAs/,
        /"cents": .* it is filtered by the stored values/,
        /"id": .* it is sorted by/,
        /"name": .* it is sorted and searched by/,
        /"twice": Its cells come from a callback, but its summary \(max\)/,
      ),
    );
  });

  it('does not warn of a fallback, a change of case, or an adjusted column that is only shown', async () => {
    expect(
      await warningsOf((c) => [
        c.number('cents').fallback(0).sortable().filterable().summarize('sum'),
        c.text('name').uppercase().sortable().searchable(),
        c.text('note').adjust((note) => note.length),
      ]),
    ).toEqual([]);
  });

  it('warns of the global hooks that a table lacks', async () => {
    const quiet = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const mounted = tables.beforeQuery(() => {}).mount({ plain });
    quiet.mockRestore();
    expect((await check(mounted)).warnings).toEqual(like(/"plain": It runs without the global .beforeQuery.*adopt/));
  });

  it('finds tables in nested routers, and tells those of one name apart', async () => {
    const router = t.router({
      health: t.procedure.query(() => 'ok'),
      admin: t.router(tables.mount({ plain, own: plain })),
      shop: tables.mount({ plain }),
    });
    const { tables: names } = await checkTables({ router, createContext: () => ({}) });
    expect(names).toEqual(['admin.tables.plain', 'own', 'shop.tables.plain']);
  });

  it('refuses a router without tables, and anything else', async () => {
    await expect(check({})).rejects.toThrow('This router has no tables');
    await expect(checkTables(t.router({}))).rejects.toThrow('takes { router, createContext }');
  });

  it('passes on the input that the app’s procedure requires', async () => {
    const own = createTables({ procedure: t.procedure.input(z.object({ org: z.string() })) });
    const hook = vi.fn();
    const mounted = own.mount({ items: own.from(records).beforeQuery(({ input }) => void hook(input.org)) });
    expect((await check(mounted)).warnings).toEqual(like(/BAD_REQUEST.*"input"/));
    expect(await check(mounted, {}, { org: 'acme' })).toEqual({ problems: [], warnings: [] });
    expect(hook.mock.calls).toEqual([['acme']]);
  });

  it('runs the callback of from() once, even for a table with mistakes', async () => {
    const load = vi.fn(() => records);
    const items = tables.from(load).columns((c) => [c.text('name'), c.computed('late', () => 1).sortable()]);
    expect((await check(tables.mount({ items }))).problems).toHaveLength(1);
    expect(load).toHaveBeenCalledOnce();
  });

  it('tells a hook that fails from one that refuses, and goes on after both', async () => {
    const items = plain
      .beforeQuery(({ ctx }) => ctx.user.tenant)
      .beforeQuery(() => {
        throw new TRPCError({ code: 'FORBIDDEN' });
      })
      .beforeQuery(({ query, ctx }) => query.where({ name: ctx.tenant }));
    expect(await check(tables.mount({ items }))).toEqual({
      problems: like(/hook 1 of 3: It failed: .*tenant/, /hook 3 of 3: .*"name" is undefined/),
      warnings: like(/hook 2 of 3: It refused the context \(FORBIDDEN\)/),
    });
  });

  it('reports a middleware that fails', async () => {
    const items = plain.use(({ ctx }) => ctx.session.id);
    expect((await check(tables.mount({ items }))).problems).toEqual(like(/Its middleware failed: .*'id'/));
  });

  it('tries a filter’s own condition', async () => {
    const items = plain.filters((f) => [
      f.text('mine', { where: ({ ctx }) => ({ name: ctx.user.name }) }),
      f.text('void', { where: () => ({ name: undefined }) }),
    ]);
    expect(await check(tables.mount({ items }))).toEqual({
      problems: like(/Filter "void": .*undefined/),
      warnings: like(/Filter "mine": Its "where" failed on a made-up value/),
    });
  });
});
