import { type Preferences, readPreferences, readStoredState, type StoredState } from '@rowcall/tables/protocol';
import { useMemo, useSyncExternalStore } from 'react';

const WRITTEN = 'rowcall:preferences';

/** `rowcall:<table>:<prefix>:<user>` */
export function storageKey(table: string, prefix = '', user = ''): string {
  return ['rowcall', table, prefix, user].map(encodeURIComponent).join(':');
}

/** What `localStorage` holds; nothing while hydrating, and nothing if it is blocked or cannot be read. */
export function useBrowserState(key: string): StoredState {
  const json = useSyncExternalStore(
    subscribe,
    () => orElse(() => localStorage.getItem(key), null),
    () => null,
  );
  return useMemo(
    () => ({ ...readStoredState(null), preferences: orElse(() => readStoredState(json).preferences, {}) }),
    [json],
  );
}

/** Throws if the storage is blocked or full, and rather than overwrite what it cannot read. */
export function saveInBrowser(key: string, change: Preferences): void {
  const stored = readStoredState(localStorage.getItem(key));
  const preferences = readPreferences({ ...stored.preferences, ...change }, 'preferences');
  localStorage.setItem(key, JSON.stringify({ ...stored, preferences }));
  window.dispatchEvent(new Event(WRITTEN));
}

function subscribe(onChange: () => void): () => void {
  window.addEventListener('storage', onChange);
  window.addEventListener(WRITTEN, onChange);
  return () => {
    window.removeEventListener('storage', onChange);
    window.removeEventListener(WRITTEN, onChange);
  };
}

function orElse<Value>(read: () => Value, fallback: Value): Value {
  try {
    return read();
  } catch {
    return fallback;
  }
}
