import { httpLink, type TRPCLink } from '@trpc/client';
import type { AnyTRPCRouter } from '@trpc/server';
import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import superjson from 'superjson';

/** Reaches a router through tRPC's HTTP format, without a network. */
export function linkTo(router: AnyTRPCRouter, createContext: () => object): TRPCLink<AnyTRPCRouter> {
  return httpLink<AnyTRPCRouter>({
    url: 'http://localhost/trpc',
    transformer: superjson,
    fetch: (url, init) =>
      fetchRequestHandler({
        endpoint: '/trpc',
        req: new Request(url, { ...(init as RequestInit), signal: null }),
        router,
        createContext,
      }),
  });
}
