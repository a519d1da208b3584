import { initTRPC, type TRPCRouterRecord } from '@trpc/server';

export interface Invocation {
  readonly ctx: unknown;
  readonly input: unknown;
  readonly signal?: AbortSignal | undefined;
}

/** Calls one procedure through tRPC's own caller. Its middleware sees it at `path`, and `Output` is what it resolves to. */
export function invoke<Output = unknown>(
  procedure: object,
  path: readonly string[],
  { ctx, input, signal }: Invocation,
): Promise<Output> {
  const name = path.join('.');
  const router = initTRPC.create({ allowOutsideOfServer: true }).router({ [name]: procedure } as TRPCRouterRecord);
  const call = router.createCaller(ctx as object, { signal })[name] as unknown as (input: unknown) => Promise<Output>;
  return call(input);
}
