'use client';

import type { AppRouter } from '@rowcall/demo-api';
import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { httpLink } from '@trpc/client';
import { type CreateTRPCReact, createTRPCReact } from '@trpc/react-query';
import { type ReactNode, useState } from 'react';
import superjson from 'superjson';

export const trpc: CreateTRPCReact<AppRouter, unknown> = createTRPCReact<AppRouter>();

/** A preference that was changed just before a reload is sent as the page closes, so its request must outlive the page. */
const send: typeof fetch = (url, init) => fetch(url, { ...init, keepalive: String(url).includes('.savePreferences') });

export function TrpcProvider({ children }: { children: ReactNode }): ReactNode {
  const [queryClient] = useState(() => new QueryClient());
  const [client] = useState(() =>
    // POST lets a long filter outgrow a URL.
    trpc.createClient({
      links: [httpLink({ url: '/trpc', transformer: superjson, methodOverride: 'POST', fetch: send })],
    }),
  );
  return (
    <trpc.Provider client={client} queryClient={queryClient}>
      <QueryClientProvider client={queryClient}>{children}</QueryClientProvider>
    </trpc.Provider>
  );
}
