import { initTRPC } from '@trpc/server';
import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';
import { actionKinds, columnKinds, createTables, defineActionKind, defineColumnKind } from '../index.ts';

const tables = createTables({ procedure: initTRPC.create().procedure });
const jobs = tables.from([{ id: 1, state: 'open' as 'open' | 'done' }]);
const options = z.object({ unit: z.string(), digits: z.number().default(2) });

test("an option that a kind's schema requires must be given", () => {
  const measure = defineColumnKind({
    name: 'measure',
    parent: columnKinds.number,
    options,
    build(column, { unit, digits }) {
      expectTypeOf([unit, digits] as const).toEqualTypeOf<readonly [string, number]>();
      return column;
    },
  });
  const length = defineColumnKind({ name: 'length', parent: measure, defaults: { unit: 'm' } });
  jobs.columns((c) => [c.of(measure, 'id', undefined, { unit: 'kg' }), c.of(length, 'id')]);
  // @ts-expect-error The unit is missing.
  jobs.columns((c) => [c.of(measure, 'id')]);

  const weigh = defineActionKind({ name: 'weigh', parent: actionKinds.dialog, options });
  jobs.rowActions((a) => [a.of(weigh, 'weigh', { unit: (job) => job.state })]);
  // @ts-expect-error The unit is missing.
  jobs.rowActions((a) => [a.of(weigh, 'weigh')]);
});

test('labels and choices follow the values', () => {
  jobs.columns((c) => [
    c.enum('state').adjustLabel((label, state) => {
      expectTypeOf(state).toEqualTypeOf<'open' | 'done'>();
      return label;
    }),
    c.computed('isOpen', (job) => job.state === 'open').choices({ true: 'Open' }),
    // @ts-expect-error There is no such value.
    c.computed('again', (job) => job.state).choices({ shut: 'Shut' }),
  ]);
});

test('a removed mutation has no procedure', () => {
  const table = jobs
    .rowActions((a) => [a.mutation('stop', { run: () => 1 }), a.mutation('start', { run: () => 1 })])
    .changeAction('row', 'start', { reads: ['state'], disabled: ({ state }) => state === 'done' })
    .withoutAction('row', 'stop');
  expectTypeOf<
    keyof ReturnType<typeof tables.mount<{ table: typeof table }>>['tableActions']['table']
  >().toEqualTypeOf<'start'>();
});
