import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { createTRPCClient, type TRPCClient } from '@trpc/client';
import { createTRPCReact } from '@trpc/react-query';
import { createTRPCContext } from '@trpc/tanstack-react-query';
import type { ReactNode } from 'react';
import { type AppRouter, appRouter } from '../server/router.ts';
import type { Context } from '../server/trpc.ts';
import { linkTo } from './link.ts';

export const trpc = createTRPCReact<AppRouter>();
export const { TRPCProvider, useTRPC } = createTRPCContext<AppRouter>();

export interface Connection {
  client: TRPCClient<AppRouter>;
  wrapper(props: { children: ReactNode }): ReactNode;
}

/** Provides both of tRPC's integrations with React Query. */
export function connect(createContext: () => Context): Connection {
  const client = createTRPCClient<AppRouter>({ links: [linkTo(appRouter, createContext)] });
  const queryClient = new QueryClient();
  return {
    client,
    wrapper: ({ children }) => (
      <QueryClientProvider client={queryClient}>
        <trpc.Provider client={client} queryClient={queryClient}>
          <TRPCProvider trpcClient={client} queryClient={queryClient}>
            {children}
          </TRPCProvider>
        </trpc.Provider>
      </QueryClientProvider>
    ),
  };
}
