import assert from 'node:assert/strict';
import type { AnyFilters } from '../../protocol/index.ts';
import { type Case, type Reader, read } from './bench.ts';
import { nested, refusesAll, sizedInputs, times } from './refusals.ts';

async function keepsLimits(table: Reader, own: Readonly<Record<string, number>> = {}): Promise<void> {
  for (const [name, [standard, field, input]] of Object.entries(sizedInputs)) {
    const limit = own[name] ?? standard;
    assert.equal((await table.page(input(limit))).page, 1);
    await refusesAll(table, [[input(limit + 1), field]]);
    await table.refuses(input(limit + 1), new RegExp(`\\b${limit}\\b`));
  }
}

const words = times(16, (index) => `w${index}`).join(' ');
const tags = times(1000, (index) => ({ id: index + 1, name: `t${index + 1}` }));

/** Of 100 such conditions, the first item passes each and the second none. */
const largest: Readonly<Record<string, (offset: number) => AnyFilters>> = {
  'numbers and text': (offset) =>
    offset % 2
      ? { stock: { in: [1, ...times(999, (index) => 3 + offset + index)] } }
      : { name: { in: [words, ...times(999, (index) => `n${offset + index}`)] } },
  lists: (offset) =>
    [
      { tags: { all: tags.map(({ id }) => id) } },
      { labels: { in: ['a', ...times(999, (index) => `l${offset + index}`)] } },
      { 'tags.name': { all: tags.map(({ name }) => name) } },
      { tags: { in: times(1000, (index) => offset + index) } },
    ][offset % 4] as AnyFilters,
};

export const limitCases: readonly Case[] = [
  [
    'each limit is allowed, and one more is refused by its field',
    async (bench) => keepsLimits(await bench.items([{}])),
  ],
  [
    "a table's own limits replace the defaults",
    async (bench) => {
      const own = {
        pageSize: 600,
        sortKeys: 6,
        searchLength: 20,
        searchWords: 2,
        textLength: 3,
        conditions: 4,
        nesting: 9,
        listLength: 5,
      };
      const table = (await bench.itemsTable([{}]))
        .columns((c) => [
          c.text('name').sortable().searchable().filterable(),
          c.number('stock').sortable().filterable(),
          c.boolean('active').sortable(),
          c.text('status').sortable().filterable(),
          c.number('views').sortable(),
          c.money('price').sortable(),
          c.date('day').sortable(),
        ])
        .limits(own);
      await keepsLimits(read(table), own);
    },
  ],
  [
    'a word counts towards the limit once, and endless nesting is refused',
    async (bench) => {
      const table = await bench.items([{ name: 'a' }, {}]);
      assert.deepEqual(await table.keys({ search: 'a '.repeat(17) }), [1]);
      await refusesAll(table, [
        [{ filters: nested(2000, {}) }, 'filters.not'],
        [{ filters: { or: times(10_000, () => ({})) } }, 'filters:'],
      ]);
    },
  ],
  [
    'long lists of text are compared without accents',
    async (bench) => {
      const items = await bench.itemsTable([{ name: 'Café' }, { name: 'tea' }]);
      const table = read(items.columns((c) => [c.text('name').filterable({ unaccent: true })]));
      const and = times(6, (offset) => ({ name: { in: ['CAFÈ', ...times(999, (index) => `é${offset + index}`)] } }));
      assert.deepEqual(await table.keys({ filters: { and } }), [1]);
    },
  ],
  ...Object.entries(largest).map(
    ([kind, condition]): Case => [
      `the largest request on ${kind} is answered`,
      async (bench) => {
        const table = await bench.items([
          { name: words, stock: 1, labels: ['a'], tags },
          { name: `${words}!`, stock: 2 },
        ]);
        const conditions = times(100, condition);
        const deep = nested(6, { or: conditions.slice(50) });
        const filters = { and: [...conditions.slice(0, 50), deep] } as AnyFilters;
        assert.deepEqual(await table.keys({ search: words, filters }), [1]);
      },
    ],
  ),
];
