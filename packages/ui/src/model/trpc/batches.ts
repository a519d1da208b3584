import type { QueryClient } from '@tanstack/react-query';

/** Whether the rows wait for a call. Totals and facets, which may scan the whole table, are `background`. */
export type Urgency = 'urgent' | 'background';

interface UnsentCall {
  urgency: Urgency;
  sent: Promise<unknown>;
}

/** By client, because the tables of one page share a link. */
const unsentCalls = new WeakMap<QueryClient, Set<UnsentCall>>();

/**
 * Resolves once tRPC's batching links have sent the calls made so far. They do so on a timer, which an asynchronous
 * link before them can start later than the first one here.
 */
export function batchSent(): Promise<void> {
  return new Promise((resolve) => setTimeout(() => setTimeout(resolve)));
}

/** Makes a call outside any batch of the other urgency, because a batch is answered only when its slowest call is. */
export async function sendApart<Output>(
  queryClient: QueryClient,
  urgency: Urgency,
  signal: AbortSignal,
  send: () => Promise<Output>,
): Promise<Output> {
  const unsent = unsentCalls.get(queryClient) ?? new Set();
  unsentCalls.set(queryClient, unsent);
  // Of the calls that one render or one refresh starts, the rows reach the server first.
  if (urgency === 'background') await Promise.resolve();
  // A set's iterator also visits the calls that are added during the wait.
  for (const other of unsent) if (other.urgency !== urgency) await other.sent;
  signal.throwIfAborted();
  const answer = send();
  const call: UnsentCall = {
    urgency,
    sent: Promise.race([batchSent(), Promise.allSettled([answer])]).then(() => unsent.delete(call)),
  };
  unsent.add(call);
  return answer;
}
