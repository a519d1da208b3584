import { useEffect, useEffectEvent, useState } from 'react';

/** Starts a download early. A failure is reported when the module is needed, which asks for it again. */
export function preload(load: () => Promise<unknown>): void {
  load().catch(() => undefined);
}

/** The module of `load`, fetched once it is `wanted` and kept from then on. `load` must keep its identity. */
export function useLazy<Module extends object>(
  load: () => Promise<Module>,
  wanted: boolean,
  onError: (error: unknown) => void,
): Module | undefined {
  const [module, setModule] = useState<Module>();
  const fail = useEffectEvent(onError);
  useEffect(() => {
    if (!wanted || module) return;
    let isCurrent = true;
    load().then(
      (loaded) => isCurrent && setModule(loaded),
      (error: unknown) => isCurrent && fail(error),
    );
    return () => {
      isCurrent = false;
    };
  }, [load, wanted, module]);
  return module;
}
