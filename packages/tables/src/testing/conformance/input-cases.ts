import assert from 'node:assert/strict';
import type { AnyFilters } from '../../protocol/index.ts';
import type { Case } from './bench.ts';
import { each } from './datasets.ts';
import { badInputs, refusesAll, typedItem } from './refusals.ts';

type Expected = [filters: AnyFilters, keys: number[]][];

function finds(name: string, items: ReturnType<typeof each>, expected: Expected, timeZone = 'UTC'): Case {
  return [
    name,
    async (bench) => {
      const table = await bench.items(items);
      for (const [index, [filters, keys]] of expected.entries()) {
        assert.deepEqual({ index, keys: await table.keys({ filters, timeZone }) }, { index, keys });
      }
    },
  ];
}

export const inputCases: readonly Case[] = [
  ...Object.entries(badInputs).map(
    ([kind, refusals]): Case => [
      `${kind} is refused by its field`,
      async (bench) => refusesAll(await bench.items([typedItem]), refusals),
    ],
  ),
  [
    "a facet's own fields are checked",
    async (bench) => {
      const table = await bench.items([{}]);
      for (const filter of ['tenant', '__proto__', 'constructor', 'at', undefined, 1]) {
        await assert.rejects(table.facets({ filter } as never), { code: 'BAD_REQUEST', message: /^filter:/ });
      }
      for (const optionSearch of [1, '\0', '\ud83d', 'a'.repeat(513)]) {
        await assert.rejects(table.facets({ filter: 'owner', optionSearch } as never), {
          code: 'BAD_REQUEST',
          message: /^optionSearch:/,
        });
      }
    },
  ],
  [
    'a facet of any kind takes any option search, and keeps a chosen value that no row could hold',
    async (bench) => {
      const table = await bench.items([typedItem]);
      const chosen = {
        name: 'b',
        code: 'no uuid',
        stock: 1e30,
        price: '0.001',
        ratio: 1e300,
        day: '0001-01-01',
        owner: 0.5,
        active: false,
      };
      for (const [filter, eq] of Object.entries(chosen)) {
        const options = await table.facets({ filter, optionSearch: "%_\\?'", filters: { [filter]: { eq } } });
        assert.deepEqual(
          options.map(({ value, count }) => [value, count]),
          [[eq, 0]],
          filter,
        );
      }
    },
  ],
  finds(
    "a number beyond a column's range is compared as it is",
    [
      { stock: 2147483647, views: 2n ** 63n - 1n, price: '9999999999.99', ratio: 1e300 },
      { stock: -2147483648, views: -(2n ** 63n), price: '-9999999999.99', ratio: -1e300 },
    ],
    [
      ...['stock', 'views', 'price', 'ratio', 'orders', 'orders.total.sum'].flatMap(
        (name): Expected => [
          [{ [name]: { in: [2 ** 31, 2n ** 63n, -(2n ** 63n) - 1n, '9'.repeat(65), 1e308] } }, []],
          [{ [name]: { between: [-Number.MAX_VALUE, Number.MAX_VALUE] } }, [1, 2]],
          [{ [name]: { gte: '1e308' } }, []],
        ],
      ),
      [{ views: { gt: -(2n ** 63n) - 1n } }, [1, 2]],
      [{ owner: { ne: 2n ** 70n } }, [1, 2]],
    ],
  ),
  finds(
    'a number with more digits than a column keeps is not rounded',
    [
      { stock: 0, views: 2n ** 53n + 1n, price: '0.00' },
      { stock: 1, views: 2n ** 53n, price: '0.10' },
      { stock: -1, price: '-0.10' },
    ],
    [
      [{ stock: { in: ['1.00000000000000000001', '1e-999', 5e-324] } }, []],
      [{ stock: { gte: '1e-999' } }, [2]],
      [{ stock: { gt: '-1.00000000000000000001', lt: '1.00000000000000000001' } }, [1, 2, 3]],
      [{ stock: { lte: '-1e-999' } }, [3]],
      [{ views: { eq: '9007199254740993.0' } }, [1]],
      [{ views: { gt: '9007199254740992.5' } }, [1]],
      [{ price: { eq: '0.10000000000000000001' } }, []],
      [{ price: { lt: '0.10000000000000000001', gte: '1e-999' } }, [2]],
    ],
  ),
  ...['Pacific/Kiritimati', 'America/New_York'].map((zone) =>
    finds(
      `the first and last days of the calendar can be asked for in ${zone}`,
      [{ day: '2024-01-01', at: new Date('2024-01-01') }, {}],
      ['day', 'at'].flatMap(
        (name): Expected => [
          [{ [name]: { between: ['0001-01-01', '9999-12-31'] } }, [1]],
          [{ [name]: { gt: '0099-01-01' } }, [1]],
          [{ or: [{ [name]: { gt: '9999-12-31' } }, { [name]: { lte: '0001-01-01' } }] }, []],
        ],
      ),
      zone,
    ),
  ),
  finds(
    '"all" counts a value once, however it is written or how often a row holds it',
    [
      {
        labels: ['a', 'a'],
        tags: [
          { id: 1, name: 'x' },
          { id: 2, name: 'x' },
        ],
      },
      {
        labels: ['a', 'A', 'b'],
        tags: [
          { id: 1, name: 'x' },
          { id: 3, name: 'X' },
        ],
      },
    ],
    [
      [{ labels: { all: ['a', 'b', 'a', 'a', 'a'] } }, [2]],
      [{ labels: { all: ['a', 'A', 'a', 'a', 'a'] } }, [2]],
      [{ 'tags.name': { all: ['x', 'X', 'x', 'x', 'x'] } }, [2]],
      [{ tags: { all: [1, '1.0', 2n, 2, '2e0'] } }, [1]],
      [{ not: { tags: { all: [1, 2, 2.5, 1, 2] } } }, [1, 2]],
    ],
  ),
  [
    'a search is understood as keyboards and clipboards deliver it',
    async (bench) => {
      const table = await bench.items(each('name', 'red fox', 'fox, red', 'café', '10\u2007kg'));
      assert.deepEqual(await table.keys({ filters: { name: { eq: '10\u2007kg' } } }), [4]);
      const phrases = ['\ufeff"red fox"\r\n', '„red fox“', '«red fox»', '»red fox«', '"red\u202ffox"'];
      for (const search of phrases) assert.deepEqual(await table.keys({ search }), [1], JSON.stringify(search));
      for (const search of ['CAFE\u0301', '\u200bcafé\u200b', '\u202acafé\u202c', '\u200e café\n']) {
        assert.deepEqual(await table.keys({ search }), [3], JSON.stringify(search));
      }
    },
  ],
  [
    'a URL loses only its bad part, and the page says which',
    async (bench) => {
      const table = await bench.items(each('stock', 1, 2, 3));
      const parts = [
        ...['page=0', 'page=x', 'size=501', 'sort=passwordHash', 'sort=__proto__', 'tz=Mars/Olympus', 'cursor=1.a.b'],
        ...['q=%00', `q=${'a'.repeat(513)}`, 'name.eq=%00', 'name.gt=a', 'tenant.eq=globex', '__proto__.eq=1'],
        ...['stock.lt=one', 'stock.lt=1e999', 'stock.between=1', 'active.eq=maybe', 'day.eq=2023-02-29'],
        ...[
          'at.within=never',
          'where={',
          'where=[]',
          'where=null',
          'where={"__proto__":{"eq":1}}',
          'where={"or":[{"nope":{}}]}',
        ],
      ];
      for (const part of parts) {
        const { rows, ignored = [] } = await table.page({ searchParams: `stock.gte=2&${part}` });
        assert.deepEqual(
          { part, keys: rows.map((row) => row._key), ignored: ignored.map(({ parameter }) => parameter.split('=')[0]) },
          { part, keys: [2, 3], ignored: [part.split('=')[0]] },
        );
      }
    },
  ],
];
