import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { catalog } from '../../tables/catalog.ts';
import { ServersTable } from '../../tables/servers-table.tsx';
import { type RouteProps, TablePage } from '../../tables/table-page.tsx';
import { UserSwitcher } from '../../user/user-switcher.tsx';

export const metadata: Metadata = { title: catalog.servers.title };

export default function Page({ searchParams }: RouteProps): ReactNode {
  return (
    <TablePage name="servers" searchParams={searchParams} aside={<UserSwitcher />}>
      <ServersTable />
    </TablePage>
  );
}
