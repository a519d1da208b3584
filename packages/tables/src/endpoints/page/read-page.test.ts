import { afterAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { Author, openFleet, Server, Tag, t, tables } from '../../../fixtures/fleet.ts';
import { createTables } from '../../index.ts';

const fleet = await openFleet();
afterAll(() => fleet.orm.close());
beforeEach(() => void fleet.statements.splice(0));

const servers = tables
  .from(Server)
  .columns((c) => [
    c.text('name').sortable().searchable().filterable(),
    c
      .enum('status', { failed: { color: 'danger' } })
      .sortable()
      .filterable(),
    c.text('owner.name', 'Owner').sortable().searchable().fallback('Unassigned'),
    c.text('owner.team.name'),
    c.list('tags.name').filterable(),
    c.boolean('monitored').filterable(),
    c.number('bytes'),
    c.money('cost').summarize('sum'),
    c.date('boughtOn'),
    c.dateTime('seenAt'),
  ])
  .where({ archivedAt: null })
  .defaultSort('name');
const authors = tables
  .from(Author)
  .columns((c) => [c.text('mentor.name'), c.count('books').sortable(), c.sum('books.price')]);
const api = t.router(tables.mount({ servers, authors })).createCaller(fleet.context());
const keys = async (input) => (await api.tables.servers(input)).rows.map((row) => row._key);

describe('a page', () => {
  it('holds the declared columns in their own types, and nothing else', async () => {
    const { rows } = await api.tables.servers();
    expect(rows.map((row) => row.name)).toEqual(['db', 'mail', 'web']);
    expect(rows[1]).toMatchObject({ _owner_name: 'Unassigned', _owner_team_name: null, _tags_name: [] });
    expect(rows[2]).toStrictEqual({
      _key: 1,
      name: 'web',
      status: 'running',
      _owner_name: 'ops',
      _owner_team_name: 'Core',
      _tags_name: ['red', 'blue'],
      monitored: true,
      bytes: 9007199254740993n,
      cost: '12.50',
      boughtOn: '2024-02-29',
      seenAt: new Date('2026-01-02T03:04:05.678Z'),
    });
  });

  it('describes its table', async () => {
    const { table } = await api.tables.servers();
    expect(table.columns.at(-1)).toMatchObject({ label: 'Seen at', kinds: ['dateTime', 'column'], sortable: false });
    expect(table.columns[1].choices).toEqual([
      { value: 'failed', label: 'Failed', color: 'danger' },
      { value: 'running', label: 'Running' },
    ]);
    expect(table.filters.map(({ name, type }) => `${name} ${type}`)).toEqual([
      'name text',
      'status enum',
      'tags.name list',
      'monitored boolean',
    ]);
  });

  it('sorts, searches and filters through relations', async () => {
    expect(await keys({ sort: [{ id: 'owner.name', desc: true }] })).toEqual([1, 2, 3]);
    expect(await keys({ sort: [{ id: 'status', desc: true }, { id: 'name' }] })).toEqual([3, 1, 2]);
    expect(await keys({ search: 'OPS we' })).toEqual([1]);
    expect(await keys({ filters: { 'tags.name': { in: ['blue'] }, monitored: { eq: false } } })).toEqual([2]);
  });

  it('reads class entities and their aggregates', async () => {
    expect((await api.tables.authors({ sort: [{ id: 'books' }] })).rows).toEqual([
      { _key: 2, _mentor_name: 'first', books: 0, _books_price_sum: '0.00' },
      { _key: 1, _mentor_name: null, books: 2, _books_price_sum: '0.30' },
    ]);
  });

  it('is a projection, and its count has no display joins', async () => {
    const ctx = fleet.context();
    await t.router(tables.mount({ servers })).createCaller(ctx).tables.servers({ pageSize: 1 });
    expect(ctx.em.getUnitOfWork().getIdentityMap().values()).toEqual([]);
    expect(fleet.statements.join()).not.toContain('secret');
    expect(fleet.statements.filter((sql) => sql.includes('count('))).toEqual([expect.not.stringContaining('join')]);
  });

  it('gives a callback the fields that it names, or else the entity', async () => {
    const greeted = tables.from(Author).columns((c) => [c.computed('greeting', (author) => author.greet())]);
    const named = tables
      .from(Author)
      .columns((c) => [c.computed('seen', { reads: ['name', 'mentor.name'], value: (author) => author })]);
    const caller = t.router(tables.mount({ greeted, named })).createCaller(fleet.context());
    expect((await caller.tables.named()).rows[1].seen).toStrictEqual({ name: 'second', mentor: { name: 'first' } });
    expect(fleet.statements).toHaveLength(1);
    expect((await caller.tables.greeted()).rows[0].greeting).toBe('Hello from first');
  });

  it('leaves out and reports the bad parts of a URL', async () => {
    const page = await api.tables.servers({
      searchParams: 'sort=gone,-name&size=9999&status.eq=lost&monitored.eq=false&utm.source=x',
    });
    expect(page.rows.map((row) => row.name)).toEqual(['mail', 'db']);
    expect(page.ignored.map(({ parameter }) => parameter)).toEqual(['sort=gone', 'size', 'status.eq']);
  });

  it('logs a database error and keeps it from the caller', async () => {
    const onError = vi.fn();
    const logged = createTables({ procedure: t.procedure, em: (ctx) => ctx.em, onError });
    const broken = logged.from(Tag).columns((c) => [c.computed('bad', { type: 'text', sql: () => 'no_such_column' })]);
    const call = t.router(logged.mount({ broken })).createCaller(fleet.context()).tables.broken();
    await expect(call).rejects.toMatchObject({
      code: 'INTERNAL_SERVER_ERROR',
      message: 'The table "broken" could not be read.',
    });
    expect(String(onError.mock.calls[0][0])).toContain('no_such_column');
  });
});

describe('totals', () => {
  it('count the scope and the matching rows, and summarize the latter', async () => {
    expect(await api.tableTotals.servers({ search: 'b' })).toEqual({
      total: 3,
      filtered: 2,
      summaries: { cost: { sum: '12.50' } },
    });
  });
});

describe('counting', async () => {
  const many = await openFleet();
  afterAll(() => many.orm.close());
  await many.orm.em.execute(
    "with recursive n(i) as (select 3 union all select i + 1 from n where i < 60010) insert into tag select i, 'x' from n",
  );
  const auto = tables.from(Tag).columns((c) => [c.number('id').filterable()]);
  const { tables: read } = t
    .router(tables.mount({ auto, exact: auto.count('exact'), none: auto.count('none') }))
    .createCaller(many.context());

  it('is exact up to 10,000 rows by default', async () => {
    expect((await read.auto({ filters: { id: { lte: 10_000 } } })).count).toEqual({ value: 10_000, exact: true });
    expect((await read.auto({ filters: { id: { lte: 10_001 } } })).count).toEqual({ value: 10_000, exact: false });
  });

  it('can be exact throughout, or off', async () => {
    expect((await read.exact()).count).toEqual({ value: 60_010, exact: true });
    expect(await read.none({ page: 9999 })).toMatchObject({ count: null, rows: [], page: 9999 });
  });

  it.each(['auto', 'exact'])('is left to the totals by deferCount, under "%s"', async (name) => {
    many.statements.splice(0);
    const second = await read[name]({ searchParams: 'page=2', deferCount: true });
    const third = await read[name]({ cursor: second.nextCursor, deferCount: true });
    const last = await read[name]({ page: 2, filters: { id: { lte: 50 } }, deferCount: true });
    expect([second.count, third.count, last.count]).toEqual([
      { value: 50, exact: false },
      { value: 25, exact: false },
      { value: 50, exact: true },
    ]);
    expect(many.statements.join()).not.toContain('count(');
  });

  it('still finds the last page under deferCount, and gives the count that this took', async () => {
    const last = await read.auto({ page: 9999, deferCount: true });
    expect(last).toMatchObject({ page: 2401, count: { value: 60_010, exact: true } });
    expect((await read.none({ deferCount: true })).count).toBeNull();
  });

  it('takes only a boolean for deferCount', async () => {
    await expect(read.auto({ deferCount: 'yes' })).rejects.toThrow(/deferCount.*true or false/);
  });

  it('finds deep pages and the last one from the far end', async () => {
    expect((await read.auto({ page: 2200 })).rows.map((row) => row.id)).toEqual(
      Array.from({ length: 25 }, (_, i) => 54_976 + i),
    );
    const last = await read.auto({ page: Number.MAX_SAFE_INTEGER });
    expect([last.page, last.rows.length, last.rows[0].id, last.nextCursor]).toEqual([2401, 10, 60_001, null]);
  });
});

it('a filter whose own callback fails is not left out of a URL', async () => {
  const where = () => {
    throw new Error('The directory is down');
  };
  const table = tables.from([{ id: 1 }]).filters((f) => [f.callback('team', { type: 'text', where })]);
  const { tables: read } = t.router(tables.mount({ table })).createCaller({});
  await expect(read.table({ searchParams: 'team.eq=core' })).rejects.toThrow('The directory is down');
});
