import { useInsertionEffect, useRef } from 'react';

export interface Latest<Value> {
  get(): Value;
  set(value: Value): void;
  /** Whether a value was set that has not been drawn yet. */
  isAhead(): boolean;
}

/** `value`, or what an earlier call in the same event has made of it, so that a second change does not undo the first. */
export function useLatest<Value>(value: Value): Latest<Value> {
  const drawn = useRef(value);
  const ahead = useRef<{ value: Value }>(undefined);
  useInsertionEffect(() => {
    drawn.current = value;
    ahead.current = undefined;
  });
  return {
    get: () => (ahead.current ? ahead.current.value : drawn.current),
    set(next) {
      ahead.current = { value: next };
      // An owner who ignores the change draws nothing again.
      queueMicrotask(() => {
        ahead.current = undefined;
      });
    },
    isAhead: () => ahead.current !== undefined,
  };
}
