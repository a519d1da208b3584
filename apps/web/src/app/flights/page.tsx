import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { catalog } from '../../tables/catalog.ts';
import { FlightsTable } from '../../tables/flights-table.tsx';
import { type RouteProps, TablePage } from '../../tables/table-page.tsx';

export const metadata: Metadata = { title: catalog.flights.title };

export default function Page({ searchParams }: RouteProps): ReactNode {
  return (
    <TablePage name="flights" searchParams={searchParams}>
      <FlightsTable />
    </TablePage>
  );
}
