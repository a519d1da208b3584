import type { TableSettings } from '@rowcall/tables/protocol';
import type { QueryClient } from '@tanstack/react-query';
import { answerGates } from '../trpc/answer-gates.ts';
import type { TableApi } from '../trpc/use-table-api.ts';
import { createEditServer } from './edit-server.ts';
import { createEdits } from './edit-store.ts';
import type { Edits } from './edit-types.ts';
import { keptEdits } from './kept-edits.ts';

/** The edits of a scope, with whatever was left unsaved on an earlier visit. */
export function openEdits(client: QueryClient, { scope, connection }: TableApi, settings: TableSettings): Edits {
  const byScope = keptEdits.get(client) ?? new Map<string, Edits>();
  const edits = byScope.get(scope) ?? createEdits(createEditServer(client, connection));
  keptEdits.set(client, byScope.set(scope, edits));
  answerGates.set(client, (answerGates.get(client) ?? new Map()).set(scope, edits.released));
  edits.describe(settings);
  return edits;
}
