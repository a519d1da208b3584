import type { TableSettings } from '@rowcall/tables/protocol';
import { type Preferences, readStoredState, type StoredState } from '@rowcall/tables/protocol';
import { useQuery, useQueryClient } from '@tanstack/react-query';
import { useEffect, useMemo, useRef, useState, useSyncExternalStore } from 'react';
import { type Prefetch, useSeed } from '../prefetch/prefetch-boundary.tsx';
import type { TableApi } from '../trpc/use-table-api.ts';
import { saveInBrowser, storageKey, useBrowserState } from './browser-preferences.ts';
import { createPreferenceSaver, type PreferenceSaver } from './preference-saver.ts';

interface Options {
  api: TableApi;
  prefetch: Prefetch | undefined;
  name: string;
  prefix: string | undefined;
  user: string | undefined;
  ready: boolean;
  staleTime: number;
}

/** Preferences or views could not be read or saved. Unsaved changes stay on screen. */
export interface StorageProblem {
  during: 'load' | 'save';
  error: { message: string };
  retry(): void;
}

export interface Storage {
  /** With the changes that are not saved yet. */
  stored: StoredState;
  /** Whether the server has been asked, with or without success. */
  isSettled: boolean;
  problem: StorageProblem | null;
  /** Call it while rendering. The request depends on what is stored, and only an answer says where that is. */
  describe(settings: TableSettings | undefined): void;
  /** Changes the given fields at once, and saves them shortly after. */
  prefer(change: Preferences): void;
  changeViews(procedure: 'saveView' | 'deleteView', request: object): Promise<StoredState>;
}

/** One person's preferences and views: on the server if the table has a store for them, else in the browser. */
export function useStoredState(options: Options): Storage {
  const { api, prefetch, name, prefix, user, ready, staleTime } = options;
  const [described, setDescribed] = useState<{ scope: string; storesViews: boolean }>();
  const storesViews =
    described?.scope === api.scope ? described.storesViews : prefetch?.page?.table.settings.storesViews;
  const browserKey = storageKey(name, prefix, user);
  const queryClient = useQueryClient();
  const { queryKey } = api.stored;
  useSeed(prefetch, queryKey, prefetch?.stored);
  const query = useQuery({ ...api.stored, enabled: ready && storesViews === true, staleTime });
  const inBrowser = useBrowserState(browserKey);
  const saver = useSaver(api.scope + browserKey, user, storesViews === true);
  const { unsaved, error } = useSyncExternalStore(saver.subscribe, saver.read, saver.read);

  const onServer = storesViews ?? query.data !== undefined;
  const saved = onServer ? query.data : inBrowser;
  const stored = useMemo(() => {
    const state = saved ?? readStoredState(null);
    return unsaved ? { ...state, preferences: { ...state.preferences, ...unsaved } } : state;
  }, [saved, unsaved]);

  // Each answer is the whole state, so changes go one at a time, lest an older answer land on a newer one.
  const queue = useRef<Promise<unknown>>(undefined);
  const inTurn = (send: () => Promise<StoredState>): Promise<StoredState> => {
    const done = Promise.resolve(queue.current)
      .then(send)
      .then(async (state) => {
        await queryClient.cancelQueries({ queryKey });
        queryClient.setQueryData(queryKey, state);
        return state;
      });
    queue.current = done.catch(() => undefined);
    return done;
  };
  const save = async (change: Preferences): Promise<unknown> => {
    if (!onServer) return saveInBrowser(browserKey, change);
    return inTurn(async () => {
      // The procedure replaces all preferences, so the others must be known first.
      const { preferences } = await queryClient.ensureQueryData(api.stored);
      return api.changeStored('savePreferences', { preferences: { ...preferences, ...change } });
    });
  };

  const loadError = onServer && !query.data ? query.error : null;
  return {
    stored,
    isSettled: query.data !== undefined || query.isFetched,
    problem: error
      ? { during: 'save', error, retry: saver.flush }
      : loadError && { during: 'load', error: loadError, retry: () => void query.refetch() },
    describe(settings) {
      if (settings && settings.storesViews !== storesViews)
        setDescribed({ scope: api.scope, storesViews: settings.storesViews });
    },
    prefer: (change) => saver.change(change, save),
    changeViews: (procedure, request) =>
      inTurn(() => api.changeStored(procedure, request)).catch((failure: unknown) => {
        // The view may have been renamed or deleted in another tab.
        void queryClient.invalidateQueries({ queryKey });
        throw failure;
      }),
  };
}

/** A saver for as long as `scope` lasts, flushed when the person leaves the table, the tab or the page. */
function useSaver(scope: string, user: string | undefined, usesCredentials: boolean): PreferenceSaver {
  const [current, setCurrent] = useState(() => ({ scope, user, usesCredentials, saver: createPreferenceSaver() }));
  if (current.scope !== scope) {
    // A request sent now would carry the next user's credentials.
    if (current.user !== user && current.usesCredentials) current.saver.cancel();
    setCurrent({ scope, user, usesCredentials, saver: createPreferenceSaver() });
  } else if (current.usesCredentials !== usesCredentials) setCurrent({ ...current, usesCredentials });
  const { saver } = current;
  useEffect(() => {
    document.addEventListener('visibilitychange', saver.flush);
    window.addEventListener('pagehide', saver.flush);
    return () => {
      document.removeEventListener('visibilitychange', saver.flush);
      window.removeEventListener('pagehide', saver.flush);
      saver.flush();
    };
  }, [saver]);
  return saver;
}
