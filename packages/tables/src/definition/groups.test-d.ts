import { initTRPC } from '@trpc/server';
import { expectTypeOf, it } from 'vitest';
import { createTables } from '../index.ts';

interface Flight {
  id: number;
  at: Date;
  delay: number | null;
  status: 'late' | 'early';
  tags: string[];
  origin: { state: string };
}

const t = initTRPC.create();
const tables = createTables({ procedure: t.procedure });
const start = tables.from([] as Flight[]);
const flights = start.columns((c) => [
  c.number('id'),
  c.dateTime('at').groupable(),
  c
    .number('delay')
    .groupable({ buckets: [15] })
    .summarize('avg'),
  c.enum('status').groupable(),
  c.text('origin.state').groupable(),
]);
const api = t.router(tables.mount({ flights })).createCaller({});

it('types the keys and the figures of groups', async () => {
  const { groups } = await api.tableGroups.flights({
    by: { id: 'at', bucket: 'month' },
    within: [
      { id: 'status', key: 'late' },
      { id: 'delay', bucket: 15, key: null },
    ],
    sort: [{ id: 'delay.avg', desc: true }],
  });
  expectTypeOf(groups[0]?.key).toEqualTypeOf<string | number | null | undefined>();
  expectTypeOf(groups[0]?.summaries).toEqualTypeOf<{ delay: { avg: number | null } } | undefined>();
  await api.tables.flights({
    within: [{ id: 'at', bucket: 'day', key: '2001-01-01' }],
    groupBy: [{ id: 'origin.state' }],
  });
});

it('refuses wrong columns, buckets and keys', async () => {
  // @ts-expect-error it is not groupable
  await api.tableGroups.flights({ by: { id: 'id' } });
  // @ts-expect-error a timestamp needs a bucket
  await api.tableGroups.flights({ by: { id: 'at' } });
  // @ts-expect-error a date has no width
  await api.tableGroups.flights({ by: { id: 'at', bucket: 15 } });
  // @ts-expect-error a number has no months
  await api.tableGroups.flights({ by: { id: 'delay', bucket: 'month' } });
  // @ts-expect-error text has no buckets
  await api.tableGroups.flights({ by: { id: 'origin.state', bucket: 15 } });
  // @ts-expect-error there is no such summary
  await api.tableGroups.flights({ by: { id: 'status' }, sort: [{ id: 'delay.sum' }] });
  // @ts-expect-error it is no status
  await api.tables.flights({ within: [{ id: 'status', key: 'lost' }] });
  // @ts-expect-error a number's key is a number
  await api.tableTotals.flights({ within: [{ id: 'delay', bucket: 15, key: '15' }] });
  // @ts-expect-error a list has many values
  start.columns((c) => [c.list('tags').groupable()]);
  // @ts-expect-error a number has no months
  start.columns((c) => [c.number('delay').groupable({ buckets: ['month'] })]);
});
