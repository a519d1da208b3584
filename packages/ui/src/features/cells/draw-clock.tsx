import type { ReactNode } from 'react';
import type { CellContext } from './cell-context.ts';

/** A time of day or a duration. `undefined` for a value that is none, such as a fallback or the time `838:59:59`. */
export function drawClock(kind: 'time' | 'duration', value: unknown, { formats }: CellContext): ReactNode | undefined {
  const text = typeof value === 'string' && formats[kind](value);
  if (!text) return undefined;
  return (
    // A browser may carry other locale data than the server; the server's wording is as good.
    <time dateTime={value} suppressHydrationWarning>
      {text}
    </time>
  );
}
