import { describe, expect, it } from 'vitest';
import { t, tables } from '../../../fixtures/fleet.ts';
import { defineFilterKind, filterKinds } from '../../index.ts';

const records = [
  { id: 1, phone: '555-01', name: 'A.B' },
  { id: 2, phone: '555 02', name: 'AB' },
];
const page = (table, input?) => t.router(tables.mount({ table })).createCaller({ tenant: 'acme' }).tables.table(input);
const keys = async (table, filters) => (await page(table, { filters })).rows.map((row) => row._key);
const without = (characters) => ({
  name: 'without',
  text: (text) => [...text].filter((one) => !characters.includes(one)).join(''),
});
const ignoring = (filter, characters) => ({
  ...filter,
  transformers: [...(filter.transformers ?? []), without(characters)],
});

const phone = defineFilterKind({
  name: 'phone',
  parent: filterKinds.text,
  defaults: { separators: '- ' },
  build: (filter, { separators }) => ignoring({ placeholder: 'Digits', ...filter }, separators),
});

describe('a filter kind of one’s own', () => {
  const table = tables
    .from(records)
    .filters((f) => [f.of(phone, 'phone'), f.of(phone, 'phone', { name: 'strict', separators: '-' })]);

  it('builds on its parent with its options', async () => {
    expect(await keys(table, { phone: { startsWith: '5550' } })).toEqual([1, 2]);
    expect(await keys(table, { strict: { startsWith: '5550' } })).toEqual([1]);
    expect((await page(table)).table.filters[0]).toMatchObject({
      type: 'text',
      kinds: ['phone', 'text', 'filter'],
      placeholder: 'Digits',
    });
  });
});

describe('an extension', () => {
  it('adds an option to a kind and its descendants, on columns too', async () => {
    const table = tables
      .extendFilters(filterKinds.text, {
        defaults: { dots: true },
        build: (filter, { dots }) => (dots ? filter : ignoring(filter, '.')),
      })
      .from(records)
      .columns((c) => [c.text('name').filterable({ dots: false })])
      .filters((f) => [f.text('name', { name: 'plain' }), f.of(phone, 'phone', { dots: false })]);
    expect(await keys(table, { name: { eq: 'ab' } })).toEqual([1, 2]);
    expect(await keys(table, { plain: { eq: 'ab' } })).toEqual([2]);
    expect(await keys(table, { phone: { eq: '555.01' } })).toEqual([1]);
  });
});

describe('a filter’s options', () => {
  it('name it, limit its operators and hide it by context', async () => {
    const table = tables
      .from(records)
      .columns((c) => [c.text('name', 'Title')])
      .filters((f) => [
        f.text('name', { name: 'title', operators: ['eq'] }),
        f.text('phone', { visible: ({ tenant }) => tenant !== 'acme' }),
      ]);
    expect((await page(table)).table.filters).toMatchObject([
      { name: 'title', label: 'Title', column: 'name', operators: ['eq'] },
    ]);
    await expect(keys(table, { title: { contains: 'a' } })).rejects.toThrow(
      'filters.title.contains: this filter takes eq.',
    );
    await expect(keys(table, { phone: { eq: 'a' } })).rejects.toThrow('no such filter');
  });

  it('are checked, naming the table, the filter and the remedy', async () => {
    const broken = (filters) => page(tables.from(records).filters(filters));
    await expect(broken((f) => [f.text('name', { name: 'or' })])).rejects.toThrow(
      /^Table "table": Filter "or": .*another name/,
    );
    await expect(broken((f) => [f.text('name'), f.text('name')])).rejects.toThrow('Two filters are named "name"');
    await expect(broken((f) => [f.boolean('name')])).rejects.toThrow('cannot compare text values');
  });
});
