import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { HeadlessServers } from '../../../headless/headless-servers.tsx';
import { variations } from '../../../tables/catalog.ts';
import { type RouteProps, TablePage } from '../../../tables/table-page.tsx';

export const metadata: Metadata = { title: variations.headless.title };

export default function Page({ searchParams }: RouteProps): ReactNode {
  return (
    <TablePage name="servers" intro={variations.headless} searchParams={searchParams}>
      <HeadlessServers />
    </TablePage>
  );
}
