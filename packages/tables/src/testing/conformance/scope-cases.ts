import assert from 'node:assert/strict';
import type { FacetOption } from '../../protocol/index.ts';
import { type Case, read } from './bench.ts';
import { each } from './datasets.ts';

const owner = (id: number, name: string): { id: number; name: string; team: null } => ({ id, name, team: null });
const brief = (options: FacetOption[]): string[] =>
  options.map(({ value, label, count }) => `${value}|${label}|${count}`);

export const scopeCases: readonly Case[] = [
  [
    'no search or group reaches another tenant',
    async (bench) => {
      const table = await bench.items([
        { name: 'logo' },
        { name: 'logo', tenant: 'globex' },
        { name: 'logo', tenant: 'ACME' },
      ]);
      for (const input of [
        { search: 'logo' },
        { filters: { or: [{ name: { eq: 'logo' } }, { name: { ne: 'logo' } }] } },
      ]) {
        const { rows, count } = await table.page(input);
        const { total, filtered } = await table.totals(input);
        assert.deepEqual([rows.map((row) => row._key), count?.value, total, filtered], [[1], 1, 1, 1]);
      }
    },
  ],
  [
    'a permanent filter keeps the meaning that it has in MikroORM',
    async (bench) => {
      const items = await bench.itemsTable([{ stock: 1, owner: owner(1, 'ops') }, { stock: 2 }, {}]);
      assert.deepEqual(await read(items.where({ stock: { $ne: 1 } })).keys(), [2]);
      assert.deepEqual(await read(items.where({ $not: { stock: { $gte: 2 } } })).keys(), [1]);
      assert.deepEqual(await read(items.where({ $or: [{ stock: null }, { owner: { name: 'ops' } }] })).keys(), [1, 3]);
      assert.deepEqual(await read(items.where({ stock: [1, 2] }).where(() => ({ owner: null }))).keys(), [2]);
    },
  ],
  [
    'only what is declared and visible can be read, sorted, searched or filtered',
    async (bench) => {
      const items = (await bench.itemsTable([{ name: 'a', stock: 7 }])).columns((c) => [
        c.text('name').searchable(),
        c
          .number('stock')
          .sortable()
          .searchable()
          .filterable()
          .summarize('sum')
          .visible(({ tenant }) => tenant !== 'acme'),
      ]);
      const table = read(items.filters((f) => [f.number('stock', { name: 'level' })]));
      for (const id of ['passwordHash', 'stock', 'level', 'name']) {
        await table.refuses({ sort: [{ id }] }, /^sort\[0\]\.id: there is no sortable column/);
        await table.refuses({ filters: { [id]: { isNull: false } } }, /there is no such filter/);
      }
      assert.deepEqual((await table.page()).rows, [{ _key: 1, name: 'a' }]);
      assert.deepEqual(await table.keys({ search: '7' }), []);
      assert.deepEqual((await table.totals()).summaries, {});
    },
  ],
  [
    'a relation filter offers a tenant only its own options, labels and counts',
    async (bench) => {
      const [ops, dba, theirs] = [owner(1, 'ops'), owner(2, 'dba'), owner(3, 'theirs')];
      const table = await bench.items([
        ...each('owner', ops, ops, dba, null),
        { tenant: 'globex', owner: ops },
        { tenant: 'globex', owner: theirs },
      ]);
      assert.deepEqual(brief(await table.facets({ filter: 'owner' })), ['1|ops|2', '2|dba|1']);
      assert.deepEqual(brief(await table.facets({ filter: 'owner', optionSearch: 'DB' })), ['2|dba|1']);
      const chosen = await table.facets({ filter: 'owner', search: 'ops', filters: { owner: { in: [2, 3] } } });
      assert.deepEqual(brief(chosen), ['1|ops|2', '2|dba|0', '3|3|0']);
    },
  ],
  [
    'a facet applies every filter but its own',
    async (bench) => {
      const [red, blue] = [
        { id: 1, name: 'red' },
        { id: 2, name: 'blue' },
      ];
      const table = await bench.items([
        { status: 'live', active: true, tags: [red, blue, { id: 3, name: 'red' }], labels: ['x', 'x', 'X'] },
        { status: 'live', active: false, tags: [blue], labels: ['x'] },
        { status: 'draft', active: true },
      ]);
      const filters = { status: { in: ['live', 'archived'] }, active: { eq: true } };
      assert.deepEqual(brief(await table.facets({ filter: 'status', filters })).sort(), [
        'archived|Archived|0',
        'draft|Unpublished|1',
        'live|Live|1',
      ]);
      assert.deepEqual(brief(await table.facets({ filter: 'active', filters })).sort(), ['false|No|1', 'true|Yes|1']);
      assert.deepEqual(brief(await table.facets({ filter: 'status', optionSearch: 'unpub' })), ['draft|Unpublished|1']);
      assert.deepEqual(brief(await table.facets({ filter: 'tags.name' })), ['blue|blue|2', 'red|red|1']);
      assert.deepEqual(brief(await table.facets({ filter: 'tags', optionSearch: 'lu' })), ['2|blue|2']);
      assert.deepEqual(brief(await table.facets({ filter: 'labels' })), ['x|x|2', 'X|X|1']);
    },
  ],
  [
    'a facet is bounded, but keeps what is chosen',
    async (bench) => {
      const items = await bench.itemsTable(each('name', 'a', 'a', 'b', 'c', 'd'));
      const table = read(items.filters((f) => [f.text('name')]).limits({ facetOptions: 2 }));
      assert.deepEqual(brief(await table.facets({ filter: 'name', filters: { name: { in: ['d', 'A'] } } })), [
        'a|a|2',
        'b|b|1',
        'd|d|1',
      ]);
    },
  ],
  [
    'summaries are exact, and cover all matching rows',
    async (bench) => {
      const at = new Date('2024-01-01T10:00:00.250Z');
      const table = await bench.items([
        {
          name: 'x',
          stock: 1,
          price: '0.10',
          views: 9223372036854775807n,
          day: '2024-01-02',
          at,
          orders: [{ id: 1, total: '1.00' }],
        },
        { name: 'x', stock: 2, price: '0.20', views: 2n, day: '2024-01-01' },
        { name: 'x' },
        { name: 'y', stock: 100 },
      ]);
      assert.deepEqual(await table.totals({ search: 'x', pageSize: 1 }), {
        total: 4,
        filtered: 3,
        summaries: {
          stock: { sum: 3, avg: 1.5, min: 1, max: 2, count: 2 },
          views: { sum: 9223372036854775809n, max: 9223372036854775807n },
          price: { sum: '0.30', min: '0.10' },
          day: { min: '2024-01-01' },
          at: { max: at },
          orders: { sum: 1 },
        },
      });
      const { stock, price } = (await table.totals({ search: 'nothing' })).summaries;
      assert.deepEqual(
        [stock, price],
        [
          { sum: 0, avg: null, min: null, max: null, count: 0 },
          { sum: '0.00', min: null },
        ],
      );
    },
  ],
];
