import { createTables } from '@rowcall/tables';
import { render, screen, waitFor } from '@testing-library/react';
import { initTRPC } from '@trpc/server';
import type { ReactNode } from 'react';
import superjson from 'superjson';
import { expect, test } from 'vitest';
import { rowId } from '../../base/values/row-id.ts';
import { DataTable, useDataTable } from '../../index.ts';
import { connect } from '../../testing/connect.tsx';
import { press } from '../../testing/open-actions.tsx';

const at = new Date('2022-01-24T21:40:19.996Z');
const exact = '2022-01-24T21:40:19.996577Z';

/** Rows with these keys. The actions note the names of the rows that they were given. */
function serve(keys: readonly (readonly unknown[])[]) {
  const ran: string[] = [];
  const t = initTRPC.create({ transformer: superjson });
  const tables = createTables({ procedure: t.procedure });
  const rows = tables
    .from(keys.map(([a, b], index) => ({ a, b, name: `r${index}` })))
    .key(...(keys[0]?.length === 1 ? (['a'] as const) : (['a', 'b'] as const)))
    .columns((c) => [c.text('name').sortable()])
    .defaultSort('name')
    .rowActions((a) => [a.mutation('poke', { run: ({ record }) => void ran.push(`poke ${record.name}`) })])
    .batchActions((a) => [
      a.mutation('mark', { run: ({ records }) => void ran.push(`mark ${records.map(({ name }) => name).sort()}`) }),
    ]);
  return { ...connect(t.router(tables.mount({ rows }))), ran };
}

function Rows({ trpc }: Pick<ReturnType<typeof serve>, 'trpc'>): ReactNode {
  return <DataTable table={useDataTable(trpc, 'rows')} />;
}

test.each<[string, unknown[][]]>([
  ['Dates', [[at], [new Date(at.getTime() + 1)], [new Date(at.getTime() + 2)]]],
  ['bigints', [[2n ** 53n], [2n ** 53n + 1n], [2n ** 53n + 2n]]],
  ['exact instants', [[exact], [exact.replace('7Z', '8Z')], [exact.replace('7Z', '9Z')]]],
  ['odd texts', [[''], ['__proto__'], ['constructor']]],
  [
    'tuples',
    [
      [at, 2n ** 53n],
      [at, 2n ** 53n + 1n],
      [new Date(at.getTime() + 1), 2n ** 53n],
    ],
  ],
])('rows whose keys are %s are ticked and acted on one by one', async (_, keys) => {
  const { trpc, withProviders, ran } = serve(keys);
  render(withProviders(<Rows trpc={trpc} />));
  await press('Poke');
  await waitFor(() => expect(ran).toEqual(['poke r0']));
  await press('Select row r1', 'checkbox');
  await press('Select row r2', 'checkbox');
  expect(screen.getAllByRole('checkbox', { checked: true })).toHaveLength(2);
  await press('Mark');
  await waitFor(() => expect(ran).toEqual(['poke r0', 'mark r1,r2']));
});

test('tuples that differ only in what JSON cannot spell have different ids', () => {
  const parts = [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, new Date(8.64e15), exact, at];
  expect(new Set(parts.map((part) => rowId({ _key: [1, part] }))).size).toBe(parts.length);
});
