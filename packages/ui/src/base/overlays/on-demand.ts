import { useState, useSyncExternalStore } from 'react';
import { preload, useLazy } from './use-lazy.ts';

/** Code that is loaded only where it is used, but which the first HTML may need. */
export interface OnDemand<Module> {
  module?: Module;
  hasFailed?: boolean;
  load(): Promise<Module>;
}

export function onDemand<Module extends object>(load: () => Promise<Module>): OnDemand<Module> {
  const code: OnDemand<Module> = {
    async load() {
      code.module = await load();
      return code.module;
    },
  };
  // `renderToString` cannot wait.
  if (typeof window === 'undefined') preload(code.load);
  return code;
}

const subscribe = () => (): void => {};

/** Like `useLazy`, except that the server, and hydration, wait for the code. */
export function useOnDemand<Module extends object>(
  code: OnDemand<Module>,
  wanted: boolean,
): { module: Module | undefined; error: Error | null; retry(): void } {
  'use no memo';
  const isMissing = wanted && !code.module;
  const mustWait = useSyncExternalStore(
    subscribe,
    () => false,
    () => isMissing && !code.hasFailed,
  );
  const [error, setError] = useState<Error | null>(null);
  useLazy(code.load, isMissing && !error, (cause) => setError(new TypeError('The code did not load.', { cause })));
  if (mustWait)
    throw code.load().catch(() => {
      code.hasFailed = true;
    });
  return { module: code.module, error: isMissing ? error : null, retry: () => setError(null) };
}
