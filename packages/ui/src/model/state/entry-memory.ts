import type { QueryClient } from '@tanstack/react-query';
import { historyEntry } from '../../base/values/history-entry.ts';

const MOST_KEPT = 100;

/** By client, so that it lasts no longer than the rows that it speaks of. */
const memories = new WeakMap<QueryClient, Map<string, unknown>>();

/** What a person has done in a table that its URL does not hold, for when they come back to this history entry. */
export interface EntryMemory {
  recall<Value>(name: string): Value | undefined;
  keep(name: string, value: unknown): void;
}

export function entryMemory(client: QueryClient, table: string): EntryMemory {
  const kept = memories.get(client) ?? new Map<string, unknown>();
  memories.set(client, kept);
  const idOf = (name: string): string => [historyEntry(), name, table].join();
  return {
    recall: <Value>(name: string) => kept.get(idOf(name)) as Value | undefined,
    keep(name, value) {
      if (historyEntry()) kept.set(idOf(name), value);
      const [oldest = ''] = kept.keys();
      if (kept.size > MOST_KEPT) kept.delete(oldest);
    },
  };
}
