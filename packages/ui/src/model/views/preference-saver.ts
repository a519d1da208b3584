import type { Preferences } from '@rowcall/tables/protocol';

const DELAY = 300;

interface Snapshot {
  /** The fields that are changed and not yet saved. `undefined` takes one away. */
  unsaved: Preferences | undefined;
  error: { message: string } | null;
}

type Save = (change: Preferences) => Promise<unknown>;

/** Gathers changes, and saves them once they pause. After a failure they stay, and go with the next save. */
export interface PreferenceSaver {
  change(fields: Preferences, save: Save): void;
  /** Saves now what is waiting, or what failed. */
  flush(): void;
  /** Forgets what is waiting. */
  cancel(): void;
  read(): Snapshot;
  subscribe(listener: () => void): () => void;
}

export function createPreferenceSaver(): PreferenceSaver {
  const listeners = new Set<() => void>();
  let snapshot: Snapshot = { unsaved: undefined, error: null };
  let waiting: Save | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const publish = (change: Partial<Snapshot>): void => {
    snapshot = { ...snapshot, ...change };
    for (const listener of listeners) listener();
  };
  const cancel = (): void => {
    clearTimeout(timer);
    waiting = undefined;
  };
  const flush = (): void => {
    const [save, { unsaved }] = [waiting, snapshot];
    cancel();
    if (!save || !unsaved) return;
    save(unsaved).then(
      () => snapshot.unsaved === unsaved && publish({ unsaved: undefined, error: null }),
      (error: Error) => {
        waiting ??= save;
        publish({ error });
      },
    );
  };
  return {
    change(fields, save) {
      cancel();
      waiting = save;
      timer = setTimeout(flush, DELAY);
      publish({ unsaved: { ...snapshot.unsaved, ...fields } });
    },
    flush,
    cancel,
    read: () => snapshot,
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}
