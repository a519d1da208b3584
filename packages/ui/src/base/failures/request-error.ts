/** What a tRPC client's or a caller's error may tell. */
export interface RequestError {
  name?: string;
  message?: string;
  code?: unknown;
  cause?: unknown;
  /** Only where tRPC itself has answered. */
  data?: { code?: string; httpStatus?: number };
  meta?: { response?: { status?: number } };
}

/** By the code of a tRPC client's or a caller's error, or by the status of a proxy that gave up waiting. */
export function isTimeout(error: unknown): boolean {
  const { code, data, meta }: RequestError = Object(error);
  return (data?.code ?? code) === 'TIMEOUT' || (!data && [408, 504].includes(meta?.response?.status ?? 0));
}

/** Whether the request ended without an answer from tRPC: on the network, at a proxy, or by a signal. */
export function isUnanswered({ name = '', data }: RequestError): boolean {
  return !data && /^(TRPCClient|Type|Syntax|Abort|Timeout)Error$/.test(name);
}
