import type { AnyRow, TableDescription } from '@rowcall/tables/protocol';
import { useQueryClient } from '@tanstack/react-query';
import { useSyncExternalStore } from 'react';
import { useLazy } from '../../base/overlays/use-lazy.ts';
import type { TableApi } from '../trpc/use-table-api.ts';
import type { Edits } from './edit-types.ts';
import { keptEdits } from './kept-edits.ts';

const load = (): Promise<typeof import('./open-edits.ts')> => import('./open-edits.ts');
const subscribeToNothing = () => (): void => {};
const noVersion = (): number => 0;

/** A table's edits, once a row has an editable cell. If their code does not load, no cell offers to be edited. */
export function useEdits(
  api: TableApi,
  table: TableDescription | undefined,
  rows: readonly AnyRow[] = [],
): Edits | undefined {
  const client = useQueryClient();
  const isWanted = keptEdits.get(client)?.has(api.scope) || rows.some((row) => row._editable?.length);
  const code = useLazy(load, isWanted, noVersion);
  const edits = table && isWanted ? code?.openEdits(client, api, table.settings) : undefined;
  useSyncExternalStore(edits?.subscribe ?? subscribeToNothing, edits?.version ?? noVersion, noVersion);
  return edits;
}
