import { PrefetchTable } from '@rowcall/ui/server';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { serverClient } from '../../api/server-client.ts';
import { networkOptions } from '../../network/network-options.ts';
import { NetworkTables } from '../../network/network-tables.tsx';
import { variations } from '../../tables/catalog.ts';
import { DemoPage, type RouteProps } from '../../tables/table-page.tsx';
import { currentUser } from '../../user/current-user.ts';

export const metadata: Metadata = { title: variations.network.title };

export default async function Page({ searchParams }: RouteProps): Promise<ReactNode> {
  const request = { client: await serverClient(), searchParams, user: await currentUser() };
  return (
    <DemoPage intro={variations.network} tables={['airports', 'flights']}>
      <PrefetchTable {...request} table="airports" {...networkOptions.airports}>
        <PrefetchTable {...request} table="flights" {...networkOptions.flights}>
          <NetworkTables />
        </PrefetchTable>
      </PrefetchTable>
    </DemoPage>
  );
}
