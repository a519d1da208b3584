import { afterAll, describe, expect, it, vi } from 'vitest';
import { Line, openStore } from '../../../fixtures/conformance-store.ts';
import { databases } from '../../../fixtures/databases.ts';
import { t, tables } from '../../../fixtures/tasks.ts';
import { withTinyThresholds } from '../../../fixtures/tiny-thresholds.ts';
import { tableCaller } from '../../index.ts';
import { itemsOf } from '../../testing/conformance/datasets.ts';

const owners = ['b', 'A', 'a', 'c'].map((name, id) => ({ id: id + 1, name, team: null }));
const items = itemsOf(
  Array.from({ length: 4500 }, (_, i) => ({
    name: ['c', 'a', 'b', 'a'][i % 4],
    stock: i % 11 === 0 ? null : (i * 7) % 13,
    views: 9007199254740992n + BigInt(i % 3),
    owner: owners[i % 5] ?? null,
    tags: i % 500 === 0 ? [{ id: 1, name: 'red' }] : [],
  })),
);

describe.each(databases)('all rows on %s', async (name) => {
  const store = await openStore(name);
  afterAll(store.close);
  const { from, em } = await store.load({ name: 'items', key: ['id'], records: items });
  const define = (origin) =>
    tables
      .from(origin)
      .columns((c) => [
        c.number('id').sortable().filterable(),
        c.text('name').sortable(),
        c.number('stock').sortable(),
        c.number('views').sortable(),
        c.text('owner.name').sortable(),
        c.list('tags.name'),
      ])
      .limits({ pageSize: 9000 });
  const table = define(from);
  const caller = (one = table) => tableCaller(t.router(tables.mount({ one })).tables.one, { em: em() });

  it.each([
    {},
    { sort: [{ id: 'id', desc: true }], filters: { id: { ne: 2000 } } },
    { sort: [{ id: 'name' }] },
    { sort: [{ id: 'stock', desc: true }, { id: 'views' }] },
    { sort: [{ id: 'owner.name' }, { id: 'stock', desc: true }], filters: { id: { gt: 400 } } },
    { sort: [{ id: 'name' }], filters: { id: { lte: 4 } } },
  ])('are those of one large page, in its order, for %j', async (input) => {
    const { rows } = await caller().page({ ...input, pageSize: 9000 });
    expect(rows.length).toBeGreaterThan(3);
    expect(await Array.fromAsync(caller().rows(input))).toEqual(rows);
  });

  it.each([[[]], [[{ id: 'stock', desc: true }, { id: 'views' }]], [[{ id: 'owner.name' }]]])(
    'are the same with tiny thresholds, also within a transaction, sorted by %j',
    async (sort) => {
      const input = { sort, filters: { id: { lte: 60 } } };
      const { rows } = await caller().page({ ...input, pageSize: 60 });
      const read = (em) => Array.fromAsync(caller(define(withTinyThresholds(from, em))).rows(input));
      expect(await read(em)).toEqual(rows);
      expect(await em().transactional((inner) => read(() => inner))).toEqual(rows);
    },
  );

  it('follow a composite key, with whole entities', async () => {
    const lines = Array.from({ length: 4100 }, (_, i) => ({ invoice: `n${i % 7}`, position: i, amount: i % 3 }));
    await em().insertMany(Line, lines);
    const one = caller(
      tables
        .from(Line)
        .columns((c) => [c.number('amount').sortable(), c.computed('twice', (line) => line.position * 2)])
        .limits({ pageSize: 9000 }),
    );
    for (const sort of [[], [{ id: 'amount' }]]) {
      expect(await Array.fromAsync(one.rows({ sort }))).toEqual((await one.page({ sort, pageSize: 9000 })).rows);
    }
    const { body } = await one.export(
      'jsonl',
      {},
      { keys: lines.slice(0, 1500).map((line) => [line.invoice, line.position]) },
    );
    expect((await new Response(body).text()).split('\n')).toHaveLength(1501);
  });

  it('leave the database free for readers and writers while they wait, and meet each row once', async () => {
    const seen = [];
    for await (const { id } of caller().rows({ sort: [{ id: 'name' }] })) {
      if (seen.push(id) > 1) continue;
      await em().transactional((inner) => inner.nativeUpdate(from, [id, 1], { name: 'z' }));
      expect(
        (await caller().page({ sort: [{ id: 'name', desc: true }], pageSize: 2 })).rows.map((row) => row.id),
      ).toEqual([id, 1]);
    }
    expect(seen.sort((a, b) => a - b)).toEqual(items.map(({ id }) => id));
  });

  // PostgreSQL's cursor shows the rows as they were at the start, when they were all in the scope.
  it.skipIf(name === 'postgresql').each([[[]], [[{ id: 'stock' }]]])(
    'leave out a row that has left the scope before its turn, sorted by %j',
    async (sort) => {
      const scoped = caller(table.where({ tenant: 'acme' }));
      const before = (await scoped.page({ sort, pageSize: 9000 })).rows.map(({ id }) => id);
      const seen = [];
      for await (const { id } of scoped.rows({ sort })) {
        if (seen.push(id) === 1) await em().nativeUpdate(from, before.at(-1), { tenant: 'globex' });
      }
      expect(seen).toEqual(before.slice(0, -1));
    },
  );

  describe.each([{}, { readOnly: true }])('under a middleware that opens a transaction %j', (options) => {
    const inTransaction = (one) =>
      one.use(({ ctx, next }) => ctx.em.transactional((inner) => next({ ctx: { em: inner } }), options));

    it('hold up no writer while they wait, and hooks can still use the EntityManager', async () => {
      const counted = inTransaction(table).afterData(async ({ ctx }) => void (await ctx.em.count(Line)));
      const seen = [];
      for await (const { id } of caller(counted).rows({ sort: [{ id: 'stock' }] })) {
        if (seen.push(id) === 1) await em().transactional((inner) => inner.nativeUpdate(from, [7, 4400], { ratio: 1 }));
      }
      expect(seen.sort((a, b) => a - b)).toEqual(items.map(({ id }) => id));
    });
  });

  it('give back their connection and temporary table when the reader stops', async () => {
    const ended = vi.fn();
    const watched = table.use(({ next }) => next().finally(ended));
    // More than the pool has connections.
    for (let turn = 1; turn <= 12; turn++) {
      await (await caller(watched).export('csv', { sort: [{ id: 'name' }] })).body.cancel();
      await vi.waitFor(() => expect(ended).toHaveBeenCalledTimes(turn), 10_000);
    }
    const count = (pattern) => store.statements.filter((sql) => pattern.test(sql)).length;
    expect(count(/^drop /)).toBe(count(/^create /));
  });
});
