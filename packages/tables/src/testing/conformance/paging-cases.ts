import assert from 'node:assert/strict';
import { type Case, read } from './bench.ts';
import { type ConformanceItem, each } from './datasets.ts';

export const pagingCases: readonly Case[] = [
  [
    'NULLs come last in both directions',
    async (bench) => {
      const table = await bench.items(each('stock', 2, null, 1));
      assert.deepEqual(await table.keys({ sort: [{ id: 'stock' }] }), [3, 1, 2]);
      assert.deepEqual(await table.keys({ sort: [{ id: 'stock', desc: true }] }), [1, 3, 2]);
    },
  ],
  [
    'ties are broken by the key, in the direction of the last sort key',
    async (bench) => {
      const table = await bench.items(
        each('at', ...Array.from({ length: 6 }, () => new Date('2024-01-01T00:00:00.123Z'))),
      );
      assert.deepEqual(await table.walk({ sort: [{ id: 'at' }], pageSize: 2 }), [
        [1, 2],
        [3, 4],
        [5, 6],
      ]);
      assert.deepEqual(await table.walk({ sort: [{ id: 'at', desc: true }], pageSize: 4 }), [
        [6, 5, 4, 3],
        [2, 1],
      ]);
    },
  ],
  [
    'cursors cross NULLs in both directions',
    async (bench) => {
      const table = await bench.items(each('stock', 20, null, null, 30));
      assert.deepEqual(await table.walk({ sort: [{ id: 'stock' }], pageSize: 1 }), [[1], [4], [2], [3]]);
      assert.deepEqual(await table.walk({ sort: [{ id: 'stock', desc: true }], pageSize: 1 }), [[4], [1], [3], [2]]);
    },
  ],
  [
    'cursors follow every type of column, and mixed directions',
    async (bench) => {
      const low: Partial<ConformanceItem> = {
        ...{ name: "a'?\\", code: '0a000000-0000-4000-8000-000000000000', active: false, status: 'archived' },
        ...{ views: 9007199254740992n, price: '9.99', ratio: 0.1 + 0.2, day: '2023-12-31', at: new Date(1) },
        owner: { id: 2, name: 'a', team: { id: 2, name: 'a' } },
      };
      const high: Partial<ConformanceItem> = {
        ...{ name: 'b', code: 'a0000000-0000-4000-8000-000000000000', active: true, status: 'draft' },
        ...{ views: 9007199254740993n, price: '10.00', ratio: 1 / 3, day: '2024-01-01', at: new Date(2) },
        owner: { id: 1, name: 'b', team: { id: 1, name: 'b' } },
      };
      const table = await bench.items([
        { ...high, stock: 1 },
        { stock: 1 },
        { ...low, stock: 1 },
        { ...low, stock: 2 },
        {},
      ]);
      for (const id of [...Object.keys(low).slice(0, -1), 'owner.name', 'owner.team.name']) {
        const pages = await table.walk({ sort: [{ id }, { id: 'stock', desc: true }], pageSize: 1 });
        assert.deepEqual(pages.flat(), [4, 3, 1, 2, 5], id);
      }
    },
  ],
  [
    'text that a collation takes for equal is still paged once',
    async (bench) => {
      const table = await bench.items(each('name', 'a', 'A', 'á', 'a ', 'B', 'b', 'a', '', null));
      for (const desc of [false, true])
        assert.equal((await table.walk({ sort: [{ id: 'name', desc }], pageSize: 2 })).length, 5);
    },
  ],
  [
    'children multiply neither rows nor the count',
    async (bench) => {
      const tags = (from: number): ConformanceItem['tags'] =>
        Array.from({ length: 10 }, (_, i) => ({ id: from + i, name: `tag ${i}` }));
      const { rows, count } = await (await bench.items(each('tags', tags(1), tags(11)))).page({
        pageSize: 2,
        search: 'tag',
      });
      assert.deepEqual(
        rows.map((row) => (row._tags_name as string[]).length),
        [10, 10],
      );
      assert.deepEqual(count, { value: 2, exact: true });
    },
  ],
  [
    'a page past the end is the last page, and no rows is page 1',
    async (bench) => {
      const table = await bench.items(each('stock', 1, 2, 3));
      for (const page of [3, 1e9]) {
        const last = await table.page({ page, pageSize: 2 });
        assert.deepEqual([last.page, last.rows.map((row) => row._key)], [2, [3]]);
      }
      const none = await table.page({ page: 4, search: 'nothing' });
      assert.deepEqual([none.page, none.rows, none.count], [1, [], { value: 0, exact: true }]);
    },
  ],
  [
    'keys beyond 2^53 stay apart',
    async (bench) => {
      const ids = [9007199254740992n, 9007199254740993n];
      const accounts = await bench.table({
        name: 'accounts',
        key: ['id'],
        records: ids.map((id) => ({ id, name: `#${id}` })),
      });
      const table = read(accounts.columns((c) => [c.computed('name', (account) => account.name)]));
      assert.deepEqual((await table.walk({ pageSize: 1 })).flat(), ids);
      assert.deepEqual(
        (await table.page()).rows.map((row) => row.name),
        ids.map((id) => `#${id}`),
      );
    },
  ],
  [
    'a composite key is a tuple, and ends every order',
    async (bench) => {
      const records = [
        { invoice: 'b?', position: 1, amount: 5 },
        { invoice: 'a', position: 2, amount: 5 },
        { invoice: 'a', position: 10, amount: null },
        { invoice: 'a', position: 1, amount: 5 },
      ];
      const lines = await bench.table({ name: 'lines', key: ['invoice', 'position'], records });
      const table = read(
        lines.columns((c) => [c.number('amount').sortable(), c.computed('whole', (line) => line.position)]),
      );
      assert.deepEqual((await table.walk({ pageSize: 3 })).flat(), [
        ['a', 1],
        ['a', 2],
        ['a', 10],
        ['b?', 1],
      ]);
      const pages = await table.walk({ sort: [{ id: 'amount', desc: true }], pageSize: 1 });
      assert.deepEqual(pages.flat(), [
        ['b?', 1],
        ['a', 2],
        ['a', 1],
        ['a', 10],
      ]);
    },
  ],
  [
    'a cursor of another sort or table, or an altered one, is refused',
    async (bench) => {
      const items = (await bench.itemsTable(each('stock', 1, 2, 3))).columns((c) => [c.number('stock').sortable()]);
      const table = read(items);
      const cursor = (await table.page({ pageSize: 1 })).nextCursor ?? 'none';
      await table.refuses({ cursor, sort: [{ id: 'stock' }] }, /^cursor: /);
      await table.refuses({ cursor: cursor.replace(/\../, '.X') }, /^cursor: /);
      await read(items, 'other').refuses({ cursor }, /^cursor: /);
    },
  ],
];
