import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { variations } from '../../../tables/catalog.ts';
import { ScrollingFlightsTable } from '../../../tables/scrolling-flights-table.tsx';
import { type RouteProps, TablePage } from '../../../tables/table-page.tsx';

export const metadata: Metadata = { title: variations.scroll.title };

export default function Page({ searchParams }: RouteProps): ReactNode {
  return (
    <TablePage name="flights" paging="infinite" intro={variations.scroll} searchParams={searchParams}>
      <ScrollingFlightsTable />
    </TablePage>
  );
}
