import type { QueryClient } from '@tanstack/react-query';
import type { Edits } from './edit-types.ts';

/** By client and scope, so that unsaved changes outlast their table's page, and are never shown to another user. */
export const keptEdits: WeakMap<QueryClient, Map<string, Edits>> = new WeakMap();
