import type { EntityManager } from '@mikro-orm/sql';
import { createTables } from '@rowcall/tables';
import { initTRPC } from '@trpc/server';
import superjson from 'superjson';

export const t = initTRPC
  .context<{ em: EntityManager; tenant?: string | undefined }>()
  .create({ transformer: superjson });

export const tables = createTables({ procedure: t.procedure, em: (ctx) => ctx.em });

/** A caller skips the transformer, so this does what the server and the client would do with an answer. */
export function overTheWire<Value>(value: Value): Value {
  return superjson.parse(superjson.stringify(value));
}

/** Runs `resolve` as a tRPC procedure, so that the peers pay what Rowcall pays. */
export function asProcedure<Input, Output>(
  resolve: (input: Input, em: EntityManager) => Promise<Output>,
): (input: Input, em: EntityManager) => Promise<Output> {
  const router = t.router({
    read: t.procedure.input((raw) => raw).query(({ input, ctx }) => resolve(input as Input, ctx.em)),
  });
  return async (input, em) => overTheWire((await router.createCaller({ em }).read(input)) as Output);
}
