import { initTRPC } from '@trpc/server';
import { describe, expect, it } from 'vitest';
import { createTables } from '../index.ts';

const t = initTRPC.create();
const root = createTables({ procedure: t.procedure });
const people = root.from([{ id: 1, name: 'Ada', salary: 100 }]);

describe.each([
  ['a missing permission', () => undefined],
  ['a promise', async () => false],
])('when visible() gives %s', (_, answer) => {
  const visible = answer as unknown as () => boolean;

  it('keeps the column from the caller', async () => {
    const once = people.columns((c) => [c.text('name'), c.number('salary').visible(visible)]);
    const twice = people.columns((c) => [
      c.text('name'),
      c
        .number('salary')
        .visible(visible)
        .visible(() => true),
    ]);
    const { tables } = t.router(root.mount({ once, twice })).createCaller({});
    expect((await tables.once({})).rows).toEqual([{ _key: 1, name: 'Ada' }]);
    expect((await tables.twice({})).rows).toEqual([{ _key: 1, name: 'Ada' }]);
  });

  it('keeps the filter from the caller', async () => {
    const table = people.columns((c) => [c.text('name')]).filters((f) => [f.number('salary', { visible })]);
    const { tables } = t.router(root.mount({ table })).createCaller({});
    expect((await tables.table({})).table.filters).toEqual([]);
  });
});

it('answers an unknown filter or sort key with those that the caller may use', async () => {
  const table = people.columns((c) => [
    c.text('name').sortable().filterable(),
    c
      .number('salary')
      .sortable()
      .filterable()
      .visible(() => false),
  ]);
  const { tables } = t.router(root.mount({ table })).createCaller({});
  await expect(tables.table({ filters: { nmae: { eq: 'Ada' } } } as never)).rejects.toThrow(
    'there is no such filter. There are: name.',
  );
  await expect(tables.table({ sort: [{ id: 'nmae' }] } as never)).rejects.toThrow(
    'there is no sortable column "nmae". There are: name.',
  );
});
