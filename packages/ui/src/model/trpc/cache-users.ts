import type { QueryClient } from '@tanstack/react-query';

interface CacheUsers {
  last: string;
  /** Once it has, an answer under one of tRPC's own keys, which name no user, may be anybody's. */
  hasChanged: boolean;
}

const usersByCache = new WeakMap<QueryClient, CacheUsers>();

/** Notes that a table of `user` is being drawn with this cache, and gives what was known before. */
export function noteUser(queryClient: QueryClient, user: string): CacheUsers {
  const { last = user, hasChanged = false } = usersByCache.get(queryClient) ?? {};
  const before = { last, hasChanged: hasChanged || last !== user };
  usersByCache.set(queryClient, { ...before, last: user });
  return before;
}
