import { AsyncResource } from 'node:async_hooks';
import type { Endpoint } from '../endpoints/endpoint.ts';
import type { OpenTable } from '../request/open-table.ts';
import { withPlainErrors } from '../request/plain-error.ts';
import type { Invocation } from './invoke.ts';
import { invoke } from './invoke.ts';
import type { MountedTable } from './mounted-table.ts';
import { tableProcedure } from './table-procedure.ts';

/**
 * Streams what `produce` yields from inside the table's procedure, so that middleware, and any transaction or request
 * context that it opens, lasts until the reader has finished or cancelled. The exception is a transaction that keeps
 * every other request waiting: then the procedure returns first, and the rows are read after it, in its async context.
 */
export function streamThrough<Item>(
  { name, definition }: MountedTable,
  invocation: Invocation,
  endpoint: Pick<Endpoint, 'fields' | 'parse' | 'expand'>,
  produce: (table: OpenTable) => AsyncIterable<Item>,
): ReadableStream<Item> {
  const { readable, writable } = new TransformStream<Item, Item>();
  const writer = writable.getWriter();
  const cancelled = new AbortController();
  writer.closed.catch(() => cancelled.abort());
  const signal = AbortSignal.any([cancelled.signal, ...(invocation.signal ? [invocation.signal] : [])]);
  const pump = async (table: OpenTable): Promise<void> => {
    try {
      for await (const item of produce(table)) await writer.write(item);
    } catch (error) {
      // A reader that has seen enough is no failure for middleware to log or roll back.
      if (writer.desiredSize !== null) throw error;
    }
  };
  let afterwards: (() => Promise<void>) | undefined;
  const procedure = tableProcedure(name, definition, {
    ...endpoint,
    type: 'query',
    resolve: async (table) => {
      const { leaveTransaction } = table.source;
      if (!leaveTransaction) return pump(table);
      afterwards = AsyncResource.bind(() => {
        leaveTransaction();
        return withPlainErrors(table, () => pump(table));
      });
    },
  });
  invoke(procedure, ['tables', name], { ...invocation, signal })
    .then(() => afterwards?.())
    .then(
      () => writer.close(),
      (error) => writer.abort(error),
    )
    .catch(() => undefined);
  return readable;
}
