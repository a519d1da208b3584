import type { ActionOutcome } from '@rowcall/tables/protocol';
import { useQueryClient } from '@tanstack/react-query';
import type { Mutate } from '../table/table-model.ts';

type Procedure = { mutate(input: object): Promise<ActionOutcome> };

/** Calls the mutations of a table, and then asks again for its rows, totals and facets. */
export function useMutate(trpc: object, name: string, input: object | undefined): Mutate {
  // The cast undoes the per-router types of tRPC's proxy; the names come from the table's own description.
  const hooks = trpc as { useUtils(): { client: { tableActions: Record<string, Record<string, Procedure>> } } };
  const { client } = hooks.useUtils();
  const queryClient = useQueryClient();
  const invalidate = (router: string): Promise<void> => queryClient.invalidateQueries({ queryKey: [[router, name]] });
  const refresh = (): Promise<void> => {
    void invalidate('tableTotals');
    void invalidate('tableFacets');
    return invalidate('tables');
  };
  return async (action, request) => {
    const procedure = client.tableActions[name]?.[action] as Procedure;
    const outcome = await procedure.mutate({ ...input, ...request }).catch((error: { data?: { code?: string } }) => {
      // Unless only the input was wrong, the rows on show may be out of date: gone, changed, or done unconfirmed.
      if (error.data?.code !== 'BAD_REQUEST') void refresh();
      throw error;
    });
    await refresh();
    return outcome;
  };
}
