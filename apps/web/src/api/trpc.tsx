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

let inBrowser: { user: string; queryClient: QueryClient } | undefined;

/** The browser keeps one cache from page to page. A new user gets a new one, so nothing read for one tenant is shown to another. */
function queryClientOf(user: string): QueryClient {
  if (typeof window === 'undefined') return new QueryClient();
  if (inBrowser?.user !== user) inBrowser = { user, queryClient: new QueryClient() };
  return inBrowser.queryClient;
}

/** Give it the user as its `key` too. */
export function TrpcProvider({ user, children }: { user: string; children: ReactNode }): ReactNode {
  const [queryClient] = useState(() => queryClientOf(user));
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
