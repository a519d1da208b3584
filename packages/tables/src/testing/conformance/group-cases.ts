import assert from 'node:assert/strict';
import type { GroupsInput, RowKey, Scalar } from '../../protocol/index.ts';
import { type Bench, type Case, type Reader, read } from './bench.ts';
import { type ConformanceItem, each } from './datasets.ts';

/** The items in a table that can be grouped by nearly everything, scoped to the tenant `acme`. */
export async function groupedItems(bench: Bench, items: readonly Partial<ConformanceItem>[]): Promise<Reader> {
  const table = (await bench.itemsTable(items))
    .columns((c) => [
      c.text('name').searchable().filterable().groupable(),
      c.text('code').groupable(),
      c.number('stock').filterable().groupable().summarize('sum', 'avg', 'min', 'max', 'count'),
      c.boolean('active').filterable().groupable(),
      c.enum('status', { draft: 'Unpublished', live: 'Live', archived: 'Archived' }).filterable().groupable(),
      c.number('views').groupable().summarize('sum'),
      c.money('price').filterable().groupable().summarize('sum', 'min'),
      c.number('ratio').filterable().groupable(),
      c.date('day').filterable().groupable(),
      c.dateTime('at').filterable().groupable().summarize('max'),
      c.text('address.city').groupable(),
      c.text('owner.name').filterable().groupable().fallback('Nobody'),
      c.number('owner.id').groupable(),
      c.text('owner.team.name').groupable(),
      c.count('orders').groupable().summarize('sum'),
      c.sum('orders.total').groupable(),
    ])
    .beforeQuery(({ query, ctx }) => query.where({ tenant: ctx.tenant }));
  return read(table);
}

/** Each group's key with the rows that it opens to, after asserting that it counted as many. */
async function opened(table: Reader, input: GroupsInput): Promise<[Scalar | null, RowKey[]][]> {
  const { by, within = [], ...rest } = input;
  const found: [Scalar | null, RowKey[]][] = [];
  for (const { key, count } of (await table.groups(input)).groups) {
    const keys = await table.keys({ ...rest, within: [...within, { ...by, key }] });
    assert.equal(keys.length, count, `The group ${key} opens to the rows that it counted.`);
    found.push([key, keys]);
  }
  return found;
}

const instants = (...texts: string[]): Partial<ConformanceItem>[] => each('at', ...texts.map((text) => new Date(text)));

/** A source need not have groups. */
function ifGrouping([name, run]: Case): Case {
  const unless = (error: Error): void => {
    if (!/source cannot group rows/.test(error.message)) throw error;
  };
  return [name, (bench) => run(bench).catch(unless)];
}

const cases: readonly Case[] = [
  [
    'NULL, the empty text and each spelling are groups of their own, with NULL last',
    async (bench) => {
      const long = 'x'.repeat(250);
      const table = await groupedItems(
        bench,
        each('name', null, '', 'rome', 'Rome', 'rome ', '', 'romé', `${long}a`, `${long}b`),
      );
      const groups = await opened(table, { by: { id: 'name' } });
      assert.deepEqual(
        [groups[0], groups.at(-1)],
        [
          ['', [2, 6]],
          [null, [1]],
        ],
      );
      assert.deepEqual(
        new Set(groups.map(([key]) => key)),
        new Set([null, '', 'rome', 'Rome', 'rome ', 'romé', `${long}a`, `${long}b`]),
      );
      assert.equal(
        (await table.groups({ by: { id: 'name' }, sort: [{ id: 'key', desc: true }] })).groups.at(-1)?.key,
        null,
      );
    },
  ],
  [
    "a day's group is that day in the request's zone",
    async (bench) => {
      const table = await groupedItems(
        bench,
        instants('2024-05-01T20:59:59.999Z', '2024-05-01T21:00Z', '2024-05-02T20:59:59.999Z'),
      );
      const by = { id: 'at', bucket: 'day' } as const;
      assert.deepEqual(await opened(table, { by, timeZone: 'Europe/Moscow' }), [
        ['2024-05-01', [1]],
        ['2024-05-02', [2, 3]],
      ]);
      assert.deepEqual(await opened(table, { by }), [
        ['2024-05-01', [1, 2]],
        ['2024-05-02', [3]],
      ]);
    },
  ],
  [
    'a day without a midnight starts at one, and a day with two at the first',
    async (bench) => {
      const by = { id: 'at', bucket: 'day' } as const;
      const skipped = await groupedItems(
        bench,
        instants('2018-11-04T02:59:59.999Z', '2018-11-04T03:00Z', '2018-11-05T01:59:59.999Z', '2018-11-05T02:00Z'),
      );
      assert.deepEqual(await opened(skipped, { by, timeZone: 'America/Sao_Paulo' }), [
        ['2018-11-03', [1]],
        ['2018-11-04', [2, 3]],
        ['2018-11-05', [4]],
      ]);
      // At 00:01 the clocks went back to 23:01.
      const twice = await groupedItems(
        bench,
        instants(
          '2006-10-29T02:29:59Z',
          '2006-10-29T02:30Z',
          '2006-10-29T03:00Z',
          '2006-10-29T03:30Z',
          '2009-01-01T12:00Z',
        ),
      );
      assert.deepEqual(await opened(twice, { by, timeZone: 'America/St_Johns' }), [
        ['2006-10-28', [1]],
        ['2006-10-29', [2, 3, 4]],
        ['2009-01-01', [5]],
      ]);
    },
  ],
  [
    'dates far apart are in their weeks, months, quarters and years',
    async (bench) => {
      const days = ['1000-01-01', '1969-12-31', '2023-12-31', '2024-01-01', '9999-12-30'];
      const table = await groupedItems(
        bench,
        days.map((day) => ({ day, at: new Date(`${day}T12:00Z`) })),
      );
      const expected = {
        week: ['0999-12-30', '1969-12-29', '2023-12-25', '2024-01-01', '9999-12-27'],
        month: ['1000-01-01', '1969-12-01', '2023-12-01', '2024-01-01', '9999-12-01'],
        quarter: ['1000-01-01', '1969-10-01', '2023-10-01', '2024-01-01', '9999-10-01'],
        year: ['1000-01-01', '1969-01-01', '2023-01-01', '2024-01-01', '9999-01-01'],
      };
      const last = await table.groups({
        by: { id: 'at', bucket: 'month' },
        timeZone: 'America/New_York',
        pageSize: 1,
        page: 5,
      });
      assert.deepEqual([last.page, last.total, last.groups[0]?.key], [5, 5, '9999-12-01']);
      for (const bucket of ['week', 'month', 'quarter', 'year'] as const) {
        for (const id of ['day', 'at']) {
          const groups = await opened(table, { by: { id, bucket }, timeZone: 'America/New_York' });
          assert.deepEqual(
            groups,
            expected[bucket].map((key, index) => [key, [index + 1]]),
          );
        }
      }
    },
  ],
  [
    "a number's group has its lower bound as key, in the column's type",
    async (bench) => {
      const table = await groupedItems(bench, [
        { stock: -1, price: '-0.01', ratio: 0.3, views: 2n ** 53n + 1n },
        { stock: -15, price: '0.30', ratio: 0.1 + 0.2, views: 2n ** 53n },
        { stock: 0, price: '0.29', ratio: 0.29999999999999993, views: -1n },
        { stock: 15, price: '0.00', ratio: -0.7 },
      ]);
      const groups = (id: string, bucket: number): ReturnType<typeof opened> => opened(table, { by: { id, bucket } });
      assert.deepEqual(await groups('stock', 15), [
        [-15, [1, 2]],
        [0, [3]],
        [15, [4]],
      ]);
      assert.deepEqual(await groups('price', 0.1), [
        ['-0.10', [1]],
        ['0.00', [4]],
        ['0.20', [3]],
        ['0.30', [2]],
      ]);
      assert.deepEqual(await groups('ratio', 0.1), [
        [-0.7, [4]],
        [0.2, [3]],
        [0.3, [1, 2]],
      ]);
      assert.deepEqual(await groups('views', 3), [
        [-3n, [3]],
        [2n ** 53n - 2n, [2]],
        [2n ** 53n + 1n, [1]],
        [null, [4]],
      ]);
    },
  ],
  [
    'groups are paged and sorted, each with the figures of all its rows in the scope',
    async (bench) => {
      const table = await groupedItems(bench, [
        ...each('stock', 1, 2, 6).map((one) => ({ ...one, status: 'live' as const })),
        { status: 'draft', stock: 4 },
        { status: 'archived' },
        { status: 'archived' },
        { status: 'draft', stock: 100, tenant: 'globex' },
      ]);
      const page = async (input: Omit<GroupsInput, 'by'>): Promise<unknown[]> => {
        const { groups, total, page: number } = await table.groups({ by: { id: 'status' }, pageSize: 2, ...input });
        return [
          number,
          total,
          ...groups.map(({ label, count, summaries }) => `${label} ${count} ${summaries.stock?.avg}`),
        ];
      };
      assert.deepEqual(await page({}), [1, 3, 'Archived 2 null', 'Unpublished 1 4']);
      assert.deepEqual(await page({ page: 9 }), [2, 3, 'Live 3 3']);
      assert.deepEqual(await page({ sort: [{ id: 'count', desc: true }] }), [1, 3, 'Live 3 3', 'Archived 2 null']);
      assert.deepEqual(await page({ sort: [{ id: 'stock.avg', desc: true }] }), [1, 3, 'Unpublished 1 4', 'Live 3 3']);
      assert.deepEqual(await page({ sort: [{ id: 'stock.avg' }] }), [1, 3, 'Live 3 3', 'Unpublished 1 4']);
      assert.deepEqual(await page({ search: 'nothing', page: 3 }), [1, 0]);
    },
  ],
];

export const groupCases: readonly Case[] = cases.map(ifGrouping);
