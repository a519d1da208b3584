import { AsyncLocalStorage } from 'node:async_hooks';
import { TRPCError } from '@trpc/server';
import { describe, expect, it, vi } from 'vitest';
import { t, tables } from '../../fixtures/fleet.ts';
import { tableCaller } from '../index.ts';

const records = Array.from({ length: 5000 }, (_, i) => ({ id: i + 1, tenant: i % 2 ? 'globex' : 'acme', size: i % 7 }));
const base = tables
  .from(records)
  .columns((c) => [c.number('size').sortable().filterable()])
  .beforeQuery(({ query, ctx }) => query.where({ tenant: ctx.tenant }));
const caller = (table) => tableCaller(t.router(tables.mount({ things: table })).tables.things, { tenant: 'acme' });

describe('a table without HTTP', () => {
  it('gives one page', async () => {
    expect((await caller(base).page({ pageSize: 2 })).rows).toEqual([
      { _key: 1, size: 0 },
      { _key: 3, size: 2 },
    ]);
  });

  it('gives all mapped rows of the scope, in order, through the hooks', async () => {
    const named = base.afterData(({ rows, table }) => rows.map((row) => ({ ...row, from: table.name })));
    const expected = records.filter(({ tenant }) => tenant === 'acme').sort((a, b) => a.size - b.size);
    expect(await Array.fromAsync(caller(named).rows({ sort: [{ id: 'size' }] }))).toEqual(
      expected.map(({ id, size }) => ({ _key: id, size, from: 'things' })),
    );
  });

  it('stays inside its middleware until the reader stops', async () => {
    const store = new AsyncLocalStorage();
    const ended = vi.fn();
    const table = base
      .use(async ({ next }) => {
        const result = await store.run('inside', next);
        ended(result.ok);
        return result;
      })
      .afterData(({ rows }) => rows.map((row) => ({ ...row, where: store.getStore() })));
    for await (const row of caller(table).rows()) {
      expect([row.where, ended.mock.calls]).toEqual(['inside', []]);
      if (row._key > 10) break;
    }
    await vi.waitFor(() => expect(ended).toHaveBeenCalledWith(true));
  });

  it('passes on refusals', async () => {
    const guarded = base.use(() => Promise.reject(new TRPCError({ code: 'FORBIDDEN' })));
    await expect(Array.fromAsync(caller(guarded).rows())).rejects.toMatchObject({ code: 'FORBIDDEN' });
    await expect(Array.fromAsync(caller(base).rows({ searchParams: 'size.gte=x' }))).rejects.toThrow(/^size.gte: /);
    expect(() => tableCaller(base, {})).toThrow('not a mounted table');
  });
});

describe('an input parser', () => {
  const offsets = tables.parseInput(({ skip, take }) => ({ page: skip / take + 1, pageSize: take }));
  const table = offsets.from(records);

  it('applies to all tables, unless one has its own', async () => {
    expect((await caller(table).page({ skip: 4, take: 2 })).rows).toEqual([{ _key: 5 }, { _key: 6 }]);
    expect((await caller(table.parseInput((size) => ({ pageSize: size }))).page(1)).rows).toEqual([{ _key: 1 }]);
  });

  it('has its result checked like any input', async () => {
    await expect(caller(table).page({ skip: 0, take: 501 })).rejects.toThrow('pageSize: it is at most 500.');
    await expect(caller(table.parseInput(() => ({ limit: 1 }))).page()).rejects.toThrow(
      /^limit: there is no such field/,
    );
  });
});
