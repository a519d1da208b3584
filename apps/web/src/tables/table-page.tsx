import type { SearchParams } from '@rowcall/tables/protocol';
import { PrefetchTable } from '@rowcall/ui/server';
import type { ReactNode } from 'react';
import { serverClient } from '../api/server-client.ts';
import { TrpcProvider } from '../api/trpc.tsx';
import { DemoProvider } from '../cells/demo-provider.tsx';
import { currentUser } from '../user/current-user.ts';
import { catalog, type DemoTableName } from './catalog.ts';

export interface RouteProps {
  searchParams: Promise<SearchParams>;
}

export async function TablePage(
  props: RouteProps & { name: DemoTableName; aside?: ReactNode; children: ReactNode },
): Promise<ReactNode> {
  const { name, searchParams, aside, children } = props;
  const { title, about, credit } = catalog[name];
  return (
    <>
      <div className="intro">
        <div>
          <h1>{title}</h1>
          <p>{about}</p>
        </div>
        {aside}
      </div>
      {/* A new user gets a new query cache, so nothing read for one tenant is shown to another. */}
      <TrpcProvider key={await currentUser()}>
        <PrefetchTable client={await serverClient()} table={name} searchParams={searchParams}>
          <DemoProvider>{children}</DemoProvider>
        </PrefetchTable>
      </TrpcProvider>
      <p className="credit">{credit}</p>
    </>
  );
}
