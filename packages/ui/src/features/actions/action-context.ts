'use client';

import type { ActionDescription, AnyRow } from '@rowcall/tables/protocol';
import { type Context, createContext, useContext } from 'react';
import type { Started } from './action-types.ts';
import type { Notice } from './notices.tsx';

export interface ActionRunner {
  start(
    action: ActionDescription,
    row: AnyRow | undefined,
    trigger: HTMLElement | null,
    content?: Started['content'],
  ): void;
  /** The mutations that are under way. */
  running: readonly Started[];
  reportLoadError(error: unknown): void;
  /** Shows and announces how something went, in place of the last notice on that `topic`. */
  notify(topic: string, notice?: Notice): void;
}

export const RunnerContext: Context<ActionRunner | null> = createContext<ActionRunner | null>(null);

export function useRunner(): ActionRunner {
  const runner = useContext(RunnerContext);
  if (!runner) throw new Error('An action was drawn outside TableRoot, which runs it. Put the parts inside TableRoot.');
  return runner;
}
