import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createTRPCClient, httpLink, type TRPCClient } from '@trpc/client';
import superjson from 'superjson';
import type { Database } from '../database/open.ts';
import { createApiServer } from '../http/server.ts';
import type { AppRouter } from '../router.ts';
import { demoUserHeader } from '../users.ts';

export type Client = TRPCClient<AppRouter>;

/** Starts the API on a free loopback port. */
export async function serve(
  { orm }: Database,
  logError: (message: string, error: unknown) => void,
): Promise<{ server: Server; url: string }> {
  const server = createApiServer(orm, logError).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

export function clientOf(url: string, user?: string): Client {
  const headers = user ? { [demoUserHeader]: user } : {};
  return createTRPCClient<AppRouter>({
    links: [httpLink({ url: `${url}/trpc`, transformer: superjson, methodOverride: 'POST', headers })],
  });
}
