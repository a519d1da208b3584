import { afterAll, describe, expect, it } from 'vitest';
import { openStore } from '../../../fixtures/conformance-store.ts';
import { t, tables } from '../../../fixtures/tasks.ts';
import { checkTables } from '../../index.ts';
import { itemsOf } from '../../testing/conformance/datasets.ts';

const owner = { id: 1, name: 'Ann', team: null };
const records = itemsOf([
  {
    name: 'lamp',
    status: 'live',
    price: '1.50',
    at: new Date(0),
    owner,
    tags: [{ id: 1, name: 'red' }],
    labels: ['a'],
  },
  { name: 'desk', status: 'draft', price: '9.00' },
]);

describe.each(['sqlite', 'postgresql'])('a column that is only its path, on %s', async (name) => {
  const store = await openStore(name);
  afterAll(store.close);
  const { from } = await store.load({ name: 'items', key: ['id'], records });
  const paths = [
    'name',
    'status',
    'price',
    'at',
    'active',

    'owner',
    'owner.name',
    'tags.name',
    'labels',
    'address',
  ];
  const router = t.router(
    tables.mount({
      items: tables
        .from(from)
        .columns(paths)
        .columns((c) => ['stock', c.number('views')]),
    }),
  );
  const page = (input?) => router.createCaller({ em: store.fork() }).tables.items(input);

  it('draws a key without separators, and no other number', async () => {
    const ids = t.router(tables.mount({ ids: tables.from(from).columns(['id', 'owner', 'stock']) }));
    const { columns } = (await ids.createCaller({ em: store.fork() }).tables.ids()).table;
    const plain = [{ type: 'number', format: { useGrouping: false } }];
    expect(columns.map(({ displays }) => displays)).toEqual([plain, plain, []]);
  });

  it('takes its kind from the schema, with every use that fits', async () => {
    const { columns, filters } = (await page()).table;
    const uses = columns.map(({ id, kinds, sortable, searchable }) =>
      [id, kinds[0], sortable && 'sort', filters.find(({ name }) => name === id)?.type, searchable && 'search']
        .filter(Boolean)
        .join(' '),
    );
    expect(uses).toEqual([
      'name text sort text search',
      'status enum sort enum',
      'price number sort number',
      'at dateTime sort dateTime',
      'active boolean sort boolean',
      'owner number sort relation',
      'owner.name text sort text search',
      'tags.name list list',
      'labels list list',
      'address column',
      'stock number sort number',
      'views number',
    ]);
    await checkTables({ router, createContext: () => ({ em: store.fork() }) });
  });

  it('exposes nothing that is not named', async () => {
    const { rows } = await page({
      search: 'ann',
      sort: [{ id: 'price', desc: true }],
      filters: { status: { eq: 'live' } },
    });
    expect(rows.map((row) => [row.name, 'passwordHash' in row, 'tenant' in row])).toEqual([['lamp', false, false]]);
    await expect(page({ filters: { tenant: { eq: 'acme' } } })).rejects.toThrow('no such filter');
  });
});
