import superjson from 'superjson';
import { apiUrl, identity } from './upstream.ts';

/** From these the export handler tells a request of the app's own page from a link on another site. */
const senderHeaders = ['sec-fetch-site', 'origin', 'referer', 'user-agent', 'upgrade-insecure-requests'];

const answerHeaders = ['content-type', 'content-disposition', 'retry-after', 'set-cookie', 'x-content-type-options'];

/** Streams a request to the same path on the API, as the cookie's user, and streams the answer back. */
export async function forward(request: Request): Promise<Response> {
  if (request.method === 'POST' && request.headers.get('sec-fetch-site') === 'cross-site') {
    return failure(403, 'FORBIDDEN', -32003, 'Requests from other sites are refused.');
  }
  const { host, pathname, search } = new URL(request.url);
  const init: RequestInit & { duplex: 'half' } = {
    method: request.method,
    headers: {
      ...pick(request.headers, ['content-type', 'accept', 'trpc-accept', ...senderHeaders]),
      'x-forwarded-host': request.headers.get('x-forwarded-host') ?? request.headers.get('host') ?? host,
      ...(await identity()),
    },
    body: request.body,
    duplex: 'half',
    signal: request.signal,
    redirect: 'manual',
  };
  try {
    const { body, status, headers } = await fetch(apiUrl(pathname + search), init);
    return new Response(body, {
      status,
      headers: { ...pick(headers, answerHeaders), 'cache-control': 'no-store' },
    });
  } catch (error) {
    if (!request.signal.aborted) console.error(`The API at ${apiUrl('')} did not answer.`, error);
    return failure(502, 'BAD_GATEWAY', -32603, 'The API did not answer.');
  }
}

function pick(headers: Headers, names: readonly string[]): Record<string, string> {
  return Object.fromEntries([...headers].filter(([name]) => names.includes(name)));
}

/** An error in tRPC's shape, so that the client shows its message. */
function failure(httpStatus: number, code: string, rpcCode: number, message: string): Response {
  const error = superjson.serialize({ message, code: rpcCode, data: { code, httpStatus } });
  return Response.json({ error }, { status: httpStatus });
}
