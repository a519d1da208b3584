import type { QueryClient, QueryKey } from '@tanstack/react-query';

/** The options of React Query that decide whether a request that failed is sent again. */
export interface Resending {
  retry: typeof retry;
  refetchOnWindowFocus?: false;
  refetchOnReconnect?: false;
}

interface Failure {
  code?: unknown;
  data?: { code?: string; httpStatus?: number };
  meta?: { response?: { status?: number } };
}

/** By the code of a tRPC client's or a caller's error, or by the status of a proxy that gave up waiting. */
export function isTimeout(error: unknown): boolean {
  const { code, data, meta }: Failure = Object(error);
  return (data?.code ?? code) === 'TIMEOUT' || (!data && [408, 504].includes(meta?.response?.status ?? 0));
}

/** A refusal or a timeout would only be repeated; anything else gets one more try before the person is told. */
export function retry(failures: number, error: Error & Failure): boolean {
  return failures < 1 && !isTimeout(error) && (error.data?.httpStatus ?? 500) >= 500;
}

export function hasTimedOut(queryClient: QueryClient, queryKey: QueryKey): boolean {
  return isTimeout(queryClient.getQueryState(queryKey)?.error);
}

/** After a timeout, coming back to the window or the network does not send the request again either. */
export function resending(queryClient: QueryClient, queryKey: QueryKey): Resending {
  return {
    retry,
    ...(hasTimedOut(queryClient, queryKey) && { refetchOnWindowFocus: false, refetchOnReconnect: false }),
  };
}
