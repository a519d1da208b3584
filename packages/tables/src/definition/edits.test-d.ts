import { defineEntity, p } from '@mikro-orm/core';
import { initTRPC } from '@trpc/server';
import { expectTypeOf, it } from 'vitest';
import { z } from 'zod';
import { createTables } from '../index.ts';

const Keeper = defineEntity({
  name: 'Keeper',
  properties: { id: p.integer().primary(), tenant: p.string(), name: p.string() },
});
const Box = defineEntity({
  name: 'Box',
  properties: {
    id: p.integer().primary(),
    price: p.decimal(),
    cents: p.integer(),
    note: p.string().nullable(),
    state: p.enum(['open', 'shut']),
    keeper: () => p.manyToOne(Keeper).nullable(),
  },
});

const t = initTRPC.context<{ tenant: string }>().create();
const tables = createTables({ procedure: t.procedure });
const start = tables.from(Box);
const boxes = start
  .columns((c) => [
    c.number('id'),
    c.money('price').editable({ reads: ['state'], authorize: ({ record, ctx }) => record.state === ctx.tenant }),
    c.money('cents').storedAs({ minorUnits: 2 }).editable(),
    c.text('note').fallback('None').editable(),
    c.enum('state').editable(),
    c.text('keeper.name').editable({ among: ({ tenant }) => ({ tenant }) }),
    c
      .computed('euros', (box) => box.cents / 100)
      .editable({
        input: z.number().transform(String),
        save({ record, value }) {
          expectTypeOf(value).toBeString();
          record.price = value;
        },
      }),
  ])
  .edits({ afterSave: ({ changes }) => changes.map(({ key, record }) => key + record.cents) });
const edit = t.router(tables.mount({ boxes })).createCaller({ tenant: '' }).tableEdits.boxes;

it('types a change by its column, and the answer by the table', async () => {
  const outcome = await edit({
    changes: [
      { key: 1, column: 'price', from: '1.00', to: '2.00' },
      { key: 1, column: 'cents', from: '1.00', to: '2.00' },
      { key: 1, column: 'note', from: null, to: 'x' },
      { key: 1, column: 'keeper.name', from: 7, to: null },
      { key: 1, column: 'euros', from: 1, to: 2 },
    ],
  });
  if (outcome.saved) expectTypeOf(outcome.rows[0]?.price).toEqualTypeOf<string | undefined>();
  else expectTypeOf(outcome.problems[0]?.key).toEqualTypeOf<number | undefined>();
});

it('refuses wrong columns and values', async () => {
  // @ts-expect-error it is not editable
  await edit({ changes: [{ key: 1, column: 'id', from: 1, to: 2 }] });
  // @ts-expect-error a decimal is a string
  await edit({ changes: [{ key: 1, column: 'price', from: '1', to: true }] });
  // @ts-expect-error it cannot be NULL
  await edit({ changes: [{ key: 1, column: 'price', from: '1', to: null }] });
  // @ts-expect-error it is no state
  await edit({ changes: [{ key: 1, column: 'state', from: 'open', to: 'lost' }] });
  // @ts-expect-error a relation is edited by its key
  await edit({ changes: [{ key: 1, column: 'keeper.name', from: 'Ann', to: 'Bob' }] });
  // @ts-expect-error a computed column needs "save"
  start.columns((c) => [c.computed('x', () => 1).editable()]);
  // @ts-expect-error a keeper has no such property
  start.columns((c) => [c.text('keeper.name').editable({ among: () => ({ tennant: 'acme' }) })]);
  // @ts-expect-error it was not named in "reads"
  start.edits({ reads: ['state'], authorize: ({ record }) => record.cents > 0 });
});
