import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AirportsTable } from '../../tables/airports-table.tsx';
import { catalog } from '../../tables/catalog.ts';
import { type RouteProps, TablePage } from '../../tables/table-page.tsx';

export const metadata: Metadata = { title: catalog.airports.title };

export default function Page({ searchParams }: RouteProps): ReactNode {
  return (
    <TablePage name="airports" searchParams={searchParams}>
      <AirportsTable />
    </TablePage>
  );
}
