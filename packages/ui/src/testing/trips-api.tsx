import { createTables } from '@rowcall/tables';
import { render, screen } from '@testing-library/react';
import { initTRPC, TRPCError } from '@trpc/server';
import type { ReactNode } from 'react';
import superjson from 'superjson';
import { DataTable, useDataTable } from '../index.ts';
import { connect } from './connect.tsx';

/** The input of each request for a histogram, and whether they fail. */
export const facets: { inputs: unknown[]; areFailing: boolean } = { inputs: [], areFailing: false };

const t = initTRPC.create({ transformer: superjson });
const procedure = t.procedure.use(async ({ path, getRawInput, next }) => {
  if (!path.startsWith('tableFacets')) return next();
  facets.inputs.push(await getRawInput());
  if (facets.areFailing) throw new TRPCError({ code: 'FORBIDDEN', message: 'Not now.' });
  return next();
});
const tables = createTables({ procedure });
const rows = [-10, 0, 3, 4, 17, 189].map((delay, index) => ({
  id: index + 1,
  city: index % 2 ? 'Oslo' : 'Rome',
  left: new Date(Date.UTC(2024, 0, 1 + index, 12)),
  delay,
}));
const trips = tables.from(rows).columns((c) => [
  c.number('id').filterable(),
  c.text('city').filterable().groupable(),
  c.dateTime('left').filterable().groupable(),
  c
    .number('delay')
    .filterable()
    .groupable({ buckets: [15, 60] })
    .summarize('avg'),
]);
const plain = tables.from(rows).columns((c) => [c.text('city')]);
const api = connect(t.router(tables.mount({ trips, plain })));

function Trips({ name }: { name: 'trips' | 'plain' }): ReactNode {
  return <DataTable table={useDataTable(api.trpc, name as 'trips')} filterLayout="header" />;
}

/** Draws a real table with groupable columns, or the `plain` one without, at this query string. */
export async function openTrips(search = '', name: 'trips' | 'plain' = 'trips'): Promise<void> {
  Object.assign(facets, { inputs: [], areFailing: false });
  history.replaceState(null, '', `/${search}`);
  render(api.withProviders(<Trips name={name} />));
  await screen.findByRole('button', { name: 'Options of City' });
}

export function currentParams(): string {
  return decodeURIComponent(location.search);
}
