import { afterAll, describe, expect, it } from 'vitest';
import { Item, openStore } from '../../../fixtures/conformance-store.ts';
import { databases } from '../../../fixtures/databases.ts';
import { t, tables } from '../../../fixtures/tasks.ts';
import { tableCaller } from '../../index.ts';

const plain = tables
  .from(Item)
  .columns((c) => [c.text('name').filterable(), c.number('stock').filterable(), c.text('owner.name').sortable()])
  .filters((f) => [f.number('orders.total', { name: 'ordered' })]);
const router = t.router(
  tables.mount({ plain, faceted: plain.filters((f) => [f.boolean('active', { faceted: true })]) }),
);

describe.each(databases)('the advice on %s', async (name) => {
  const store = await openStore(name);
  afterAll(store.close);

  /** Also checks that the statements run, and that nothing is advised once they have. */
  async function advice(table, input) {
    const explain = async () => (await tableCaller(router.tables[table], { em: store.fork() }).explain(input)).indexes;
    const statements = await explain();
    for (const statement of statements) await store.fork().execute(statement);
    expect(await explain()).toEqual([]);
    return statements.map((statement) => statement.replace(/["`;]|^create index \S+ on /g, ''));
  }

  it('covers the options of a filter, alone and under other filters', async () => {
    expect(await advice('faceted', {})).toContain('item (active)');
    expect(await advice('faceted', { filters: { stock: { gte: 1 } } })).toEqual(['item (stock, active)']);
  });

  it('covers a condition on children', async () => {
    expect(await advice('plain', { filters: { ordered: { gte: 1 } } })).toContain('order (total, item_id)');
  });

  it('covers a sort by a related column', async () => {
    expect(await advice('plain', { sort: [{ id: 'owner.name' }] })).toContain('owner (name)');
  });

  it('covers a text that is compared whatever its case', async () => {
    const expected = name === 'postgresql' ? expect.stringMatching(/^item using gin .*name/) : 'item (name)';
    expect(await advice('plain', { filters: { name: { eq: 'a' } } })).toContainEqual(expected);
  });
});
