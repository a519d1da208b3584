import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { catalog } from '../../tables/catalog.ts';
import { StrikesTable } from '../../tables/strikes-table.tsx';
import { type RouteProps, TablePage } from '../../tables/table-page.tsx';

export const metadata: Metadata = { title: catalog.strikes.title };

export default function Page({ searchParams }: RouteProps): ReactNode {
  return (
    <TablePage name="strikes" searchParams={searchParams}>
      <StrikesTable />
    </TablePage>
  );
}
