import type { QueryClient } from '@tanstack/react-query';

/** By client and scope: what rows and groups wait for before they are shown, such as the closing of an editor. */
export const answerGates: WeakMap<QueryClient, Map<string, () => Promise<unknown>>> = new WeakMap();
