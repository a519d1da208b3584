import { useState } from 'react';

/** `value`, or the last one that was not `undefined`. A value must keep its identity between renders. */
export function useLastDefined<Value extends object>(value: Value | undefined): Value | undefined {
  const [last, setLast] = useState(value);
  if (value !== undefined && value !== last) setLast(value);
  return value ?? last;
}
