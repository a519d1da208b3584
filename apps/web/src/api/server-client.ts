import type { AppRouter } from '@rowcall/demo-api';
import { createTRPCClient, httpLink, type TRPCClient } from '@trpc/client';
import superjson from 'superjson';
import { apiUrl, identity } from './upstream.ts';

/** A client for server components, acting as the request's user. */
export async function serverClient(): Promise<TRPCClient<AppRouter>> {
  return createTRPCClient<AppRouter>({
    links: [
      httpLink({ url: apiUrl('/trpc'), transformer: superjson, methodOverride: 'POST', headers: await identity() }),
    ],
  });
}
