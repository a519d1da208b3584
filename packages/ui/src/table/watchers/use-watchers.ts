import { useState } from 'react';
import { useLazy } from '../../base/overlays/use-lazy.ts';

const load = (): Promise<typeof import('./watchers.tsx')> => import('./watchers.tsx');

export type Watchers = Awaited<ReturnType<typeof load>>;

/**
 * What measures the table and listens to keys is loaded after the rows are drawn. If that fails, the browser sizes the
 * columns and Tab reaches each control.
 */
export function useWatchers(): { watchers: Watchers | undefined; isSettled: boolean } {
  const [failed, setFailed] = useState(false);
  const watchers = useLazy(load, true, () => setFailed(true));
  return { watchers, isSettled: failed || watchers !== undefined };
}
