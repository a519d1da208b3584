import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { createTRPCClient, httpLink, type TRPCClient, type TRPCLink } from '@trpc/client';
import { type CreateTRPCReact, createTRPCReact } from '@trpc/react-query';
import type { AnyTRPCRouter } from '@trpc/server';
import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import type { ComponentType, ReactNode } from 'react';
import superjson from 'superjson';

interface Connection<Router extends AnyTRPCRouter> {
  trpc: CreateTRPCReact<Router, unknown>;
  client: TRPCClient<Router>;
  withProviders(children: ReactNode, queryClient?: QueryClient): ReactNode;
}

/** Clients that reach a router without a network. */
export function connect<Router extends AnyTRPCRouter>(router: Router): Connection<Router> {
  const link: TRPCLink<Router> = httpLink<AnyTRPCRouter>({
    url: 'http://localhost/trpc',
    transformer: superjson,
    fetch: (url, init) =>
      fetchRequestHandler({
        endpoint: '/trpc',
        req: new Request(url, { ...(init as RequestInit), signal: null }),
        router: router as AnyTRPCRouter,
      }),
  });
  const client = createTRPCClient<Router>({ links: [link] });
  const trpc = createTRPCReact<Router>();
  // tRPC's types resolve only for a router that is known.
  const { Provider } = trpc as {
    Provider: ComponentType<{ client: unknown; queryClient: QueryClient; children: ReactNode }>;
  };
  const withProviders = (children: ReactNode, queryClient = new QueryClient()): ReactNode => (
    <Provider client={client} queryClient={queryClient}>
      <QueryClientProvider client={queryClient}>{children}</QueryClientProvider>
    </Provider>
  );
  return { trpc, client, withProviders };
}
