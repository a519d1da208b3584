import { TRPCError } from '@trpc/server';
import { afterAll, describe, expect, it } from 'vitest';
import { z } from 'zod';
import { openFleet, Server, Tag, t, tables } from '../../fixtures/fleet.ts';
import { createTables } from '../index.ts';

const fleet = await openFleet();
afterAll(() => fleet.orm.close());

const call = (table, tenant?: string) => t.router(tables.mount({ table })).createCaller(fleet.context(tenant));
const named = (from = tables) => from.from(Server).columns((c) => [c.text('name').filterable()]);
const names = async (table, tenant?: string) => (await call(table, tenant).tables.table()).rows.map((row) => row.name);

describe('hooks', () => {
  it('run global first, then the table’s, in both phases', async () => {
    const log = [];
    const note = (text) => () => void log.push(text);
    const table = named(
      tables.afterData(note('after global 1')).beforeQuery(note('before global')).afterData(note('after global 2')),
    )
      .afterData(note('after table'))
      .beforeQuery(note('before table 1'))
      .beforeQuery(note('before table 2'));
    await names(table);
    expect(log).toEqual([
      'before global',
      'before table 1',
      'before table 2',
      'after global 1',
      'after global 2',
      'after table',
    ]);
  });

  it('scope rows, totals and facets even without a return', async () => {
    const table = named().beforeQuery(async ({ query, ctx }) => {
      await Promise.resolve();
      query.where({ tenant: ctx.tenant });
    });
    expect(await names(table, 'globex')).toEqual(['mail']);
    expect(await call(table, 'globex').tableTotals.table()).toMatchObject({ total: 1 });
    expect((await call(table, 'globex').tableFacets.table({ filter: 'name' })).options).toEqual([
      { value: 'mail', label: 'mail', count: 1 },
    ]);
    expect(await names(table, 'acme')).toEqual(['web', 'db', 'old']);
  });

  it('leave the table that they were derived from as it was', async () => {
    const base = named().where({ archivedAt: null });
    const derived = base.afterData(({ rows }) => rows.map((row) => ({ ...row, name: row.name.toUpperCase() })));
    expect(await names(derived)).toEqual(['WEB', 'DB', 'MAIL']);
    expect(await names(base)).toEqual(['web', 'db', 'mail']);
  });

  it('do not follow a context into another table', async () => {
    const tags = t.router(tables.mount({ tags: tables.from(Tag) }));
    const table = named()
      .beforeQuery(({ query }) => query.where({ tenant: 'globex' }))
      .afterData(async ({ rows, ctx }) => {
        const { count } = await tags.createCaller(ctx).tables.tags();
        return rows.map((row) => ({ ...row, name: `${row.name} ${count.value}` }));
      });
    expect(await names(table)).toEqual(['mail 2']);
  });

  it('fail rather than scope by a value that is missing', async () => {
    const table = named().beforeQuery(({ query }) => query.where({ tenant: undefined }));
    await expect(names(table)).rejects.toThrow('Table "table": The condition on "tenant" is undefined.');
  });

  it('fail when a global one names a field that the entity lacks', async () => {
    const table = tables.beforeQuery(({ query }) => query.where({ tenant: 'acme' })).from(Tag);
    await expect(names(table)).rejects.toThrow(/names "tenant", which the source does not store/);
  });
});

describe('middleware', () => {
  it('adds to the context of hooks, globally and for one table', async () => {
    const table = named(tables.use(({ next }) => next({ ctx: { prefix: 'ma' } })))
      .use(t.middleware(({ next }) => next({ ctx: { suffix: 'il' } })))
      .where((ctx) => ({ name: ctx.prefix + ctx.suffix }));
    expect(await names(table)).toEqual(['mail']);
  });

  it('guards all of a table’s procedures', async () => {
    const api = call(
      named().use(() => {
        throw new TRPCError({ code: 'FORBIDDEN' });
      }),
    );
    for (const read of [api.tables.table, api.tableTotals.table, api.tableFacets.table]) {
      await expect(read()).rejects.toMatchObject({ code: 'FORBIDDEN' });
    }
  });
});

describe('the app’s procedure', () => {
  const scoped = createTables({ procedure: t.procedure.input(z.object({ org: z.string() })), em: (ctx) => ctx.em });
  const api = call(named(scoped).beforeQuery(({ query, input }) => query.where({ tenant: input.org })));

  it('keeps its own input', async () => {
    expect((await api.tables.table({ org: 'globex', pageSize: 5 })).rows).toEqual([{ _key: 3, name: 'mail' }]);
    await expect(api.tables.table({})).rejects.toMatchObject({ code: 'BAD_REQUEST' });
  });

  it('does not hide a mistyped field', async () => {
    await expect(api.tables.table({ org: 'acme', filter: {} })).rejects.toThrow(/^filter: there is no such field/);
  });
});
