import type { QueryClient, QueryKey } from '@tanstack/react-query';
import type { RequestError } from '../../base/failures/request-error.ts';
import { isTimeout } from '../../base/failures/request-error.ts';

/** The options of React Query that decide whether a request that failed is sent again. */
export interface Resending {
  retry: typeof retry;
  refetchOnWindowFocus?: false;
  refetchOnReconnect?: false;
}

/** A refusal or a timeout would only be repeated; anything else gets one more try before the person is told. */
export function retry(failures: number, error: Error & RequestError): boolean {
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
