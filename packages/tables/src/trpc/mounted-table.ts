import { AsyncResource } from 'node:async_hooks';
import type { AnyTRPCProcedure } from '@trpc/server';
import type { TableDefinition } from '../definition/table-definition.ts';
import { DefinitionError } from '../errors.ts';
import type { OpenTable } from '../request/open-table.ts';
import { type Endpoint, tableProcedure, withPlainErrors } from './table-procedure.ts';

/** A table with the name that `mount` gave it. */
export interface MountedTable {
  readonly name: string;
  readonly definition: TableDefinition;
}

export interface Invocation {
  readonly ctx: unknown;
  readonly input: unknown;
  readonly signal?: AbortSignal | undefined;
}

const mountedKey: unique symbol = Symbol.for('rowcall.table');

/** Lets a procedure stand for its table outside HTTP. */
export function markMounted(procedure: object, table: MountedTable): object {
  return Object.assign(procedure, { [mountedKey]: table });
}

export function mountedTable(procedure: unknown): MountedTable {
  const table = (procedure as { [mountedKey]?: MountedTable } | undefined)?.[mountedKey];
  if (!table)
    throw new DefinitionError('This is not a mounted table. Pass its procedure, such as appRouter.tables.servers.');
  return table;
}

/** Calls a procedure the way tRPC's own caller does. */
export function invoke(procedure: object, path: string, { ctx, input, signal }: Invocation): Promise<unknown> {
  const called = procedure as AnyTRPCProcedure;
  return called({ ctx, path, signal, type: called._def.type, batchIndex: 0, getRawInput: async () => input });
}

/**
 * Streams what `produce` yields from inside the table's procedure, so that middleware, and any transaction or request
 * context that it opens, lasts until the reader has finished or cancelled. The exception is a transaction that keeps
 * every other request waiting: then the procedure returns first, and the rows are read after it, in its async context.
 */
export function streamThrough<Item>(
  { name, definition }: MountedTable,
  invocation: Invocation,
  endpoint: Pick<Endpoint, 'fields' | 'parse'>,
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
  invoke(procedure, `tables.${name}`, { ...invocation, signal })
    .then(() => afterwards?.())
    .then(
      () => writer.close(),
      (error) => writer.abort(error),
    )
    .catch(() => undefined);
  return readable;
}
