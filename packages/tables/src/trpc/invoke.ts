import { initTRPC, type TRPCRouterRecord } from '@trpc/server';

export interface Invocation {
  readonly ctx: unknown;
  readonly input: unknown;
  readonly signal?: AbortSignal | undefined;
}

type Call = (input: unknown) => Promise<unknown>;

/** Calls one procedure through tRPC's own caller. Its middleware sees it at `path`. */
export function invoke(
  procedure: object,
  path: readonly string[],
  { ctx, input, signal }: Invocation,
): Promise<unknown> {
  const name = path.join('.');
  const router = initTRPC.create({ allowOutsideOfServer: true }).router({ [name]: procedure } as TRPCRouterRecord);
  const call = router.createCaller(ctx as object, { signal })[name] as unknown as Call;
  return call(input);
}
