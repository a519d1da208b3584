import type { AppRouter } from '@rowcall/demo-api';
import { dehydrate, HydrationBoundary } from '@tanstack/react-query';
import { createServerSideHelpers } from '@trpc/react-query/server';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { serverClient } from '../../../api/server-client.ts';
import { firstInput } from '../../../plain/first-input.ts';
import { PlainServers } from '../../../plain/plain-servers.tsx';
import { variations } from '../../../tables/catalog.ts';
import { DemoPage } from '../../../tables/table-page.tsx';
import { UserSwitcher } from '../../../user/user-switcher.tsx';

export const metadata: Metadata = { title: variations.plain.title };

export default async function Page(): Promise<ReactNode> {
  // The router runs in another process. An app that has it at hand would use `createHydrationHelpers` with a caller.
  const trpc = createServerSideHelpers<AppRouter>({ client: await serverClient() });
  await trpc.tables.servers.prefetch(firstInput);
  return (
    <DemoPage intro={variations.plain} aside={<UserSwitcher />} tables={['servers']}>
      <HydrationBoundary state={dehydrate(trpc.queryClient)}>
        <PlainServers />
      </HydrationBoundary>
    </DemoPage>
  );
}
