import { afterAll, describe, expect, it } from 'vitest';
import { drizzleStores, openStore, stores } from '../../../fixtures/conformance-store.ts';
import { foundInAnySpelling, itemsNamed } from '../../../fixtures/spellings.ts';

describe.each([...stores, ...drizzleStores].filter((name) => !name.includes('tiny')))('%s', async (name) => {
  const store = await openStore(name);
  afterAll(() => store.close());

  it('finds a text however it is spelt', () => foundInAnySpelling(store.load));

  it('still tells a letter with a mark from one without, composed or not', async () => {
    const read = await itemsNamed(store.load, [
      'cafe\u0301',
      'café',
      'cafe',
      '곡'.normalize('NFD'),
      '고'.normalize('NFD'),
    ]);
    expect(await read.keys({ search: 'cafe' })).toEqual([3]);
    expect(await read.keys({ search: 'CAFÉ' })).toEqual([1, 2]);
    expect(await read.keys({ search: '고' })).toEqual([5]);
    expect(await read.keys({ filters: { exact: { eq: 'café' } } })).toEqual([1, 2]);
  });

  it.each(['name', 'exact', 'plain', 'custom'])(
    'finds as many rows as an option of the filter "%s" counts',
    async (filter) => {
      const names = [
        'Edinburgh ',
        'Edinburgh ',
        'Rome',
        'Rome',
        'ROME',
        ' rome',
        'Zürich',
        'Zu\u0308rich',
        'Zurich',
        'a\u00a0b',
        '',
        ' ',
      ];
      const read = await itemsNamed(store.load, names);
      const options = await read.facets(filter);
      expect(options.map(({ value }) => value)).toContain('Edinburgh ');
      for (const { value, count } of options) {
        const filters = { [filter]: { in: [value] } };
        expect(await read.keys({ filters }), `"${value}"`).toHaveLength(count);
        expect(await read.facets(filter, { filters }), `ticked "${value}"`).toEqual(options);
      }
      for (const [index, cell] of names.entries())
        expect(await read.keys({ filters: { [filter]: { eq: cell } } }), `eq "${cell}"`).toContain(index + 1);
    },
  );

  it('lists texts that differ in case once, with all their rows, also where the list is cut off', async () => {
    const names = ['Rome', 'Rome', 'Rome', 'Oslo', 'Oslo', 'ROME', 'rome', 'Bern'];
    const all = await itemsNamed(store.load, names);
    expect(await all.facets('name')).toMatchObject([
      { value: 'Rome', count: 5 },
      { value: 'Oslo', count: 2 },
      { value: 'Bern', count: 1 },
    ]);
    const cut = await itemsNamed(store.load, names, { facetOptions: 1 });
    expect(await cut.facets('name', { filters: { name: { in: ['oslo'] } } })).toMatchObject([
      { value: 'Rome', count: 5 },
      { value: 'oslo', count: 2 },
    ]);
  });
});
