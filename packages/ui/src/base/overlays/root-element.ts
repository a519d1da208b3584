'use client';

import { type Context, createContext, type RefObject } from 'react';

/** The element of the enclosing `TableRoot`. */
export const RootElement: Context<RefObject<HTMLElement | null>> = createContext<RefObject<HTMLElement | null>>({
  current: null,
});

/** Where focus goes back to: the trigger or, if that has left the page, the table. */
export function focusTarget(trigger: HTMLElement | null, root: HTMLElement | null): HTMLElement | null {
  return trigger?.isConnected ? trigger : (root?.querySelector<HTMLElement>('.rc-scroller') ?? null);
}
