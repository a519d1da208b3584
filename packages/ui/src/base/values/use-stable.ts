import { useCallback, useInsertionEffect, useRef } from 'react';

/** The previous value for as long as the new one equals it, so that an object written inline keeps its identity. */
export function useStable<Value>(value: Value, equal: (a: Value, b: Value) => boolean): Value {
  const committed = useRef(value);
  const stable = equal(committed.current, value) ? committed.current : value;
  useInsertionEffect(() => {
    committed.current = stable;
  });
  return stable;
}

/** One function that always calls the newest `callback`. It is for events, not for rendering. */
export function useStableCallback<Args extends unknown[]>(
  callback: ((...args: Args) => void) | undefined,
): (...args: Args) => void {
  const latest = useRef(callback);
  useInsertionEffect(() => {
    latest.current = callback;
  });
  return useCallback((...args: Args) => latest.current?.(...args), []);
}
