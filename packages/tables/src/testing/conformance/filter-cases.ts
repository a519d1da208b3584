import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import type { AnyFilters } from '../../protocol/index.ts';
import { type Case, type Reader, read } from './bench.ts';
import { each } from './datasets.ts';

async function expectRows(table: Reader, expected: [AnyFilters, number[]][], timeZone?: string): Promise<void> {
  for (const [filters, keys] of expected) {
    assert.deepEqual(await table.keys({ filters, timeZone }), keys, inspect(filters, { depth: 9 }));
  }
}

const instants = (...texts: string[]): Date[] => texts.map((text) => new Date(text));
const [red, blue] = [
  { id: 1, name: 'red' },
  { id: 2, name: 'blue' },
];

export const filterCases: readonly Case[] = [
  [
    '0 and false are values',
    async (bench) => {
      const table = await bench.items([{ stock: 0, active: true }, { stock: 5, active: false }, {}]);
      await expectRows(table, [
        [{ stock: { eq: 0 } }, [1]],
        [{ active: { eq: false } }, [2]],
        [{ active: { isNull: false } }, [1, 2]],
      ]);
      assert.deepEqual(await table.keys({ searchParams: 'stock.eq=0' }), [1]);
      assert.deepEqual(await table.keys({ searchParams: 'active.eq=false' }), [2]);
    },
  ],
  [
    'a negation matches exactly the rows that its opposite does not',
    async (bench) =>
      expectRows(await bench.items(each('stock', 2, null, 1)), [
        [{ stock: { ne: 1 } }, [1, 2]],
        [{ stock: { notIn: [1, 2] } }, [2]],
        [{ stock: { in: [] } }, []],
        [{ stock: { notIn: [] } }, [1, 2, 3]],
        [{ not: { stock: { gt: 1 } } }, [2, 3]],
        [{ not: { not: { stock: { gt: 1 } } } }, [1]],
        [{ not: { or: [{ stock: { eq: 1 } }, { and: [{ stock: { gte: 2 } }, { stock: { lte: 2 } }] }] } }, [2]],
        [{ or: [] }, []],
        [{ and: [] }, [1, 2, 3]],
      ]),
  ],
  [
    'numbers compare exactly, also beyond the range of their column',
    async (bench) => {
      const table = await bench.items([
        { stock: 1, views: 9007199254740992n, price: '0.10', ratio: 0.1 },
        { stock: 2, views: 9007199254740993n, price: '10.00', ratio: 1e-7 },
      ]);
      await expectRows(table, [
        [{ views: { eq: 9007199254740993n } }, [2]],
        [{ views: { lt: '9007199254740993' } }, [1]],
        [{ views: { lt: 10n ** 30n } }, [1, 2]],
        [{ price: { eq: 0.1 } }, [1]],
        [{ price: { between: ['9.999', '10'] } }, [2]],
        [{ ratio: { in: [0.1, 1e-7] } }, [1, 2]],
        [{ ratio: { lt: 1e300 } }, [1, 2]],
        [{ stock: { gt: 1.5 } }, [2]],
        [{ stock: { in: [1.5, 2, 1e20] } }, [2]],
        [{ stock: { between: [-1e300, 1e300] } }, [1, 2]],
        [{ stock: { between: [2, 1] } }, []],
      ]);
    },
  ],
  [
    'a day against a timestamp is the whole of that day',
    async (bench) =>
      expectRows(await bench.items(each('at', ...instants('2020-01-31T23:59:59.5Z', '2020-02-01T00:00Z'), null)), [
        [{ at: { between: ['2020-01-01', '2020-01-31'] } }, [1]],
        [{ at: { lte: '2020-01-31' } }, [1]],
        [{ at: { gt: '2020-01-31' } }, [2]],
        [{ at: { lt: '2020-02-01' } }, [1]],
        [{ at: { gte: '2020-02-01' } }, [2]],
        [{ at: { ne: '2020-02-01' } }, [1, 3]],
        [{ at: { between: ['0001-01-01', '9999-12-31'] } }, [1, 2]],
        [{ at: { eq: new Date('2020-01-31T23:59:59.5Z') } }, [1]],
        [{ at: { gt: new Date('2020-01-31T23:59:59.5Z') } }, [2]],
      ]),
  ],
  [
    'a day is that of the time zone, however long it is',
    async (bench) => {
      const at = instants(
        ...['2024-04-15T02:30Z', '2024-04-16T02:30Z'],
        // In São Paulo, 4 November 2018 had no midnight, and 16 February 2019 had 25 hours.
        ...['2018-11-04T02:59Z', '2018-11-04T03:00Z', '2018-11-05T01:59Z', '2018-11-05T02:00Z'],
        ...['2019-02-17T02:30Z', '2019-02-17T03:00Z'],
      );
      const days = { '2024-04-15': [2], '2018-11-04': [4, 5], '2019-02-16': [7] };
      const expected = Object.entries(days).map(([eq, keys]): [AnyFilters, number[]] => [{ at: { eq } }, keys]);
      await expectRows(await bench.items(each('at', ...at)), expected, 'America/Sao_Paulo');
    },
  ],
  [
    'a date-only value never shifts',
    async (bench) => {
      const table = await bench.items(each('day', '2024-02-29', '2024-03-01'));
      for (const timeZone of ['Pacific/Kiritimati', 'Pacific/Pago_Pago']) {
        const { rows } = await table.page({ filters: { day: { eq: '2024-02-29' } }, timeZone });
        assert.deepEqual(
          rows.map((row) => row.day),
          ['2024-02-29'],
        );
      }
    },
  ],
  [
    'a preset is a period that ends with today',
    async (bench) => {
      const daysAgo = (days: number): Date => new Date(Date.now() - days * 86_400_000);
      const table = await bench.items(
        [2, 20, -3].map((days) => ({ at: daysAgo(days), day: daysAgo(days).toISOString().slice(0, 10) })),
      );
      await expectRows(table, [
        [{ at: { within: 'last7Days' } }, [1]],
        [{ day: { within: 'last30Days' } }, [1, 2]],
      ]);
    },
  ],
  [
    'a condition on a to-many relation chooses rows and trims no children',
    async (bench) => {
      const table = await bench.items(each('tags', [red, blue], [blue], [], [{ id: 3, name: 'Réd' }]));
      await expectRows(table, [
        [{ 'tags.name': { in: ['red', 'blue'] } }, [1, 2]],
        [{ 'tags.name': { notIn: ['red'] } }, [2, 3, 4]],
        [{ 'tags.name': { all: ['red', 'blue'] } }, [1]],
        [{ 'tags.name': { isNull: true } }, [3]],
        [{ tags: { in: [2] } }, [1, 2]],
      ]);
      const { rows, count } = await table.page({ filters: { 'tags.name': { in: ['red'] } } });
      assert.deepEqual([rows.map((row) => row._tags_name), count?.value], [[['red', 'blue']], 1]);
    },
  ],
  [
    'an array in the row is a list',
    async (bench) => {
      const table = await bench.items(each('labels', ['a', 'b,c'], ['b', 'say "é"'], [], ['A']));
      await expectRows(table, [
        [{ labels: { in: ['a'] } }, [1]],
        [{ labels: { in: ['b'] } }, [2]],
        [{ labels: { all: ['b,c', 'a'] } }, [1]],
        [{ labels: { notIn: ['say "é"'] } }, [1, 3, 4]],
        [{ labels: { isNull: true } }, [3]],
      ]);
      assert.deepEqual(
        (await table.page()).rows.map((row) => row.labels),
        [['a', 'b,c'], ['b', 'say "é"'], [], ['A']],
      );
    },
  ],
  [
    'paths lead through relations and embedded values',
    async (bench) => {
      const table = await bench.items([
        { owner: { id: 1, name: 'ops', team: { id: 1, name: 'Core' } }, address: { city: 'Oslo' }, status: 'live' },
        { owner: { id: 2, name: 'dba', team: null }, status: 'draft' },
        {},
      ]);
      await expectRows(table, [
        [{ 'owner.team.name': { eq: 'core' } }, [1]],
        [{ 'owner.team.name': { ne: 'core' } }, [2, 3]],
        [{ 'address.city': { startsWith: 'os' } }, [1]],
        [{ owner: { notIn: [1] } }, [2, 3]],
        [{ owner: { isNull: true } }, [3]],
        [{ status: { ne: 'live' } }, [2, 3]],
      ]);
    },
  ],
  [
    'an embedded value can be read whole',
    async (bench) => {
      const items = await bench.itemsTable(each('address', { city: 'Oslo' }));
      assert.deepEqual((await read(items.columns((c) => [c.data('address')])).page()).rows, [
        { _key: 1, address: { city: 'Oslo' } },
      ]);
    },
  ],
  [
    'aggregates are read, filtered and sorted',
    async (bench) => {
      const table = await bench.items(
        each(
          'orders',
          [
            { id: 1, total: '0.10' },
            { id: 2, total: '0.20' },
          ],
          [],
          [{ id: 3, total: '0.15' }],
        ),
      );
      const [first] = (await table.page()).rows;
      assert.deepEqual([first?.orders, first?._orders_total_sum, first?._orders_total_max], [2, '0.30', '0.20']);
      await expectRows(table, [
        [{ orders: { eq: 0 } }, [2]],
        [{ 'orders.total.sum': { eq: '0.30' } }, [1]],
        [{ 'orders.total.avg': { isNull: true } }, [2]],
        [{ orderTotal: { between: ['0.12', '0.18'] } }, [3]],
      ]);
      assert.deepEqual(await table.walk({ sort: [{ id: 'orders.total.max' }], pageSize: 1 }), [[3], [1], [2]]);
      assert.deepEqual(await table.walk({ sort: [{ id: 'orders.total.sum', desc: true }], pageSize: 1 }), [
        [1],
        [3],
        [2],
      ]);
    },
  ],
  [
    'a default applies until the request names its filter, and a callback writes its own condition',
    async (bench) => {
      const items = await bench.itemsTable([
        { status: 'live', stock: 0 },
        { status: 'draft', stock: 3 },
        { status: 'live', stock: 9 },
      ]);
      const table = read(
        items.filters((f) => [
          f.enum('status', { default: { eq: 'live' } }),
          f.callback('inStock', { type: 'boolean', where: ({ value }) => ({ stock: value ? { $gt: 0 } : 0 }) }),
        ]),
      );
      await expectRows(table, [
        [{}, [1, 3]],
        [{ status: {} }, [1, 2, 3]],
        [{ status: { eq: 'draft' } }, [2]],
        [{ inStock: { eq: true } }, [3]],
        [{ not: { inStock: { eq: true } } }, [1]],
      ]);
    },
  ],
];
